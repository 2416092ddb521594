#include "tests/models/database/status/deployment.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class PlacingTest : public QObject {
    Q_OBJECT

    using Matches = Status::Dirty::Matches;

    std::unique_ptr<Deployment> m_library;

    Status::Dirty dirt() const { return m_library->status().dirty.value_or(Status::Dirty{.id = "not dirty"}); }

private slots:
    void initTestCase_data() { addEngineRows(); }

    void init()
    {
        QFETCH_GLOBAL(Dialect, dialect);
        m_library = std::make_unique<Deployment>(dialect);
    }

    void cleanup() { m_library.reset(); }

    void createsNothingInAnEmptyDatabase()
    {
        const QByteArray before = m_library->target->dump();
        const Status status = m_library->status();
        QCOMPARE(initialsOf(status), u"PPPPPP");
        QCOMPARE(status.summary(), "0 applied · 6 pending · no drift");
        QVERIFY(status.notes.join(' ').contains("no tracking table"));
        QCOMPARE(m_library->target->dump(), before);
    }

    void followsTheRecordedVersion()
    {
        for (int version = 1; version <= 6; ++version) {
            m_library->apply({version});
            const Status status = m_library->status();
            QCOMPARE(initialsOf(status), QString(version, 'A').leftJustified(6, 'P'));
            QCOMPARE(printed(status.drift.changes), QStringList());
            QVERIFY(!status.dirty && status.unknown.isEmpty() && status.refusal.isEmpty());
        }
    }

    void needsOnlyTheRightToRead()
    {
        m_library->apply({1, 2, 4});
        m_library->run("ALTER TABLE books ADD shelf integer");
        const Address reader = m_library->target->readerAddress();
        const QByteArray before = m_library->target->dump();
        const Status status = m_library->statusAs(reader);
        QCOMPARE(initialsOf(status), u"AASAPP");
        QCOMPARE(printed(status.drift.changes), QStringList{"Add column books.shelf"});
        QCOMPARE(m_library->target->dump(), before);
    }

    void doesNotCallItsAbsenceDriftWhenAMigrationWasSkipped()
    {
        m_library->apply({1, 3, 5, 6});
        const Status status = m_library->status();
        QCOMPARE(initialsOf(status), u"ASASAA");
        QCOMPARE(printed(status.drift.changes), QStringList());
        QVERIFY(status.whySkipped(1).contains("never apply"));
    }

    void doesNotCallAMigrationSkippedThatLeftATrace()
    {
        m_library->apply({1, 2, 3, 4, 5, 6});
        m_library->run("ALTER TABLE books DROP COLUMN pages; DROP TABLE loans");
        const Status status = m_library->status();
        QCOMPARE(initialsOf(status), u"AAAAAA");
        QCOMPARE(status.drift.changes.size(), 2U);
    }

    void listsAVersionThatTheFolderLacks()
    {
        m_library->apply({1, 2, 3, 4, 5, 6});
        m_library->run("CREATE TABLE fines (amount integer)");
        m_library->record(9);
        const Status status = m_library->status();
        QCOMPARE(initialsOf(status), u"AAAAAA");
        QCOMPARE(status.unknown, QStringList{"9"});
        QVERIFY(status.refusal.contains("version 9"));
        QCOMPARE(printed(status.drift.changes), QStringList{"Add table fines"});

        m_library->record(9, true);
        QCOMPARE(dirt().id, u"9");
        QVERIFY(!dirt().force);
    }

    void saysWhichVersionToForce()
    {
        m_library->apply({1, 2, 3});
        m_library->record(4, true);
        QCOMPARE(initialsOf(m_library->status()), u"AAADPP");
        QCOMPARE(dirt().matches, Matches::Before);
        QCOMPARE(dirt().command, u"migrate force 3");
        QCOMPARE(printed(m_library->status().drift.changes), QStringList());

        m_library->run("ALTER TABLE books ADD pages integer");
        QCOMPARE(dirt().matches, Matches::Neither);
        QVERIFY(!dirt().force && dirt().command.isEmpty());
        QCOMPARE(printed(m_library->status().drift.changes), QStringList{"Add column books.pages"});

        m_library->run("CREATE INDEX books_by_title ON books (title)");
        QCOMPARE(dirt().matches, Matches::After);
        QCOMPARE(dirt().command, u"migrate force 4");
        QCOMPARE(printed(m_library->status().drift.changes), QStringList());
    }

    void forcesNoVersionWhenTheFirstFailed()
    {
        m_library->record(1, true);
        QCOMPARE(dirt().matches, Matches::Before);
        QCOMPARE(dirt().command, u"migrate force -- -1");
    }

    void cannotTellForAMigrationOfRows()
    {
        m_library->apply({1, 2, 3, 4});
        m_library->record(5, true);
        QCOMPARE(dirt().matches, Matches::Both);
        QVERIFY(!dirt().force);
    }

    void recognisesAFailedDown()
    {
        m_library->apply({1, 2, 3, 4});
        m_library->record(3, true);
        QCOMPARE(dirt().matches, Matches::Next);
        QCOMPARE(dirt().command, u"migrate force 4");
    }

    void judgesADirtyVersionDespiteOtherDriftAndSkips()
    {
        m_library->apply({1, 2});
        m_library->run("CREATE TABLE scratch (n integer)");
        m_library->record(4, true);
        QCOMPARE(initialsOf(m_library->status()), u"AASDPP");
        QCOMPARE(dirt().matches, Matches::Before);
        QCOMPARE(printed(m_library->status().drift.changes), QStringList{"Add table scratch"});
        QVERIFY(dirt().advice.contains("does not touch"));
    }

    void forcesNothingWhenTheDirtyMigrationMadeSomethingElse()
    {
        m_library->apply({1, 2});
        m_library->run("ALTER TABLE authors ADD born date");
        m_library->record(3, true);
        QCOMPARE(dirt().matches, Matches::Neither);
        QVERIFY(!dirt().force);
    }

    void forcesNothingWhileTheDirtyMigrationsScaffoldingStands()
    {
        m_library->project.write("3_step.up.sql",
                                 "CREATE TABLE spare (id integer); ALTER TABLE authors ADD born integer; "
                                 "DROP TABLE spare;");
        m_library->apply({1, 2});
        m_library->record(3, true);
        for (const char *done : {"CREATE TABLE spare (id integer)", "ALTER TABLE authors ADD born integer"}) {
            m_library->run(done);
            QCOMPARE(dirt().matches, Matches::Neither);
            QVERIFY(!dirt().force);
        }
        m_library->run("DROP TABLE spare");
        QCOMPARE(dirt().matches, Matches::After);
    }

    void forcesNothingWhenLaterMigrationsAreThereToo()
    {
        m_library->apply({1, 2, 3, 4, 5, 6});
        m_library->record(2, true);
        const Status::Dirty dirty = dirt();
        QVERIFY(!dirty.force);
        QVERIFY2(dirty.advice.contains("changes of 6 step"), qPrintable(dirty.advice));
    }

    void pointsToTheMatchingStateOfAnUntrackedDatabase()
    {
        m_library->run(m_library->ups.at(0) + m_library->ups.at(1));
        QVERIFY(m_library->status().notes.contains("Its schema matches the state after 2 step."));
        const Status named = m_library->status(1);
        QCOMPARE(initialsOf(named), u"AAPPPP");
        QCOMPARE(printed(named.drift.changes), QStringList());
    }

    void doesNotGuessFromTheTableOfAnotherTool()
    {
        m_library->run("CREATE TABLE schema_migrations (version varchar(20))");
        const auto status = m_library->tryStatus(m_library->target->address());
        QVERIFY(!status);
        QVERIFY2(status.error().text().contains("another tool's"), qPrintable(status.error().text()));
    }

    void readsTheTrackingTableThatTheAddressNames()
    {
        m_library->apply({1, 2});
        m_library->run("ALTER TABLE schema_migrations RENAME TO versions");
        Address address = m_library->target->address();
        address.options.insert("x-migrations-table", "versions");
        QCOMPARE(m_library->statusAs(address).summary(), "2 applied · 4 pending · no drift");
    }
};

MIGRASCOPE_TEST(PlacingTest)
#include "placing_test.moc"
