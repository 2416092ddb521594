#include "models/schema/wording.h"
#include "tests/formats/golang_migrate/folder.h"
#include "tests/support/printing.h"
#include "tests/support/runbooks/trial.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

constexpr auto postgresGround = R"(
CREATE DOMAIN mark AS integer NOT NULL DEFAULT 1 CONSTRAINT above CHECK (VALUE > 0);
CREATE SEQUENCE tickets INCREMENT 5 MAXVALUE 900 CACHE 3 CYCLE;
CREATE UNLOGGED TABLE t (id int PRIMARY KEY, name text COLLATE "C", body jsonb, m mark, span int4range,
    parent int CONSTRAINT up REFERENCES t MATCH FULL INITIALLY DEFERRED,
    EXCLUDE USING gist (span WITH &&)) WITH (fillfactor = '70');
CREATE TABLE parts (n int) PARTITION BY RANGE (n);
CREATE TABLE low PARTITION OF parts FOR VALUES FROM (0) TO (9);
CREATE INDEX by_body ON t USING gin (body jsonb_path_ops);
CREATE INDEX by_name ON t (name DESC NULLS LAST) INCLUDE (id);
CREATE FUNCTION one() RETURNS int LANGUAGE sql STABLE AS 'SELECT 1';
CREATE PROCEDURE idle() LANGUAGE sql AS 'SELECT 1';
CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
CREATE TRIGGER keeping BEFORE UPDATE ON t FOR EACH ROW WHEN (OLD.id > 0) EXECUTE FUNCTION keep();
ALTER TABLE t ENABLE ROW LEVEL SECURITY, REPLICA IDENTITY FULL, ENABLE ALWAYS TRIGGER keeping;
CREATE POLICY seen ON t AS RESTRICTIVE FOR SELECT USING (id > 0);
CREATE VIEW v AS SELECT id FROM t;)";

constexpr auto sqliteGround = R"(
CREATE TABLE t (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT COLLATE NOCASE CHECK (name <> ''),
    owner INT REFERENCES u) STRICT;
CREATE TABLE u (id int PRIMARY KEY, twice int AS (id * 2)) WITHOUT ROWID;
CREATE INDEX by_name ON t (lower(name), id DESC) WHERE id > 0;
CREATE VIEW v AS SELECT id FROM t WHERE id > 0;)";

struct Trip {
    QByteArray up{};
    QByteArray down{};
    /// What the down leaves different; empty if it restores the schema.
    QString difference{};
};

/// The first migration must pass with no surprise, and each trip must give its difference.
void checkTrips(Dialect dialect, const QByteArray &ground, const QList<Trip> &trips)
{
    Files files{{"1_ground.up.sql", ground}};
    QStringList outcomes{"passed no-down"};
    for (const Trip &trip : trips) {
        const QString stem = QString("%1_step.").arg(outcomes.size() + 1);
        files.append({stem + "up.sql", trip.up});
        files.append({stem + "down.sql", trip.down});
        outcomes << (trip.difference.isEmpty() ? "passed restored" : "passed differs");
    }
    Trial trial(MigrationFolder(files, dialect).load(), dialect);
    QCOMPARE(trial.fromEmpty({.to = 0}), "passed");
    QCOMPARE(trial.fromEmpty({.roundTrip = true}), outcomes.join(", "));
    for (qsizetype i = 0; i < trips.size(); ++i)
        QCOMPARE(printed(trial.report().migrations[i + 1].roundTrip->difference.changes).join("; "),
                 trips[i].difference);
}

} // namespace

class RoundTripTest : public QObject {
    Q_OBJECT

private slots:
    void seesDefinitionsAndOptionsOnPostgres()
    {
        const auto one = [](const QByteArray &body) {
            return "CREATE OR REPLACE FUNCTION one() RETURNS int LANGUAGE sql STABLE AS '" + body + "';";
        };
        checkTrips(Dialect::Postgres, postgresGround,
                   {{one("SELECT 2"), one("select\n  1; -- as it was")},
                    {one("SELECT 3"), one("SELECT 1"), "Alter function one"},
                    {"DROP INDEX by_body", "CREATE INDEX by_body ON t (body)", "Alter index by_body on t"},
                    {"DROP INDEX by_name", "CREATE INDEX by_name ON t (name DESC NULLS LAST) INCLUDE (id)"},
                    {"ALTER POLICY seen ON t USING (true)", "SELECT 1", "Alter policy seen on t"},
                    {"DROP TRIGGER keeping ON t",
                     "CREATE TRIGGER keeping AFTER UPDATE ON t FOR EACH ROW EXECUTE FUNCTION keep()",
                     "Alter trigger keeping on t"},
                    {"ALTER TABLE t DISABLE ROW LEVEL SECURITY", "SELECT 1", "Alter table t"},
                    {"ALTER VIEW v SET (security_barrier = true)", "ALTER VIEW v SET (security_barrier = false)"},
                    {"ALTER SEQUENCE tickets INCREMENT 2", "SELECT 1", "Alter sequence tickets"},
                    {"ALTER DOMAIN mark DROP CONSTRAINT above", "ALTER DOMAIN mark ADD CONSTRAINT above CHECK (true)",
                     "Alter domain mark"}});
    }

    void leavesOutOnlyTheCastsThatAChangeOfTypeLeaves()
    {
        const QByteArray checking = "ALTER TABLE t DROP CONSTRAINT c, ADD CONSTRAINT c CHECK ";
        checkTrips(Dialect::Postgres,
                   "CREATE TABLE t (a int CHECK (a >= 0), b varchar(9) DEFAULT 'x' CHECK (b IN ('x', 'y')), r real,"
                   " CONSTRAINT c CHECK (r > 0))",
                   {{"ALTER TABLE t ALTER a TYPE numeric(9, 2)", "ALTER TABLE t ALTER a TYPE int"},
                    {"ALTER TABLE t ALTER b TYPE text", "ALTER TABLE t ALTER b TYPE varchar(9)"},
                    {checking + "(r > 1)", checking + "(r::int > 0)", "Alter check c on t"}});
    }

    void seesDefinitionsButNotTheirLayoutOnSqlite()
    {
        const auto view = [](const QByteArray &query) { return "DROP VIEW v; CREATE VIEW v AS " + query; };
        checkTrips(Dialect::Sqlite, sqliteGround,
                   {{view("SELECT id FROM t"), view("select \"id\"\n from t where id>0")},
                    {view("SELECT id FROM t WHERE id > 5"), view("SELECT id FROM t WHERE id > 4"), "Alter view v"},
                    {"DROP INDEX by_name", "CREATE INDEX by_name ON t (lower(name), id DESC) WHERE id > 1",
                     "Alter index by_name on t"},
                    {"ALTER TABLE t RENAME name TO title", "ALTER TABLE t RENAME title TO \"name\""}});
    }

    void saysThatAnIndexIsNoLongerUnique()
    {
        const Files files{{"1_a.up.sql", "CREATE TABLE t (a int); CREATE UNIQUE INDEX i ON t (a);"},
                          {"2_b.up.sql", "DROP INDEX i;"},
                          {"2_b.down.sql", "CREATE INDEX i ON t (a);"}};
        Trial trial(MigrationFolder(files, Dialect::Sqlite).load(), Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty({.roundTrip = true}), "passed no-down, passed differs");
        const ChangeDescription difference = describe(trial.report().migrations[1].roundTrip->difference.changes.at(0));
        QCOMPARE(difference.before, "unique index (a)");
        QCOMPARE(difference.after, "index (a)");
    }
};

MIGRASCOPE_TEST(RoundTripTest)
#include "round_trip_test.moc"
