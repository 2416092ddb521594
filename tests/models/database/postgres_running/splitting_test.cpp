#include "models/runbook/postgres_facts.h"
#include "tests/models/database/postgres_running/rehearsing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class SplittingTest : public QObject {
    Q_OBJECT

private slots:
    void cutsWhereTheServerWould()
    {
        const Query query = postgresQuery("-- a;\nSELECT ';' /* ; */ ;; DO $$ BEGIN NULL; END $$;\nSELEC 1; END -- b");
        QByteArrayList texts;
        for (const SqlStatement &statement : query.statements)
            texts << statement.text.text() + (statement.isParsed ? "" : "?");
        QCOMPARE(texts, QByteArrayList({"SELECT ';'", "DO $$ BEGIN NULL; END $$", "SELEC 1?", "END"}));
        QCOMPARE(query.statements[1].kind, "DoStmt");
        QCOMPARE(query.statements[3].control, SqlStatement::Control::Commit);
        QVERIFY(!postgresQuery(QByteArray("SELECT 1;\0COMMIT", 16)).statements[0].isParsed);
    }

    void knowsWhatRefusesATransaction()
    {
        for (const char *sql : {"CREATE INDEX CONCURRENTLY ON t (a)", "DROP INDEX CONCURRENTLY i", "VACUUM", "CLUSTER",
                                "REINDEX TABLE CONCURRENTLY t", "REINDEX SCHEMA s", "DISCARD ALL", "CREATE DATABASE d",
                                "ALTER TABLE t DETACH PARTITION p CONCURRENTLY", "ALTER SYSTEM RESET ALL"})
            QVERIFY2(postgresQuery(sql).statements[0].refusesTransaction, sql);
        for (const char *sql : {"ANALYZE", "REINDEX TABLE t", "REFRESH MATERIALIZED VIEW CONCURRENTLY v", "CLUSTER t"})
            QVERIFY2(!postgresQuery(sql).statements[0].refusesTransaction, sql);
    }

    void findsFacts()
    {
        namespace fact = postgres_fact;
        const QList<std::tuple<QByteArray, QString, QStringList>> cases{
            {R"(INSERT INTO Audit."Log" SELECT f(1) FROM b)", fact::relations, {R"("audit"."Log")", R"("b")"}},
            {"WITH gone AS (DELETE FROM a RETURNING *) INSERT INTO b TABLE c", fact::written, {"b", "a"}},
            {"TRUNCATE a, s.b", fact::written, {"a", "b"}},
            {"DROP INDEX s.i", fact::relations, {R"("s"."i")"}},
            {"CALL s.p(f(1))", fact::functions, {"p", "f"}},
            {"GRANT SELECT ON t TO Reader, PUBLIC", fact::roles, {"reader"}},
            {"CREATE EXTENSION \"uuid-ossp\" SCHEMA s", fact::name, {"uuid-ossp"}},
            {"SET LOCAL lock_timeout = 5", fact::values, {"5"}},
            {"SELECT set_config('a.b', '', true), set_config('c.d', '', false)", fact::localSettings, {"a.b"}},
            {"DO E'BEGIN NUL\\x4c; END'", fact::body, {"BEGIN NULL; END"}},
            {"CREATE TEMP TABLE t ON COMMIT DROP AS SELECT", fact::droppedOnCommit, {"t"}},
            {"COPY t TO PROGRAM 'x'", fact::serverFile, {}},
            {"SET TRANSACTION READ ONLY", fact::readOnly, {}},
            {"DO $$ BEGIN COMMIT; END $$", fact::mayCommit, {}},
        };
        for (const auto &[sql, key, values] : cases)
            QCOMPARE(postgresQuery(sql).statements[0].facts.value(key, {sql}), values);
        QVERIFY(!postgresQuery("BEGIN READ WRITE").statements[0].facts.contains(fact::readOnly));
    }
};

MIGRASCOPE_TEST(SplittingTest)
#include "splitting_test.moc"
