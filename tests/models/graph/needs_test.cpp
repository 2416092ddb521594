#include "app/formats.h"
#include "models/graph/dependencies/needs.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// "4: alters table orders, made in 3".
QStringList printedNeeds(const History &history, const QString &onlyOf = {})
{
    QStringList lines;
    for (const graph::Need &need : graph::inferNeeds(history, static_cast<int>(history.migrations.size()))) {
        const QString &id = history.migrations[need.user.migration].id;
        if (onlyOf.isEmpty() || id == onlyOf)
            lines << (onlyOf.isEmpty() ? id + ": " : QString()) + need.reason(history);
    }
    return lines;
}

} // namespace

class NeedsTest : public QObject {
    Q_OBJECT

private slots:
    void findsThoseOfTheLastMigration_data()
    {
        QTest::addColumn<QString>("dialect");
        QTest::addColumn<QStringList>("migrations");
        QTest::addColumn<QStringList>("expected");
        const auto add = [](const char *name, const QStringList &dialects, const QStringList &migrations,
                            const QStringList &expected) {
            for (const QString &dialect : dialects)
                QTest::addRow("%s, %s", name, qPrintable(dialect)) << dialect << migrations << expected;
        };
        const QStringList all{"postgres", "mysql", "sqlite"};
        const QStringList postgres{"postgres"};
        const QString a = "CREATE TABLE a (id int PRIMARY KEY, x int);";
        const QString y = "ALTER TABLE a ADD y int;";

        add("unrelated table", all, {a, "CREATE TABLE b (id int, x int, a int);"}, {});
        add("new column", all, {a, y, "ALTER TABLE a ADD z int;"}, {"alters table a, made in 1"});
        add("later column", all, {a, y, "CREATE INDEX i ON a (y);"},
            {"alters table a, made in 1", "references column a.y, made in 2"});
        add("dropped column", all, {a, "ALTER TABLE a DROP COLUMN x;"}, {"drops column a.x, made in 1"});
        add("foreign key", all, {a, y, "CREATE TABLE b (a_id int, FOREIGN KEY (a_id) REFERENCES a (id));"},
            {"references table a, made in 1"});
        add("renamed table", all, {a, "ALTER TABLE a RENAME TO b;", "ALTER TABLE b ADD y int;"},
            {"alters table b, made in 1", "alters table b, renamed in 2"});
        add("renamed column", all, {a, "ALTER TABLE a RENAME COLUMN x TO w;", "CREATE INDEX i ON a (w);"},
            {"alters table a, made in 1", "references column a.w, renamed in 2"});
        add("made anew", all, {a, "DROP TABLE a;", a, y}, {"alters table a, made in 3"});
        add("its own table", all, {a, "CREATE TABLE b (x int); CREATE INDEX i ON b (x);"}, {});
        add("a dropped table's parts", all, {a, y, "CREATE INDEX a_x ON a (x);", "DROP TABLE a;"},
            {"drops table a, made in 1"});
        add("a dropped column's index", {"postgres", "mysql"},
            {a, "CREATE INDEX x ON a (x);", "ALTER TABLE a DROP COLUMN x;"}, {"drops column a.x, made in 1"});
        add("dropped index", {"postgres", "sqlite"}, {a, "CREATE INDEX i ON a (x);", "DROP INDEX i;"},
            {"drops index i on a, made in 2"});
        add("what follows a rename", {"postgres", "sqlite"},
            {a, "CREATE VIEW v AS SELECT x FROM a;", "CREATE TABLE b (r int REFERENCES a);",
             "ALTER TABLE a RENAME TO c;"},
            {"renames table a, made in 1"});
        add("cascade", postgres, {a, "CREATE VIEW v AS SELECT x FROM a;", "DROP TABLE a CASCADE;"},
            {"drops table a, made in 1"});
        add("two tables", postgres, {a, "CREATE TABLE b () INHERITS (a);", "DROP TABLE a, b;"},
            {"drops table a, made in 1", "drops table b, made in 2"});
        add("child table", postgres, {a, "CREATE TABLE b () INHERITS (a);", y}, {"alters table a, made in 1"});
        add("column of a child table", postgres,
            {a, "CREATE TABLE b () INHERITS (a);", "ALTER TABLE a ALTER x TYPE text;"},
            {"alters column a.x, made in 1"});
        add("unique key", postgres, {a, "ALTER TABLE a ADD UNIQUE (x);", "CREATE TABLE b (r int REFERENCES a (x));"},
            {"references table a, made in 1", "references unique index a_x_key on a, made in 2"});
        add("star", postgres, {a, y, "CREATE VIEW v AS SELECT * FROM a;"}, {"references table a, made in 1"});
        add("enum", postgres, {"CREATE TYPE e AS ENUM ('p');", "CREATE TABLE b (m e);"},
            {"references enum e, made in 1"});
        add("namespace", postgres, {"CREATE SCHEMA s;", "CREATE TABLE s.b (x int);"},
            {"references schema s, made in 1"});
        add("trigger", postgres,
            {a, "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';",
             "CREATE TRIGGER t BEFORE UPDATE ON a FOR EACH ROW EXECUTE FUNCTION f();"},
            {"references table a, made in 1", "references function f, made in 2"});
        add("quoted name", postgres, {R"(CREATE TABLE "a""<B>" (x int);)", R"(DROP TABLE "a""<B>";)"},
            {"drops table a\"<B>, made in 1"});
    }

