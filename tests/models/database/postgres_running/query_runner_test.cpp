#include "models/database/postgres/running/query_runner.h"
#include "tests/models/database/postgres_running/rehearsing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

namespace {

struct RunnerOnTarget {
    explicit RunnerOnTarget(const Address &address, postgres::QueryRunner::Steward steward = {})
        : connection(Connection::open(address, Connection::Access::ReadWrite, cancellation).value()),
          observer(Connection::open(address, Connection::Access::ReadWrite, cancellation).value()),
          runner(postgres::QueryRunner::make(*connection, *observer, cancellation, std::move(steward)))
    {
    }

    Execution run(const QByteArray &sql, const Stage::Watcher &watcher = {}) const
    {
        return decisive(runner->run(postgresQuery(sql), watcher));
    }

    Cancellation cancellation;
    std::unique_ptr<Connection> connection;
    std::unique_ptr<Connection> observer;
    std::unique_ptr<postgres::QueryRunner> runner;
};

constexpr auto measuredSchema = R"(
    CREATE SCHEMA audit;
    CREATE TABLE audit."Log" (n int);
    CREATE TABLE users (id int PRIMARY KEY, name text);
    CREATE TABLE orders (id int, user_id int REFERENCES users, total int CHECK (total > 0));
    CREATE INDEX orders_id ON orders (id);
    CREATE TABLE parts (n int) PARTITION BY RANGE (n);
    CREATE TABLE part_1 PARTITION OF parts DEFAULT;
    INSERT INTO users VALUES (1, 'a'), (2, 'a'), (3, NULL);
    INSERT INTO orders VALUES (1, 1, 5))";

class QueryRunnerTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Target> m_target = Target::make(Dialect::Postgres);

    /// The verdicts, and what is left once the connection has ended.
    QString outcomeOf(const QByteArrayList &texts, Connection &connection,
                      const std::function<QString(const QByteArray &)> &send)
    {
        QStringList verdicts;
        for (const QByteArray &text : texts) {
            verdicts << send(text);
            if (verdicts.last() != u"passed")
                break;
        }
        for (const char *sql : {"ROLLBACK", "DISCARD ALL", "SET client_encoding = 'UTF8'"})
            send(sql);
        return verdicts.join(", ") + ' ' + valueIn(connection, textsState);
    }

    void compareWithWholeTexts(const QList<QByteArrayList> &cases, const std::function<void()> &reset)
    {
        RunnerOnTarget ours(m_target->address());
        for (const QByteArrayList &texts : cases) {
            reset();
            const QString expected = outcomeOf(texts, *ours.connection, [&](const QByteArray &text) {
                return wholeTextVerdict(*ours.connection, text);
            });
            reset();
            ours.runner = postgres::QueryRunner::make(*ours.connection, *ours.observer, ours.cancellation, {});
            const QString actual =
                outcomeOf(texts, *ours.connection, [&](const QByteArray &text) { return verdictOf(ours.run(text)); });
            QCOMPARE(texts.join(" | ") + ": " + actual.toUtf8(), texts.join(" | ") + ": " + expected.toUtf8());
        }
    }

