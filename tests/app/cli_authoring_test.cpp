#include "tests/app/cli.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QRegularExpression>

using namespace migrascope::testing;

namespace {

Files withSlips()
{
    return {{"1_a.up.sql", "\xef\xbb\xbf"
                           "CREATE TABLE orders (total int);\r\n"},
            {"2_b.up.sql", "-- é\r\nCREATE INDEX ON oders (totl);\r\n"},
            {"migrascope.toml", "dialct = 'postgres' # ours\n"}};
}

QByteArray withBlankHashes(QString json)
{
    return json.replace(QRegularExpression(R"(("hash": ")\w+(?="))"), "\\1").toUtf8();
}

QByteArray withOtherHash(QString toml)
{
    return toml.replace(QRegularExpression(R"((?<=Hash = .)\d+)"), "7").toUtf8();
}

} // namespace

class CliAuthoringTest : public QObject {
    Q_OBJECT

private slots:
    void fixAppliesOnlyWhatIsSafe()
    {
        const Project project(withSlips());
        QVERIFY(cli(project.path(), "check .").out.contains("--fix mends 2 problems"));
        QCOMPARE(filesBelow(project.path()), withSlips());

        const CliResult result = cli(project.path(), "check . --fix --output json");
        QCOMPARE(result.status, 1);
        QCOMPARE(result["fixed"].toArray().size(), 2);
        QCOMPARE(filesBelow(project.path()), (Files{{"1_a.up.sql", "CREATE TABLE orders (total int);\r\n"},
                                                    withSlips()[1],
                                                    {"migrascope.toml", "dialect = 'postgres' # ours\n"}}));
    }

    void fixUnsafeFollowsOneFixWithTheNext()
    {
        const Project project(withSlips());
        QCOMPARE(cli(project.path(), "check . --fix-unsafe").status, 0);
        QCOMPARE(bytesAt(project.path("2_b.up.sql")), "-- é\r\nCREATE INDEX ON orders (total);\r\n");
    }

    void aFixThatCannotBeSavedIsAFailure()
    {
        const Project project(withSlips());
        QFile::setPermissions(project.path("1_a.up.sql"), QFile::ReadOwner);
        const CliResult result = cli(project.path(), "check . --fix");
        QCOMPARE(result.status, 2);
        QCOMPARE(result.err.count("read-only"), 1);
    }

    void rehashRestoresBlankedHashesByteForByte()
    {
        const Files original = filesBelow(examplePath("catalog"));
        Files blanked = original;
        for (auto &[path, bytes] : blanked)
            bytes = withBlankHashes(bytes);
        QVERIFY(blanked != original);
        const Project project(blanked);
        cli(project.path(), "rehash . --check");
        QCOMPARE(filesBelow(project.path()), blanked);
        const CliResult result = cli(project.path(), "rehash . --output json");
        QCOMPARE(result.status, 0);
        QVERIFY(result["hashes"][0]["rewritten"].toBool());
        QCOMPARE(filesBelow(project.path()), original);
    }

    void rehashRewritesARormHashOnlyByName()
    {
        const Project project(filesBelow(examplePath("accounts")));
        const QString first = cli(project.path(), "rehash . --check 1 --output json")["hashes"][0]["file"].toString();
        project.write(first, withOtherHash(bytesAt(project.path(first))));
        const Files stale = filesBelow(project.path());
        QCOMPARE(cli(project.path(), "rehash . --output json")["hashes"][0]["status"], "unconfirmed");
        QCOMPARE(filesBelow(project.path()), stale);
        QCOMPARE(cli(project.path(), "rehash . 1 --output json")["hashes"][0]["status"], "confirmed");
    }

    void newAddsToEachExample_data()
    {
        QTest::addColumn<QString>("example");
        for (const QString &name : QDir(examplePath()).entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            QTest::newRow(qPrintable(name)) << name;
    }

    void newAddsToEachExample()
    {
        QFETCH(QString, example);
        const Project project(filesBelow(examplePath(example)));
        const auto count = [&] {
            return cli(project.path(), "list . --output json")["histories"][0]["migrations"].toArray().size();
        };
        const qsizetype before = count();
        const CliResult result = cli(project.path(), "new . add_notes");
        QVERIFY2(result.status == 0, qPrintable(result.err));
        QVERIFY(QFileInfo::exists(project.path(result.out.section('\n', 0, 0))));
        // Depot lists a changed schema as a migration even before that is written down.
        QCOMPARE(count(), before + (example == "clinic" ? 0 : 1));
        QVERIFY(cli(project.path(), "list . --output json").out.contains(result.out.section('\n', 0, 0)));
        QCOMPARE(cli(project.path(), "check .").status, 0);
    }

    void newStartsAHistoryInEachFormat()
    {
        for (const QString format : {"depot", "golang-migrate", "hasura", "revisium", "rorm"}) {
            const Project project;
            QVERIFY(cli(project.path(), "new db first").err.contains("add --format"));
            QCOMPARE(cli(project.path(), "new db first --format " + format).status, 0);
            QCOMPARE(cli(project.path(), "list db --output json")["histories"][0]["format"], format);
            QCOMPARE(cli(project.path(), "check db").status, 0);
        }
    }

    void newRefusesWhatItDoesNotAsk()
    {
        const Project project(filesBelow(examplePath("catalog")));
        QVERIFY(cli(project.path(), "new . a --set colour=red").err.contains("not \"colour\""));
        QCOMPARE(cli(project.path(), "new .").status, 2);
        QCOMPARE(filesBelow(project.path()), filesBelow(examplePath("catalog")));
    }

    void sqlPrintsWhatWouldRun()
    {
        const Project project({{"1_a.up.sql", "CREATE TABLE a (t text DEFAULT '\t');"},
                               {"1_a.down.sql", "DROP TABLE a;"},
                               {"2_b.up.sql", "CREATE TABLE b (n int);\n"},
                               {"2_b.down.sql", "DROP TABLE b;\n"}});
        QCOMPARE(cli(project.path(), "sql .").out,
                 "-- 1 a\nCREATE TABLE a (t text DEFAULT '\t');\n\n-- 2 b\nCREATE TABLE b (n int);\n\n");
        QCOMPARE(cli(project.path(), "sql . --down").out, "-- 2 b\nDROP TABLE b;\n\n-- 1 a\nDROP TABLE a;\n\n");
        const QJsonValue after = cli(project.path(), "sql . --after 1 --output json")["migrations"];
        QCOMPARE(after.toArray().size(), 1);
        QCOMPARE(after[0]["scripts"][0]["file"], "2_b.up.sql");
    }
};

MIGRASCOPE_TEST(CliAuthoringTest)
#include "cli_authoring_test.moc"
