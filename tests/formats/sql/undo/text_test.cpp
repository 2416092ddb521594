#include "tests/formats/sql/undo/exact_catalog.h"
#include "tests/formats/sql/undo/round_trip.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

#ifndef Q_MOC_RUN
namespace {

constexpr auto handWritten = R"(ALTER TABLE users DROP COLUMN mail;
ALTER TABLE users RENAME TO "user";

-- NOT RESTORED: Column "user.id" comes back without its values.
ALTER TABLE "user" ADD COLUMN id serial;

ALTER TABLE "user" ADD CONSTRAINT user_pkey PRIMARY KEY (id);
)";

/// The down of the last text, without an engine.
sql::Undo downOfLast(Dialect dialect, const QStringList &ups)
{
    Replayer replayer(dialect);
    std::vector<Migration> migrations;
    for (const QString &up : ups) {
        const Schema before = replayer.schema();
        migrations.push_back({.before = before, .up = replayer.run(up).script});
    }
    return sql::undoSql(dialect, migrations.back(), std::span(migrations).first(migrations.size() - 1));
}

void addMarkRows()
{
    using enum sql::Loss::Kind;
    const auto row = [](const char *name, const QString &up, const QList<sql::Loss::Kind> &kinds,
                        const QString &words = {}) {
        QList<int> numbers;
        for (const sql::Loss::Kind kind : kinds)
            numbers << static_cast<int>(kind);
        QTest::newRow(name) << up << numbers << words;
    };
    row("table", "DROP TABLE t", {Data}, R"(Table "t" comes back without its rows)");
    row("column", "ALTER TABLE t DROP s", {Data}, R"(Column "t.s" comes back without its values)");
    row("required column", "ALTER TABLE t DROP n", {Data, MayFail}, "NOT NULL and has no default");
    row("generated column", "ALTER TABLE t DROP g", {});
    row("narrowed", "ALTER TABLE t ALTER s TYPE varchar(5)", {Data}, "stays lost");
    row("widened", "ALTER TABLE t ALTER s TYPE text", {MayFail}, "does not fit");
    row("converted", "ALTER TABLE t ALTER s TYPE varchar(20) USING lower(s)", {Data}, "changes rows");
    row("loosened", "ALTER TABLE t ALTER n DROP NOT NULL", {MayFail}, "becomes NOT NULL, so fill in");
    row("enum value", "ALTER TYPE mood ADD VALUE 'glad'", {Differs}, R"(keeps the value "glad")");
    row("sequence", "DROP SEQUENCE numbers", {Data}, "starts anew");
    row("insert", "INSERT INTO t (n) VALUES (1)", {Data}, "Line 1 of the up changes rows: INSERT INTO t");
    row("delete in a block", "DO $$ BEGIN DELETE FROM t; END $$", {Untracked}, "runs code");
    row("rows of a new table", "CREATE TABLE u (a int); INSERT INTO u VALUES (1); GRANT ALL ON u TO reader", {});
    row("filling a new column", "ALTER TABLE t ADD c int; UPDATE t SET c = n WHERE s = 'x'", {});
    row("filling an old one too", "ALTER TABLE t ADD c int; UPDATE t SET c = 1, n = 2", {Data}, "changes rows");
    row("grant", "GRANT SELECT ON t TO reader", {Untracked}, "GRANT SELECT ON t TO reader");
    row("password", "CREATE ROLE r PASSWORD 'secret'", {Untracked}, "CREATE ROLE r PASSWORD ...");
    row("earlier grant", "DROP VIEW v", {Untracked}, "GRANT SELECT ON first_name TO reader");
    row("not understood", "DROP OWNED BY reader", {NotUnderstood, Untracked}, "m.sql, line 1 was not understood");
    row("nothing", "DROP TABLE IF EXISTS missing; SET lock_timeout = 5; SELECT 1", {});
}

} // namespace
#endif

class UndoTextTest : public QObject {
    Q_OBJECT

private slots:
    void readsAsWrittenByHand()
    {
        const sql::Undo down =
            downOfLast(Dialect::Postgres,
                       {R"(CREATE TABLE "user" (id serial PRIMARY KEY, name text))",
                        R"(ALTER TABLE "user" RENAME TO users; ALTER TABLE users DROP id, ADD mail text UNIQUE)"});
        QCOMPARE(down.sql, handWritten);
    }