private slots:
    void givesTheVerdictOfTheWholeText()
    {
        const QList<QByteArrayList> onlyOutsideATransaction{
            {"CREATE INDEX CONCURRENTLY i ON t (n); -- alone"},
            {"SET lock_timeout = 0; CREATE INDEX CONCURRENTLY i ON t (n)"},
            {"COMMIT; VACUUM t"},
            {"BEGIN", "VACUUM t"},
            {"DO $$ BEGIN INSERT INTO t VALUES (1); COMMIT; INSERT INTO t VALUES (1); END $$"},
            {"SELECT 1; DO $$ BEGIN COMMIT; END $$"},
            {"CREATE PROCEDURE p() LANGUAGE plpgsql AS $$ BEGIN INSERT INTO t VALUES (1); COMMIT; END $$",
             "DO $$ BEGIN CALL p(); END $$", "CALL p()"},
            {"CREATE TABLE p (n int) PARTITION BY LIST (n); CREATE INDEX ON p (n)", "REINDEX TABLE p"},
            {"CREATE TYPE mood AS ENUM ('a')", "ALTER TYPE mood ADD VALUE 'b'; SELECT 'b'::mood"},
            {"CREATE TYPE mood AS ENUM ('a')", "ALTER TYPE mood ADD VALUE 'b'; COMMIT; SELECT 'b'::mood"},
            {"CREATE TYPE mood AS ENUM ('a'); ALTER TYPE mood ADD VALUE 'b'; SELECT 'b'::mood"},
            {"INSERT INTO t VALUES (1); BEGIN ISOLATION LEVEL SERIALIZABLE"},
            {"INSERT INTO t VALUES (1); SET TRANSACTION ISOLATION LEVEL SERIALIZABLE"},
            {"SET transaction_read_only = on; INSERT INTO t VALUES (1)"},
            {"SET statement_timeout = 20; SELECT pg_sleep(5)"},
            {"SET standard_conforming_strings = off", R"(INSERT INTO t SELECT length('\'; COMMIT; --'))"},
            {R"(SET standard_conforming_strings = off; INSERT INTO t SELECT length('\n'))"},
            {"SET client_encoding = 'LATIN1'; INSERT INTO t SELECT length('é')", "INSERT INTO t SELECT length('éé')"},
        };
        compareWithWholeTexts(transactionTexts() + onlyOutsideATransaction, [&] { furnish(*m_target, textsSchema); });
    }

    void givesTheVerdictOfRandomTexts()
    {
        furnish(*m_target, textsSchema);
        compareWithWholeTexts(randomTransactionTexts(200),
                              [&] { m_target->execute("DELETE FROM child; DELETE FROM t"); });
    }

    void measuresLocksAndRewrites()
    {
        const RunnerOnTarget ours(furnish(*m_target, measuredSchema));
        const QList<std::tuple<QByteArray, QString, QString>> cases{
            {"UPDATE users SET name = name", "users RowExclusiveLock", ""},
            {"CREATE INDEX ON users (name)", "users ShareLock", ""},
            {R"(ALTER TABLE audit."Log" ALTER n TYPE bigint)", "audit.Log AccessExclusiveLock", "audit.Log"},
            {"ALTER TABLE users ADD flag bool DEFAULT true", "users AccessExclusiveLock", ""},
            {"ALTER TABLE users ADD luck float DEFAULT random()", "users AccessExclusiveLock", "users"},
            {"ALTER TABLE parts ADD m serial", "part_1 AccessExclusiveLock, parts AccessExclusiveLock", "part_1"},
            {"TRUNCATE orders", "orders AccessExclusiveLock", ""},
            {"DO $$ BEGIN TRUNCATE orders; END $$", "orders AccessExclusiveLock", ""},
            {"DO $$ BEGIN ALTER TABLE part_1 SET UNLOGGED; ALTER TABLE part_1 RENAME TO rest; END $$",
             "part_1 AccessExclusiveLock", "rest"},
            {"CREATE TABLE fresh (n int REFERENCES users)", "users ShareRowExclusiveLock", ""},
            {"CREATE TABLE brief (n int); ALTER TABLE brief ALTER n TYPE text", "", ""},
            {"ALTER TABLE brief ADD a int; UPDATE brief SET a = 1", "", ""},
            {"UPDATE brief SET a = 1; ALTER TABLE brief DROP a", "brief AccessExclusiveLock", ""},
            {"ALTER TABLE brief ADD a int; COMMIT; ALTER TABLE brief ADD b int", "brief AccessExclusiveLock", ""},
            {"BEGIN; DROP TABLE brief; ROLLBACK; DROP TABLE brief", "brief AccessExclusiveLock", ""},
            {"SELECT 1; LOCK users IN SHARE MODE", "users ShareLock", ""},
            {"ALTER SCHEMA audit RENAME TO old; DROP SCHEMA old CASCADE", "old.Log AccessExclusiveLock", ""},
            {"CREATE INDEX CONCURRENTLY ON orders (total)", "orders ShareUpdateExclusiveLock", ""},
            {"DROP INDEX CONCURRENTLY orders_id", "orders ShareUpdateExclusiveLock", ""},
            {"VACUUM FULL users, orders", "orders AccessExclusiveLock, users AccessExclusiveLock", "orders users"},
        };
        for (const auto &[sql, locks, rewrites] : cases) {
            const Execution execution = ours.run(sql);
            QCOMPARE(sql + verdictOf(execution), sql + QString("passed"));
            QCOMPARE(sql + locksOf(execution), sql + locks);
            QCOMPARE(sql + execution.rewrites.join(' '), sql + rewrites);
        }
    }

    void knowsTablesThatBookkeepingMade()
    {
        const RunnerOnTarget ours(furnish(*m_target, ""));
        ours.run("SELECT 1");
        for (const char *sql : {"CREATE TABLE versions (n int)", "BEGIN; TRUNCATE versions; COMMIT"})
            QCOMPARE(verdictOf(decisive(ours.runner->run(postgresQuery(sql, Query::Origin::Bookkeeping), {}))),
                     "passed");
        const Execution altered = ours.run("ALTER TABLE versions ADD m int");
        QCOMPARE(locksOf(altered), "versions AccessExclusiveLock");
        QCOMPARE(altered.rewrites, QStringList());
    }

    void countsRowsAndKeepsWarnings()
    {
        const RunnerOnTarget ours(furnish(*m_target, measuredSchema));
        QCOMPARE(ours.run("UPDATE users SET name = 'b' WHERE id > 1").rows, 2);
        QCOMPARE(ours.run("SELECT generate_series(1, 100000)").rows, 100000);
        QCOMPARE(ours.run("COPY users TO STDOUT").rows, 3);
        QVERIFY(!ours.run("CREATE TABLE other ()").rows);
        QVERIFY(ours.run("DO $$ BEGIN RAISE WARNING 'mind'; END $$").notes.join(' ').contains("mind"));
        QCOMPARE(verdictOf(ours.run("COPY users FROM STDIN")), "failed 0A000");
        QCOMPARE(verdictOf(ours.run("BEGIN; PREPARE TRANSACTION 'x'")), "not rehearsable");
        QCOMPARE(verdictOf(ours.run(QByteArray("SELECT 1;\0", 10))), "failed 22021");
    }

    void placesErrors()
    {
        const RunnerOnTarget ours(furnish(*m_target, measuredSchema));
        QCOMPARE(ours.run("SELECT 1; SELECT 'é', nothing").error->position, 13);
        const auto results = ours.runner->run(postgresQuery("SELECT 'é';\nSELECT 1 1; SELECT 2"), {}).value();
        QCOMPARE(results[0].outcome, Outcome::NotRun);
        QCOMPARE(results[1].error->position, 9);
        QCOMPARE(results[2].outcome, Outcome::NotRun);
    }

    void showsTheRowsBehindAViolation()
    {
        using Violation = EngineError::Violation;
        const RunnerOnTarget ours(furnish(*m_target, measuredSchema));
        const QList<std::tuple<QByteArray, Violation, QString>> cases{
            {"ALTER TABLE users ALTER name SET NOT NULL", Violation::NotNull, "users name"},
            {"ALTER TABLE users ADD UNIQUE (name)", Violation::Unique, "users name"},
            {"UPDATE orders SET total = 0", Violation::Check, "orders total"},
            {"DELETE FROM users", Violation::ForeignKey, "orders user_id"},
            {"ALTER TABLE orders ADD FOREIGN KEY (total) REFERENCES users", Violation::ForeignKey, "orders total"},
            {"ALTER TABLE orders ALTER CONSTRAINT orders_user_id_fkey INITIALLY DEFERRED; UPDATE orders SET user_id = "
             "9",
             Violation::ForeignKey, "orders user_id"},
        };
        for (const auto &[sql, violation, place] : cases) {
            QString users;
            const auto count = [&](int, const EngineError &) {
                users = valueIn(*ours.connection, "SELECT count(*) FROM users");
            };
            const EngineError error =
                ours.run("INSERT INTO users VALUES (4); " + sql, {.violated = count}).error.value();
            QCOMPARE(error.violation, violation);
            QCOMPARE(error.table + ' ' + error.columns.join(' '), place);
            QCOMPARE(users, "4");
            QCOMPARE(valueIn(*ours.connection, "SELECT count(*) FROM users"), "3");
        }
    }

    void letsTheStewardProvide()
    {
        Connection *connection = nullptr;
        QStringList missing{"a", "b"};
        const auto provide = [&](const SqlStatement &, Execution &execution) {
            execution.notes << missing.first();
            return connection->execute(QString("CREATE TABLE %1 ()").arg(missing.takeFirst())).has_value();
        };
        const RunnerOnTarget ours(furnish(*m_target, ""), {.afterRefusal = provide});
        connection = ours.connection.get();
        const Execution execution = ours.run("SELECT FROM a, b");
        QCOMPARE(verdictOf(execution), "passed");
        QCOMPARE(execution.notes, QStringList({"a", "b"}));
    }

    void takesBackAnAsideInATransaction()
    {
        const RunnerOnTarget ours(furnish(*m_target, textsSchema));
        ours.run("BEGIN; INSERT INTO t VALUES (1); SAVEPOINT early");
        for (const auto &[sql, verdict] :
             QList<std::pair<QByteArray, QString>>{{"DELETE FROM t; COMMIT", "passed"},
                                                   {"DELETE FROM t; SELECT 1/0", "failed 22012"},
                                                   {"ROLLBACK TO early", "not rehearsable"},
                                                   {"ROLLBACK", "not rehearsable"},
                                                   {"COMMIT; VACUUM", "not rehearsable"}}) {
            QString actual;
            QVERIFY(ours.runner->asideInTransaction([&, text = sql] { actual = verdictOf(ours.run(text)); }));
            QCOMPARE(actual, verdict);
            QCOMPARE(m_target->value("SELECT count(*) FROM t"), "0");
        }
        QCOMPARE(verdictOf(ours.run("RELEASE early; COMMIT")), "passed");
        QCOMPARE(m_target->value("SELECT count(*) FROM t"), "1");
    }
};

} // namespace

MIGRASCOPE_TEST(QueryRunnerTest)
#include "query_runner_test.moc"
