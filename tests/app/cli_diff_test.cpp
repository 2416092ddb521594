#include "tests/app/cli.h"
#include "tests/support/project.h"
#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonObject>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Files upsOf(const QByteArrayList &texts, const QString &folder = {})
{
    Files files;
    for (const QByteArray &text : texts)
        files.append({folder + QString("%1_m.up.sql").arg(files.size() + 1), text});
    return files;
}

/// `add-column t.n`.
QStringList changesOf(const CliResult &result)
{
    QStringList lines;
    for (const auto &each : result["changes"].toArray()) {
        const QJsonObject change = each.toObject();
        const QString table = change["table"].toString();
        const QString name = change["name"].toString();
        lines << change["kind"].toString() + ' ' + (table.isEmpty() || table == name ? name : table + '.' + name);
    }
    return result.status == 0 ? lines : QStringList(result.err);
}

QStringList uncommentedLinesOf(const QString &sql)
{
    QStringList lines = QString(sql).replace('\r', '\n').split('\n', Qt::SkipEmptyParts);
    lines.removeIf([](const QString &line) { return line.startsWith("--"); });
    return lines;
}

void addDialectRows()
{
    QTest::addColumn<QString>("dialect");
    for (const Dialect dialect : allDialects)
        QTest::newRow(qPrintable(dialectId(dialect))) << dialectId(dialect);
}

} // namespace

class CliDiffTest : public QObject {
    Q_OBJECT

private slots:
    void followsIdentityBothWays_data() { addDialectRows(); }
    void followsIdentityBothWays()
    {
        QFETCH(QString, dialect);
        const Project project(
            upsOf({"CREATE TABLE a (id int, n int);", "ALTER TABLE a RENAME TO b; CREATE TABLE brief (n int);",
                   "ALTER TABLE b RENAME COLUMN n TO m; ALTER TABLE b ADD n int; DROP TABLE brief;"}));
        const auto changes = [&](const QString &range) {
            return changesOf(cli(project.path(), "diff . --output json --dialect " + dialect + range));
        };
        QCOMPARE(changes({}), QStringList{"add-table b"});
        QCOMPARE(changes(" --from 1"), (QStringList{"rename-table b", "rename-column b.m", "add-column b.n"}));
        QCOMPARE(changes(" --from 3 --to 1"), (QStringList{"rename-table a", "drop-column a.n", "rename-column a.n"}));
        QCOMPARE(changes(" --from 1 --to none"), QStringList{"drop-table a"});
        QCOMPARE(cli(project.path(), "diff . --from 9").status, 2);
    }

    void anAliasIsNoChange_data()
    {
        QTest::addColumn<QString>("dialect");
        QTest::addColumn<QByteArray>("retyping");
        QTest::newRow("postgres") << "postgres"
                                  << QByteArray("ALTER TABLE t ALTER a TYPE int4, ALTER b TYPE character varying(9),"
                                                "ALTER c TYPE numeric(5, 2), ALTER d TYPE bigint;");
        QTest::newRow("mysql") << "mysql"
                               << QByteArray("ALTER TABLE t MODIFY a INTEGER(11), MODIFY b CHARACTER VARYING(9),"
                                             "MODIFY c NUMERIC(5, 2), MODIFY d BIGINT;");
        QTest::newRow("sqlite") << "sqlite"
                                << QByteArray(
                                       "CREATE TABLE u (a INTEGER, b VARCHAR (9), c NUMERIC(5, 2), d TEXT);"
                                       "INSERT INTO u SELECT * FROM t; DROP TABLE t; ALTER TABLE u RENAME TO t;");
    }
    void anAliasIsNoChange()
    {
        QFETCH(QString, dialect);
        QFETCH(QByteArray, retyping);
        const Project project(upsOf({"CREATE TABLE t (a int, b varchar(9), c decimal(5,2), d int);", retyping}));
        QCOMPARE(changesOf(cli(project.path(), "diff . --from 1 --output json --dialect " + dialect)),
                 QStringList{"alter-column t.d"});
    }