    void marksWhatIsLost_data()
    {
        QTest::addColumn<QString>("up");
        QTest::addColumn<QList<int>>("kinds");
        QTest::addColumn<QString>("words");
        addMarkRows();
    }

    void marksWhatIsLost()
    {
        QFETCH(QString, up);
        QFETCH(QList<int>, kinds);
        QFETCH(QString, words);
        const sql::Undo down =
            downOfLast(Dialect::Postgres, {"CREATE TABLE t (n int NOT NULL, s varchar(20), g int GENERATED ALWAYS AS "
                                           "(1) STORED); CREATE SEQUENCE numbers;"
                                           "CREATE TYPE mood AS ENUM ('sad'); CREATE VIEW first_name AS SELECT 1 AS "
                                           "one; GRANT SELECT ON first_name TO reader",
                                           "ALTER VIEW first_name RENAME TO v", up});
        QList<int> found;
        for (const sql::Loss &loss : down.losses)
            found << static_cast<int>(loss.kind);
        QVERIFY2(found == kinds, qPrintable(down.sql));
        QVERIFY2(QString(down.sql).replace("\n-- ", " ").contains(words), qPrintable(down.sql));
    }

    void followsTheUpsTransaction()
    {
        QCOMPARE(downOfLast(Dialect::Postgres, {"BEGIN; CREATE TABLE t (); COMMIT"}).sql,
                 "BEGIN;\nDROP TABLE t;\nCOMMIT;\n");
        QCOMPARE(downOfLast(Dialect::Postgres, {"CREATE TABLE t (a int)", "CREATE INDEX CONCURRENTLY i ON t (a)"}).sql,
                 "DROP INDEX CONCURRENTLY i;\n");
        const sql::Undo empty = downOfLast(Dialect::MySql, {"SELECT 1"});
        QVERIFY(!empty.hasStatements);
        QVERIFY(empty.sql.startsWith("-- "));
    }

    void namesStayNames()
    {
        for (const Dialect dialect : allDialects) {
            const QChar quote = dialect == Dialect::MySql ? '`' : '"';
            const QString name = quote + QString("a\nDROP TABLE k -- '%1 ") + quote + quote + 'b' + quote;
            RoundTrip history(engineFor(dialect));
            QVERIFY(history.add("CREATE TABLE k (a int); CREATE TABLE " + name + " (" + name + " int)"));
            history.finishMigration();
            QVERIFY(history.add("DROP TABLE " + name));
            const Verdict verdict = history.finishMigration();
            QVERIFY2(verdict.kind == Verdict::Kind::Exact, qPrintable(verdict.report));
        }
    }

    void aRebuildKeepsRowsUnderForeignKeys()
    {
        Engine &engine = engineFor(Dialect::Sqlite);
        RoundTrip history(engine);
        QVERIFY(history.add(
            "CREATE TABLE p (id integer PRIMARY KEY, s text, n int CHECK (n > 0)); CREATE TABLE c (p REFERENCES p);"
            "INSERT INTO p VALUES (7, 'kept', 1); INSERT INTO c VALUES (7)"));
        history.finishMigration();
        QVERIFY(history.add("ALTER TABLE p DROP n; ALTER TABLE p RENAME s TO t"));
        QVERIFY(engine.execute("PRAGMA foreign_keys = ON; BEGIN;" + history.down().sql + "COMMIT"));
        QCOMPARE(valuesOf(engine, "SELECT id || s || ifnull(n, '-') FROM p JOIN c ON c.p = id"), QStringList{"7kept-"});
    }

    void aRebuildWarnsOfCascades()
    {
        const sql::Undo down = downOfLast(Dialect::Sqlite, {"CREATE TABLE p (id integer PRIMARY KEY, n CHECK (n > 0)); "
                                                            "CREATE TABLE c (p REFERENCES p ON DELETE CASCADE)",
                                                            "ALTER TABLE p DROP n"});
        QCOMPARE(down.messages().filter(R"(deletes or changes rows of "c")").size(), 1);
    }
};

MIGRASCOPE_TEST(UndoTextTest)
#include "text_test.moc"
