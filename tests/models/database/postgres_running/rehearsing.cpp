#include "tests/models/database/postgres_running/rehearsing.h"

#include "formats/sql/splitting.h"
#include "models/database/connection/postgres/postgres_native.h"

#include <QRandomGenerator>

#include <libpq-fe.h>

namespace migrascope::testing {

using database::Execution;
using database::Outcome;

const char *const textsSchema = R"(
    CREATE TABLE t (n int UNIQUE);
    CREATE TABLE child (n int REFERENCES t (n) DEFERRABLE INITIALLY DEFERRED);
    CREATE TABLE eager (n int REFERENCES t (n) DEFERRABLE);)";
const char *const textsState = R"(
    SELECT concat(array(SELECT n FROM public.t ORDER BY n), array(SELECT n FROM public.child ORDER BY n),
                  array(SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace ORDER BY 1)))";

Query postgresQuery(const QByteArray &sql, Query::Origin origin)
{
    return sql::queryOf(Dialect::Postgres, Excerpt::derived({}, sql), origin);
}

Execution decisive(const database::Result<QList<Execution>> &results)
{
    if (!results)
        return {.notes = {results.error().text()}};
    for (const Execution &execution : *results) {
        if (execution.outcome == Outcome::Failed || execution.outcome == Outcome::NotRehearsable)
            return execution;
    }
    return results->isEmpty() ? Execution{.outcome = Outcome::Passed} : results->last();
}

QString verdictOf(const Execution &execution)
{
    return execution.outcome == Outcome::Passed           ? QString("passed")
           : execution.outcome == Outcome::NotRehearsable ? QString("not rehearsable")
           : execution.outcome == Outcome::Failed         ? QString("failed " + execution.error->code)
                                                          : QString("not run: " + execution.notes.join(' '));
}

QString wholeTextVerdict(const database::Connection &connection, const QByteArray &sql)
{
    PGconn *handle = database::postgres::handleOf(connection);
    std::unique_ptr<PGresult, decltype(&PQclear)> result(PQexec(handle, sql.constData()), PQclear);
    // PQexec() returns at a COPY, and the rest of the text follows it.
    for (char *row = nullptr; PQresultStatus(result.get()) == PGRES_COPY_OUT;) {
        while (PQgetCopyData(handle, &row, 0) > 0)
            PQfreemem(row);
        while (PGresult *next = PQgetResult(handle))
            result.reset(next);
    }
    const QString code = PQresultErrorField(result.get(), PG_DIAG_SQLSTATE);
    return code.isEmpty() ? QString("passed") : QString("failed " + code);
}

QString locksOf(const Execution &execution)
{
    QStringList locks;
    for (const database::TableLock &lock : execution.locks)
        locks << lock.table + ' ' + lock.mode;
    return locks.join(", ");
}

QString valueIn(DatabaseReader &reader, const QString &sql)
{
    const auto result = reader.select(sql);
    return result ? result->rows.value(0).value(0).toString() : result.error().code;
}

database::Address furnish(Target &target, const QString &sql)
{
    database::Address address = target.address();
    address.user = address.database + "_app";
    address.password = "app";
    if (target.value(QString("SELECT to_regrole('%1')").arg(address.user)).isEmpty())
        target.execute(QString("CREATE ROLE %1 LOGIN PASSWORD 'app'").arg(address.user));
    const QString refusal =
        target.execute(QString("DROP SCHEMA IF EXISTS public, audit CASCADE; CREATE SCHEMA public AUTHORIZATION %1;"
                               "GRANT ALL ON DATABASE %2 TO %1; SET ROLE %1;")
                           .arg(address.user, address.database) +
                       sql + ";RESET ROLE");
    if (!refusal.isEmpty())
        qFatal("%s", qPrintable(refusal));
    return address;
}