    void coversEveryKindOfThing()
    {
        const Project project(upsOf(
            {"CREATE TYPE mood AS ENUM ('sad'); CREATE TABLE t (id int, n int); CREATE VIEW v AS SELECT id FROM t;"
             "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';",
             "ALTER TYPE mood ADD VALUE 'glad'; CREATE INDEX i ON t (n);"
             "ALTER TABLE t ADD PRIMARY KEY (id), ADD FOREIGN KEY (n) REFERENCES t, ADD CHECK (n > 0);"
             "CREATE OR REPLACE VIEW v AS SELECT id FROM t WHERE n > 1;"
             "CREATE OR REPLACE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN OLD; END';"
             "CREATE TRIGGER g BEFORE UPDATE ON t FOR EACH ROW EXECUTE FUNCTION f(); GRANT ALL ON t TO public;"}));
        QStringList found = changesOf(cli(project.path(), "diff . --from 1 --output json"));
        found.sort();
        QCOMPARE(found, (QStringList{"add-check t.t_n_check", "add-foreign-key t.t_n_fkey", "add-index t.i",
                                     "add-primary-key t.t_pkey", "add-trigger t.g", "alter-column t.id",
                                     "alter-enum mood", "alter-function f", "alter-view v"}));
        const QString sql = cli(project.path(), "diff . --from 1 --output sql").out;
        QVERIFY2(sql.contains("-- NOT DONE: Migration 2, line 1: GRANT ALL ON t TO public\n"), qPrintable(sql));
        const QString back = cli(project.path(), "diff . --from 2 --to 1 --output sql").out;
        QVERIFY2(back.contains("-- NOT RESTORED: Enum \"mood\" keeps the value \"glad\""), qPrintable(back));
    }

    void printsText()
    {
        const Project project(
            upsOf({"CREATE TABLE t (a int, b int);", "ALTER TABLE t DROP a, ALTER b TYPE text, ADD c date NOT NULL;"}));
        QCOMPARE(cli(project.path(), "diff . --from 1 --dialect postgres").out,
                 ".: golang-migrate, PostgreSQL (as chosen), 2 migrations\nFrom 1 m to 2 m\n\n"
                 "- Drop column t.a\n~ Alter column t.b\n    before: integer\n    after:  text\n"
                 "+ Add column t.c  date not null\n\n3 changes.\n");
    }

    void setsAsideWhatOnlyEnginesDifferIn()
    {
        const Project project(
            upsOf({"CREATE TABLE users (id bigserial PRIMARY KEY, mail varchar(80) UNIQUE, code varchar(8), "
                   "born timestamptz DEFAULT now(), is_on boolean DEFAULT true, n int NOT NULL CHECK (n > 0));"},
                  "postgres/") +
            upsOf({"CREATE TABLE Users (id INTEGER PRIMARY KEY, mail TEXT, code VARCHAR(9), born DATETIME DEFAULT "
                   "CURRENT_TIMESTAMP, is_on INTEGER DEFAULT 1, n INT CHECK (n > 0), extra BLOB);"
                   "CREATE UNIQUE INDEX by_mail ON Users (mail);"},
                  "sqlite/"));
        const CliResult result = cli(project.path(), "diff postgres --against sqlite --output json");
        QCOMPARE(changesOf(result),
                 (QStringList{"alter-column users.code", "alter-column users.n", "add-column users.extra"}));
        QVERIFY(result["setAside"][0].toString().contains("boolean = INTEGER"));
        QCOMPARE(uncommentedLinesOf(cli(project.path(), "diff postgres --against sqlite --output sql").out),
                 QStringList());
    }

    void pairsTwoHistoriesOfOneEngineByName()
    {
        const Project project(
            upsOf({"CREATE TABLE a (s text); CREATE INDEX i ON a (lower(s)); CREATE TABLE b (n int);"}, "one/") +
            upsOf({"CREATE TABLE b (n int4);", "CREATE TABLE a (s text); CREATE INDEX i ON a (upper(s));"}, "two/"));
        const QString command = "diff one --against two --dialect postgres --against-dialect postgres --output ";
        QCOMPARE(changesOf(cli(project.path(), command + "json")), (QStringList{"drop-index a.i", "add-index a.i"}));
        QCOMPARE(uncommentedLinesOf(cli(project.path(), command + "sql").out),
                 (QStringList{"DROP INDEX i;", "CREATE INDEX i ON a (upper(s));"}));
    }

