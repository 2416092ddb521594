#include "tests/app/cli.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace migrascope::testing;

namespace {

Files withOneError()
{
    return {{"1_a.up.sql", "CREATE TABLE orders (id int);\n"},
            {"1_a.down.sql", "DROP TABLE orders;\n"},
            {"2_b.up.sql", "-- é\nALTER TABLE oders ADD n int;\n"},
            {"2_b.down.sql", "-- nothing\n"}};
}

} // namespace

class CliTest : public QObject {
    Q_OBJECT

private slots:
    void checkPrintsLikeACompiler()
    {
        const CliResult result = cli(Project(withOneError()).path(), "check . --dialect postgres");
        QCOMPARE(result.status, 1);
        QCOMPARE(result.out, ".: golang-migrate, PostgreSQL (as chosen), 2 migrations\n"
                             "2_b.up.sql:2:13: error: Table \"oders\" does not exist [unknown-table]\n"
                             "    2 | ALTER TABLE oders ADD n int;\n"
                             "      |             ^~~~~\n"
                             "      = help: Did you mean \"orders\"?\n"
                             "\n"
                             "--fix-unsafe mends 1 problem by a guess, which you must review\n"
                             "1 error\n");
        QCOMPARE(result.err, QString());
    }

    void checkGivesJson()
    {
        QJsonObject found = cli(Project(withOneError()).path(), "check . --output json")["diagnostics"][0].toObject();
        QVERIFY(!found.take("message").toString().isEmpty() && !found.take("help").toString().isEmpty());
        QVERIFY(found.take("fixes").isArray());
        QCOMPARE(found, (QJsonObject{{"rule", "unknown-table"},
                                     {"severity", "error"},
                                     {"file", "2_b.up.sql"},
                                     {"line", 2},
                                     {"column", 13},
                                     {"endLine", 2},
                                     {"endColumn", 18},
                                     {"migration", "2"},
                                     {"direction", "up"},
                                     {"fixable", false}}));
    }

    void checkCanBeNarrowedAndSharpened()
    {
        QCOMPARE(cli(Project(withOneError()).path(), "check . --after 1").status, 1);
        QCOMPARE(cli(Project(withOneError()).path(), "check . --after 2").status, 0);
        QCOMPARE(cli(examplePath(), "check .").status, 0);
        QCOMPARE(cli(examplePath(), "check shop --fail-on warning").status, 1);
    }

    void listFindsEveryFormat()
    {
        QStringList formats;
        const QJsonArray histories = cli(examplePath(), "list . --output json")["histories"].toArray();
        for (const QJsonValue history : histories)
            formats << history["format"].toString();
        formats.sort();
        QCOMPARE(formats, (QStringList{"depot", "golang-migrate", "golang-migrate", "hasura", "revisium", "rorm"}));
        QCOMPARE(cli(examplePath(), "list . --output json --format rorm")["histories"].toArray().size(), 1);

        const QJsonValue fifth = cli(examplePath(), "list shop --output json")["histories"][0]["migrations"][4];
        QCOMPARE(fifth["dependsOn"], QJsonArray{"4"});
        QCOMPARE(fifth["steps"][0],
                 (QJsonObject{
                     {"summary", "Add table addresses"}, {"file", "shop/000005_add_addresses.up.sql"}, {"line", 1}}));
        QVERIFY(cli(examplePath(), "list shop").out.contains("  5 add_addresses\n      Add table addresses\n"));
    }

    void schemaIsThatOfOnePoint()
    {
        const CliResult result = cli(examplePath(), "schema shop --at 000003 --output json");
        QCOMPARE(result["certain"], true);
        QCOMPARE(result["enums"][0]["values"], (QJsonArray{"open", "paid", "shipped"}));
        const QJsonValue lines = result["tables"][2];
        QCOMPARE(lines["primaryKey"], (QJsonArray{"order_id", "product_id"}));
        QCOMPARE(
            lines["columns"][0],
            (QJsonObject{{"name", "order_id"}, {"type", "bigint"}, {"nullable", false}, {"default", QJsonValue()}}));
        QCOMPARE(lines["foreignKeys"][0]["onDelete"], "cascade");
        QCOMPARE(lines["indexes"][0]["name"], "order_lines_pkey");
        QVERIFY(cli(examplePath(), "schema shop").out.contains("  total        numeric(12,2) not null\n"));
    }

    void rehashFailsOnlyOnAMismatch()
    {
        QCOMPARE(cli(examplePath(), "rehash . --check").status, 0);
        const Project project(Files{
            {"migrations.json",
             "[{\"changeType\": \"init\", \"id\": \"2026-01-01T00:00:00.000Z\", \"tableId\": \"tag\", \"hash\": \"0\","
             " \"schema\": {\"type\": \"string\", \"default\": \"\"}}]"}});
        const CliResult result = cli(project.path(), "rehash . --check --output json");
        QCOMPARE(result.status, 1);
        QCOMPARE(result["hashes"][0]["status"], "mismatch");
        QCOMPARE(result["hashes"][0]["computed"], "c12e06b14dbe03379ade7ac223140615fb9bae6e");
    }

    void rehashDoesNotPassAFileThatItCannotRead()
    {
        const Project project(Files{{"migrations.json", R"([{"changeType": "init", "tableId": "tag", "id": )"}});
        const CliResult result = cli(project.path(), "rehash . --check");
        QCOMPARE(result.status, 2);
        QVERIFY(result.err.contains("migrations.json"));
    }

    void whatCannotBeDoneExitsWithTwo_data()
    {
        QTest::addColumn<QString>("message");
        QTest::newRow("") << "A command is needed";
        QTest::newRow("chekc .") << "Did you mean \"check\"?";
        QTest::newRow("check") << "needs a PATH";
        QTest::newRow("check nowhere") << "does not exist";
        QTest::newRow("dry-run postgres://u:p@s/s@h.invalid/d") << "postgres://u:***@h.invalid/d does not exist";
        QTest::newRow("dry-run postgres://u@h.invalid/d?password=p") << "postgres://u@h.invalid/d?password=*** does";
        QTest::newRow("check . --dialect=u:p@tcp(h.invalid)/d") << "u:***@tcp(h.invalid)/d";
        QTest::newRow("check . --dialect oracle") << "postgres, mysql, sqlite";
        QTest::newRow("check . --colour") << "colour";
        QTest::newRow("check shop --format rorm") << "No migrations were found";
        QTest::newRow("schema .") << "  shop (golang-migrate)";
        QTest::newRow("schema shop --at 99") << "no migration \"99\"";
    }

    void whatCannotBeDoneExitsWithTwo()
    {
        QFETCH(QString, message);
        const CliResult result = cli(examplePath(), QTest::currentDataTag());
        QCOMPARE(result.status, 2);
        QCOMPARE(result.out, QString());
        QVERIFY2(result.err.contains(message), qPrintable(result.err));
    }

    void filesCannotSendCommandsToTheTerminal()
    {
        const Project project(
            Files{{"1_\033[2J.up.sql", "CREATE TABLE \"\033[31m\" (n int); DROP TABLE \"\033]0;x\a\";"}});
        for (const char *command : {"list .", "check .", "schema ."}) {
            const QString out = cli(project.path(), command).out;
            QVERIFY2(out.contains(QChar::ReplacementCharacter) && !out.contains('\033'), command);
        }
    }
};

MIGRASCOPE_TEST(CliTest)
#include "cli_test.moc"
