#include "models/database/postgres/running/lock_observer.h"

#include "models/runbook/postgres_facts.h"
#include "models/schema/ddl/quoting.h"

namespace migrascope::database::postgres {

LockObserver::~LockObserver()
{
    if (m_observer.isInTransaction())
        m_observer.command("ROLLBACK");
}

void LockObserver::holdUp(const SqlStatement &statement, Wire &runner, const TableWatch &tables)
{
    const QStringList names = statement.facts.value(postgres_fact::relations);
    if (names.isEmpty())
        return;
    // Under a short time-out of the migration's own, the wait could make it fail.
    const Reply timeouts = runner.command("SHOW lock_timeout; SHOW statement_timeout");
    if (std::ranges::any_of(timeouts.rows, [](const QStringList &row) { return row[0].endsWith("ms"); }))
        return;
    // The names are resolved on the migration's search path. An index stands for its table.
    const Reply found = runner.command(
        "SELECT coalesce((SELECT indrelid FROM pg_catalog.pg_index WHERE indexrelid OPERATOR(pg_catalog.=) r), r) "
        "FROM pg_catalog.unnest(" +
        runner.array(names) +
        ") WITH ORDINALITY AS n (name, place), CAST(pg_catalog.to_regclass(name) AS pg_catalog.oid) AS r "
        "ORDER BY place DESC");
    m_observer.command("BEGIN ISOLATION LEVEL READ COMMITTED");
    for (const QStringList &row : found.rows) {
        const auto table = tables.table(row[0].toUInt());
        if (!table)
            continue;
        const QByteArray name = ddl::quoted(Dialect::Postgres, table->space).toUtf8() + '.' +
                                ddl::quoted(Dialect::Postgres, table->name).toUtf8();
        if (m_observer.command("SAVEPOINT gate; LOCK ONLY " + name + " IN SHARE UPDATE EXCLUSIVE MODE NOWAIT").error)
            m_observer.command("ROLLBACK TO gate; RELEASE gate");
        else
            ++m_gates;
    }
    if (m_gates == 0)
        m_observer.command("ROLLBACK");
}

void LockObserver::look()
{
    const Reply reply = m_observer.ask("SELECT relation, mode, granted FROM pg_lock_status() WHERE pid = " + m_process +
                                       " AND (locktype = 'relation' OR NOT granted)");
    addLocks(m_locks, reply.rows);
    const bool waits = std::ranges::any_of(reply.rows, [](const QStringList &row) { return row[2] == u"f"; });
    if (m_gates == 0 || (!waits && !reply.error))
        return;
    m_gates = reply.error ? 0 : m_gates - 1;
    m_observer.command(m_gates == 0 ? "ROLLBACK" : "ROLLBACK TO gate; RELEASE gate");
}

} // namespace migrascope::database::postgres