    void everyExampleEqualsItselfAndCanBeWritten_data()
    {
        QTest::addColumn<QString>("example");
        for (const QString &name : QDir(examplePath()).entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            QTest::newRow(qPrintable(name)) << name;
    }
    void everyExampleEqualsItselfAndCanBeWritten()
    {
        QFETCH(QString, example);
        const QString folder = examplePath(example);
        QCOMPARE(changesOf(cli(folder, "diff . --against . --output json")), QStringList());
        const QString table = cli(folder, "schema . --output json")["tables"][0]["name"].toString().section('.', -1);
        for (const char *command : {"schema . --output sql", "diff . --output sql", "diff . --output markdown"}) {
            const QString text = cli(folder, command).out;
            QVERIFY2(!table.isEmpty() && text.contains(table) && !text.contains("WILL FAIL"), qPrintable(text));
        }
    }

    void namesStayText_data() { addDialectRows(); }
    void namesStayText()
    {
        QFETCH(QString, dialect);
        const QByteArray name = "a|<b>*/'\n; DROP TABLE kept; --";
        const QByteArray quoted = dialect == u"mysql" ? '`' + name + '`' : '"' + name + '"';
        const Project project(upsOf({"CREATE TABLE kept (n int);", "ALTER TABLE kept ADD " + quoted + " int;"}));
        const auto output = [&](const QString &command) {
            return cli(project.path(), command + " --dialect " + dialect).out;
        };
        QVERIFY(output("diff . --from 1 --output markdown")
                    .contains("| Added column | `a\\|<b>*/'\\n; DROP TABLE kept; --` |  | `"));

        const auto target = Target::make(*dialectFromId(dialect));
        for (const char *command :
             {"schema . --output sql", "diff . --from 2 --to 1 --output sql", "diff . --from 1 --output sql"})
            QCOMPARE(target->execute(output(command).trimmed()), QString());
        QCOMPARE(target->execute("SELECT n, " + quoted + " FROM kept"), QString());
    }

    void hasuraMetadataIsInComments()
    {
        const QString folder = examplePath("helpdesk");
        QVERIFY(!changesOf(cli(folder, "diff . --output json")).filter("add-metadata tickets.").isEmpty());
        for (const char *command : {"schema . --output sql", "diff . --output sql"}) {
            const QString sql = cli(folder, command).out;
            QVERIFY(sql.contains("select permission") && sql.contains("notify_hasura_"));
            QCOMPARE(uncommentedLinesOf(sql).filter("permission") + uncommentedLinesOf(sql).filter("notify_hasura_"),
                     QStringList());
        }
    }

    void ownTypesGiveOnlyComments()
    {
        const Project project(Files{std::pair<QString, QByteArray>(
            "migrations.json",
            "[{\"changeType\": \"init\", \"id\": \"2025-01-01T00:00:00.000Z\", \"tableId\": \"t\", \"hash\": \"\","
            "\"schema\": {\"type\": \"object\", \"additionalProperties\": false, \"required\": [\"s\"], \"properties\":"
            "{\"s\": {\"type\": \"string\", \"default\": \"'\", \"description\": \"a\\nDROP TABLE t;\\rDROP TABLE "
            "u;\"}}}}]")});
        const QString sql = cli(project.path(), "diff . --output sql").out;
        QVERIFY2(sql.contains("Revisium has its own types") && uncommentedLinesOf(sql).isEmpty(), qPrintable(sql));
        QCOMPARE(uncommentedLinesOf(cli(project.path(), "schema . --output sql").out),
                 (QStringList{"CREATE TABLE t (",
                              "    s string NOT NULL DEFAULT '''' -- a\\nDROP TABLE t;\\rDROP TABLE u;", ");"}));
    }
};

MIGRASCOPE_TEST(CliDiffTest)
#include "cli_diff_test.moc"
