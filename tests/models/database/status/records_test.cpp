#include "tests/models/database/status/deployment.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

/// The records of the formats other than golang-migrate.
class RecordsTest : public QObject {
    Q_OBJECT

    static constexpr auto hasuraTable =
        "CREATE SCHEMA hdb_catalog; CREATE TABLE hdb_catalog.schema_migrations (version bigint, dirty boolean)";

    static void writeHasuraProject(const Deployment &library, int configVersion)
    {
        library.project.write("hasura/config.yaml", "version: " + QByteArray::number(configVersion) + '\n');
        for (int i = 0; i < library.ups.size(); ++i) {
            library.project.write(
                QString("hasura/migrations/%1%2_step/up.sql").arg(configVersion == 3 ? "default/" : "").arg(i + 1),
                library.ups.at(i).toUtf8());
        }
    }

    /// Sends what the runner would send, and holds the status against it after each migration.
    static void applyOneByOne(const Deployment &deployment, const std::function<QString(const QString &)> &recording)
    {
        const HistoryPtr history = deployment.history();
        const int count = static_cast<int>(history->migrations.size());
        const auto runbook = runbookFor(*history, deployment.target->address(), {.appliedSinglyUpTo = count});
        QVERIFY(runbook);
        for (const Query &query : (*runbook)->opening())
            deployment.run(QString::fromUtf8(query.text.text()));
        for (int i = 0; i < count; ++i) {
            QStringList texts;
            const Actions actions = (*runbook)->actions(i, Direction::Up).value_or(Actions());
            for (const Action &action : actions) {
                if (const auto *query = std::get_if<Query>(&action))
                    texts << QString::fromUtf8(query->text.text());
            }
            deployment.run(texts.join("\n;\n") + "\n;\n" + recording(history->migrations.at(i).id));
            const Status status = deployment.status();
            QCOMPARE(printed(status.drift.changes), QStringList());
            QCOMPARE(initialsOf(status), QString(i + 1, 'A').leftJustified(count, 'P'));
        }
    }

private slots:
    void readsEachVersionThatHasuraRecords()
    {
        Deployment library(Dialect::Postgres);
        writeHasuraProject(library, 2);
        library.folder = library.project.path("hasura");
        library.run(library.ups.at(0) + library.ups.at(1) + library.ups.at(3));
        library.run(hasuraTable);
        library.run("INSERT INTO hdb_catalog.schema_migrations VALUES (1, false), (2, false), (4, false)");
        const Address reader = library.target->readerAddress();
        const QByteArray before = library.target->dump();
        // Unlike golang-migrate, it goes back for one that it lacks.
        QCOMPARE(initialsOf(library.statusAs(reader)), u"AAPAPP");
        QCOMPARE(printed(library.statusAs(reader).drift.changes), QStringList());
        QCOMPARE(library.target->dump(), before);

        library.run("INSERT INTO hdb_catalog.schema_migrations VALUES (6, true)");
        const Status dirty = library.status();
        QCOMPARE(initialsOf(dirty), u"AAPAPD");
        QVERIFY(dirty.dirty);
        QCOMPARE(dirty.dirty->matches, Status::Dirty::Matches::Before);
        QCOMPARE(printed(dirty.drift.changes), QStringList());

        library.run("UPDATE hdb_catalog.schema_migrations SET version = 77, dirty = false WHERE dirty");
        QCOMPARE(library.status().unknown, QStringList{"77"});
        QCOMPARE(initialsOf(library.status()), u"AAPAPP");
    }

    void readsHasurasStateOrSaysThatItIsElsewhere()
    {
        Deployment library(Dialect::Postgres);
        writeHasuraProject(library, 3);
        library.folder = library.project.path("hasura");
        library.run(library.ups.at(0) + library.ups.at(1));
        const auto elsewhere = library.tryStatus(library.target->address());
        QVERIFY(!elsewhere);
        QVERIFY(elsewhere.error().text().contains("--after"));
        QCOMPARE(library.status(1).summary(), "2 applied · 4 pending · no drift");

        library.run("CREATE SCHEMA hdb_catalog; CREATE TABLE hdb_catalog.hdb_version AS SELECT "
                    "'{\"migrations\": {\"default\": {\"1\": false, \"2\": false}}}'::jsonb AS cli_state");
        QCOMPARE(library.status().summary(), "2 applied · 4 pending · no drift");
    }

    void findsNoDriftInTheHasuraExample()
    {
        Deployment helpdesk(Dialect::Postgres, {});
        helpdesk.folder = examplePath("helpdesk");
        helpdesk.run(hasuraTable);
        applyOneByOne(helpdesk, [](const QString &id) {
            return QString("INSERT INTO hdb_catalog.schema_migrations VALUES (%1, false)").arg(id);
        });
    }

    void readsRormsRecord()
    {
        Deployment accounts(Dialect::Postgres, {});
        accounts.folder = examplePath("accounts");
        applyOneByOne(accounts, [](const QString &) { return QString(); });
        accounts.run("CREATE TABLE scratch (n integer); "
                     "INSERT INTO _rorm__last_migration (id, migration_id) VALUES (99, 42)");
        const Status status = accounts.statusAs(accounts.target->readerAddress());
        QCOMPARE(status.unknown, QStringList{"42"});
        QVERIFY(!status.refusal.isEmpty());
        QCOMPARE(printed(status.drift.changes), QStringList{"Add table scratch"});
    }
};

MIGRASCOPE_TEST(RecordsTest)
#include "records_test.moc"