QList<QByteArrayList> transactionTexts()
{
    return {
        {"INSERT INTO t VALUES (1); INSERT INTO t VALUES (1)"},
        {"INSERT INTO t VALUES (1); COMMIT; INSERT INTO t VALUES (2); SELECT 1/0"},
        {"INSERT INTO t VALUES (1); ROLLBACK; INSERT INTO t VALUES (2)"},
        {"INSERT INTO t VALUES (1); BEGIN; INSERT INTO t VALUES (2); ROLLBACK"},
        {"BEGIN; INSERT INTO t VALUES (1); END; SELEC 1"},
        {"BEGIN; INSERT INTO t VALUES (1); COMMIT; SELECT 'open"},
        {"BEGIN; INSERT INTO t VALUES (1); COMMIT; -- \xff"},
        {"\xef\xbb\xbfSELECT 1"},
        {"-- nothing\n", ";;"},
        {"BEGIN; INSERT INTO t VALUES (1)"},
        {"BEGIN; INSERT INTO t VALUES (1)", "INSERT INTO t VALUES (2)", "COMMIT"},
        {"BEGIN; INSERT INTO t VALUES (1)", "SELEC"},
        {"BEGIN; INSERT INTO t VALUES (1); COMMIT AND CHAIN; INSERT INTO t VALUES (2); ROLLBACK AND CHAIN; "
         "INSERT INTO t VALUES (3); COMMIT"},
        {"INSERT INTO t VALUES (1); COMMIT AND CHAIN"},
        {"INSERT INTO t VALUES (1); SAVEPOINT a"},
        {"BEGIN; SAVEPOINT a; INSERT INTO t VALUES (1); SAVEPOINT a; INSERT INTO t VALUES (2); RELEASE a; "
         "ROLLBACK TO a; INSERT INTO t VALUES (3); COMMIT"},
        {"BEGIN; SAVEPOINT a; COMMIT; BEGIN; ROLLBACK TO a"},
        {"BEGIN; INSERT INTO t VALUES (1); ROLLBACK TO migrascope_statement"},
        {"BEGIN; SAVEPOINT migrascope_statement; INSERT INTO t VALUES (1); ROLLBACK TO migrascope_statement; COMMIT"},
        {"LOCK t"},
        {"LOCK t; INSERT INTO t VALUES (1)"},
        {"DECLARE c CURSOR FOR SELECT 1"},
        {"DECLARE c CURSOR WITH HOLD FOR SELECT 1", "FETCH c"},
        {"BEGIN; DECLARE c CURSOR FOR TABLE t; COMMIT; ALTER TABLE t ADD m int; FETCH c"},
        {"INSERT INTO child VALUES (1)"},
        {"INSERT INTO child VALUES (1); INSERT INTO t VALUES (1)"},
        {"BEGIN; INSERT INTO child VALUES (1); COMMIT; INSERT INTO t VALUES (1)"},
        {"INSERT INTO t VALUES (1); INSERT INTO child VALUES (1)", "ALTER TABLE child ADD m int",
         "INSERT INTO child VALUES (2); INSERT INTO t VALUES (2)"},
        {"INSERT INTO t VALUES (1); INSERT INTO child VALUES (1); ALTER TABLE child ADD m int"},
        {"SET CONSTRAINTS ALL DEFERRED; INSERT INTO eager VALUES (1); INSERT INTO t VALUES (1)",
         "INSERT INTO eager VALUES (2); INSERT INTO t VALUES (2)"},
        {"SELECT 1", "CREATE TABLE late (n int REFERENCES t (n) INITIALLY DEFERRED); INSERT INTO late VALUES (1); "
                     "INSERT INTO t VALUES (1)"},
        {"BEGIN ISOLATION LEVEL SERIALIZABLE; INSERT INTO t VALUES (1); COMMIT"},
        {"SET lock_timeout = 1000; LOCK t; SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; INSERT INTO t VALUES (1)"},
        {"BEGIN READ ONLY; INSERT INTO t VALUES (1)"},
        {"SET TRANSACTION READ ONLY; SELECT 1; COMMIT; INSERT INTO t VALUES (1)"},
        {"SET search_path = ''; INSERT INTO public.t VALUES (1)", "INSERT INTO t VALUES (2)"},
        {"SET LOCAL search_path = ''; SELECT 1", "INSERT INTO t VALUES (2)"},
        {"SELECT set_config('search_path', '', true)", "INSERT INTO t VALUES (2)"},
        {"SET LOCAL search_path = nowhere; SET search_path = ''", "INSERT INTO t VALUES (2)"},
        {"CREATE VIEW pg_class AS SELECT 1/0; SET search_path = public, pg_catalog; INSERT INTO t VALUES (1); "
         "DROP VIEW public.pg_class; RESET search_path"},
        {"SET LOCAL ROLE pg_monitor; SELECT 1", "INSERT INTO t VALUES (1)"},
        {"SET ROLE pg_monitor; SELECT 1", "INSERT INTO public.t VALUES (1)"},
        {"CREATE TEMP TABLE brief (n int) ON COMMIT DROP; INSERT INTO brief VALUES (1)", "TABLE brief"},
        {"CREATE TEMP TABLE brief (n int) ON COMMIT DELETE ROWS; INSERT INTO brief VALUES (1)",
         "INSERT INTO t TABLE brief"},
        {"CREATE TYPE mood AS ENUM ('a'); ALTER TYPE mood ADD VALUE 'b'"},
        {"COPY (SELECT generate_series(1, 50000)) TO STDOUT; INSERT INTO t VALUES (1)"},
        {"PREPARE put AS INSERT INTO t VALUES (1); EXECUTE put; DEALLOCATE ALL; INSERT INTO t VALUES (2)"},
        {"CREATE FUNCTION one() RETURNS int BEGIN ATOMIC SELECT 0; SELECT 1; END; INSERT INTO t VALUES (one())"},
    };
}

QList<QByteArrayList> randomTransactionTexts(int count)
{
    const QByteArrayList statements{"BEGIN",
                                    "BEGIN",
                                    "BEGIN",
                                    "COMMIT",
                                    "COMMIT",
                                    "ROLLBACK",
                                    "COMMIT AND CHAIN",
                                    "SAVEPOINT a",
                                    "SAVEPOINT a; INSERT INTO t VALUES (#); ROLLBACK TO a",
                                    "RELEASE a",
                                    "LOCK t",
                                    "INSERT INTO t VALUES (#)",
                                    "INSERT INTO t VALUES (#)",
                                    "INSERT INTO t VALUES (#)",
                                    "INSERT INTO t VALUES (#)",
                                    "INSERT INTO child VALUES (#)",
                                    "DELETE FROM t WHERE n < #",
                                    "SET CONSTRAINTS ALL IMMEDIATE"};
    QRandomGenerator dice(1);
    QList<QByteArrayList> cases(count);
    for (QByteArrayList &texts : cases) {
        texts.resize(dice.bounded(1, 4));
        for (QByteArray &text : texts) {
            for (int left = dice.bounded(1, 5); left > 0; --left) {
                QByteArray statement = statements[dice.bounded(statements.size())];
                text += statement.replace('#', QByteArray::number(dice.bounded(9))) + ';';
            }
        }
    }
    return cases;
}

} // namespace migrascope::testing
