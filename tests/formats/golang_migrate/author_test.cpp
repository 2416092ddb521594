#include "models/authoring/author.h"
#include "tests/formats/golang_migrate/folder.h"
#include "tests/support/disk.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

const Files notes{{"01_a.up.sql", "CREATE TABLE t (id int, note varchar(9) NOT NULL DEFAULT 'x');\n"},
                  {"01_a.down.sql", "DROP TABLE t;\n"},
                  {"02_b.up.sql", "ALTER TABLE t DROP COLUMN note;\nCREATE TABLE u (id int) -- last\n"}};

QString sqlOf(const History &history, int migration, Direction direction)
{
    QStringList texts;
    for (const SqlText &each : history.author->sql(history, migration, direction).value_or(QList<SqlText>{{{}, "?"}}))
        texts << each.text;
    return texts.join('\n');
}

} // namespace

class GolangMigrateAuthorTest : public QObject {
    Q_OBJECT

private slots:
    void theFixForAMissingDownRestoresTheSchema()
    {
        for (const Dialect dialect : allDialects) {
            const MigrationFolder folder(notes, dialect);
            const Diagnostics problems = folder.load().diagnostics;
            QCOMPARE(rulesOf(problems), QStringList{"warning missing-down"});
            QCOMPARE(MigrationFolder::save(problems.first().fixes.first().make()), "");
            QVERIFY(folder.names().contains("02_b.down.sql"));
            const History history = folder.load();
            QCOMPARE(printed(history.diagnostics), QStringList());
            QCOMPARE(printed(history.migrations[1].down->after), printed(history.migrations[1].before));
        }
    }

    void theFixWaitsUntilTheUpIsMended()
    {
        const MigrationFolder folder(notes);
        folder.write("02_b.up.sql", "ALTER TABLE t DROP COLUMN nose;");
        const Diagnostics problems = folder.load().diagnostics;
        QCOMPARE(rulesOf(problems), (QStringList{"warning missing-down", "error unknown-column"}));
        QVERIFY(problems.first().fixes.isEmpty());
        QCOMPARE(MigrationFolder::save(problems.last().fixes.first().make()), "");
        QCOMPARE(folder.load().diagnostics.first().fixes.size(), 1);
    }

    void rewritesADownInItsOwnForm()
    {
        const MigrationFolder plain(notes);
        const QString text = plain.load().author->generateDown(plain.load(), 1)->newFiles.first().text;
        for (const auto &[form, bytes] : savedForms("-- für später\nSELECT 1;\n")) {
            const MigrationFolder folder(notes);
            folder.write("2_other.down.sql", bytes);
            const SourceFilePtr before = SourceFile::read(folder.path("2_other.down.sql"));
            const History history = folder.load();
            QCOMPARE(MigrationFolder::save(history.author->generateDown(history, 1)), "");
            const SourceFilePtr after = SourceFile::read(before->path());
            QCOMPARE(after->text(), text.toUtf8().replace("\n", before->lineEnding()));
            QCOMPARE(after->hasByteOrderMark(), before->hasByteOrderMark());
            QCOMPARE(folder.names().size(), 4);
        }
    }

    void aDownSurvivesBeingCutAtSemicolons()
    {
        const MigrationFolder folder(Files{{"migrascope.toml", "[runner]\nx-multi-statement = true\n"},
                                           {"1_a.up.sql", "CREATE TABLE t (id int);"},
                                           {"2_b.up.sql", "DELETE FROM t; GRANT SELECT ON t TO app; DROP TABLE t;"}});
        QCOMPARE(MigrationFolder::save(folder.load().author->generateDown(folder.load(), 1)), "");
        QCOMPARE(rulesOf(folder.load().diagnostics, Severity::Error), QStringList());
    }

    void writesNoDownForAnUpThatIsMissingOrDoesNotParse()
    {
        const History history =
            MigrationFolder(Files{{"1_a.up.sql", "\nCREATE TABLE t (a int,)"}, {"3_c.down.sql", ""}}).load();
        QCOMPARE(history.author->generateDown(history, 0).error(), "Mend the error in 1_a.up.sql, line 2, first");
        QCOMPARE(history.author->generateDown(history, 1).error(), "Version 3 has no up file to undo");
    }

    void printsWhatTheRunnerSends()
    {
        const History history = MigrationFolder(notes).load();
        QCOMPARE(sqlOf(history, 1, Direction::Up), "ALTER TABLE t DROP COLUMN note;\nCREATE TABLE u (id int); -- last");
        QCOMPARE(sqlOf(history, 1, Direction::Down), "");
        QCOMPARE(sqlOf(MigrationFolder(notes, Dialect::Sqlite).load(), 0, Direction::Down),
                 "BEGIN;\nDROP TABLE t;\nCOMMIT;");
    }

    void assistsWithTheSchemaOfEachDirection()
    {
        const auto history = std::make_shared<const History>(MigrationFolder(notes).load());
        const SourceFilePtr typed = SourceFile::fromBytes("typed.sql", "UPDATE t SET note");
        const EditPoint up{history, 1, Direction::Up, typed, 15};
        const EditPoint down{history, 1, Direction::Down, typed, 15};
        QCOMPARE(history->author->complete(up).items.last().label, "note");
        QCOMPARE(history->author->complete(down).items.last().label, "id");
        QCOMPARE(history->author->mentionAt(up)->definition.file->fileName(), "01_a.up.sql");
        QVERIFY(!history->author->mentionAt(down));
    }
};

MIGRASCOPE_TEST(GolangMigrateAuthorTest)
#include "author_test.moc"