    void findsThoseOfTheLastMigration()
    {
        QFETCH(QString, dialect);
        QFETCH(QStringList, migrations);
        QFETCH(QStringList, expected);
        const Project project({{"migrascope.toml", "dialect = \"" + dialect.toUtf8() + "\"\n"}});
        for (int i = 0; i < migrations.size(); ++i)
            project.write(QString::number(i + 1) + "_m.up.sql", migrations[i].toUtf8());
        const History history = loadHistory(allFormats(), project.path());
        QCOMPARE(printedNeeds(history, history.migrations.back().id).join(u'\n'), expected.join(u'\n'));
    }

    void followsHasuraMetadata()
    {
        const auto sql = [](const QByteArray &text) { return "- {type: run_sql, args: {sql: \"" + text + "\"}}\n"; };
        const Project project({
            {"config.yaml", "endpoint: http://localhost:8080\n"},
            {"migrations/1_a/up.yaml", sql("CREATE TABLE a (id int PRIMARY KEY);")},
            {"migrations/2_track/up.yaml", "- {type: track_table, args: {schema: public, name: a}}\n"},
            {"migrations/3_x/up.yaml", sql("ALTER TABLE\\na ADD x int;")},
            {"migrations/4_grant/up.yaml", "- type: create_select_permission\n"
                                           "  args: {table: a, role: user, permission: {columns: [x], filter: {}}}\n"},
            {"migrations/5_rename/up.yaml", sql("ALTER TABLE a RENAME x TO y;")},
            {"migrations/6_revoke/up.yaml", "- {type: drop_select_permission, args: {table: a, role: user}}\n"},
        });
        QCOMPARE(printedNeeds(loadHistory(allFormats(), project.path())).join(u'\n'),
                 "2: references table a, made in 1\n"
                 "3: alters table a, made in 1\n"
                 "4: references table a, made in 1\n"
                 "4: references tracking of a, made in 2\n"
                 "4: references column a.x, made in 3\n"
                 "5: renames column a.x, made in 3\n"
                 "5: alters table a, made in 1\n"
                 "6: drops select permission user on a, made in 4\n"
                 "6: references table a, made in 1");
    }

    void worksInEveryFormat_data()
    {
        QTest::addColumn<QString>("example");
        QTest::addColumn<QString>("line");
        QTest::newRow("golang-migrate") << "shop" << "8: references column orders.currency, made in 7";
        QTest::newRow("Hasura") << "helpdesk" << "1615978800000: references table agents, made in 1614589200000";
        QTest::newRow("rorm") << "accounts" << "7: references table account, renamed in 5";
        QTest::newRow("Revisium") << "catalog"
                                  << "2026-03-16T11:12:26.734Z: renames table makers, made in 2026-01-12T09:21:47.803Z";
        QTest::newRow("Depot") << "clinic" << "clinic.Visit@2-3: references table clinic.Room, made in clinic.Room@0-1";
    }

    void worksInEveryFormat()
    {
        QFETCH(QString, example);
        QFETCH(QString, line);
        const QStringList lines = printedNeeds(loadHistory(allFormats(), examplePath(example)));
        QVERIFY2(lines.contains(line), qPrintable(lines.join(u'\n')));
    }
};

MIGRASCOPE_TEST(NeedsTest)
#include "needs_test.moc"
