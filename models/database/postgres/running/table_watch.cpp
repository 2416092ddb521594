#include "models/database/postgres/running/table_watch.h"

#include "models/runbook/postgres_facts.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

const QStringList &lockModes()
{
    static const QStringList modes{
        "AccessShareLock", "RowShareLock",          "RowExclusiveLock", "ShareUpdateExclusiveLock",
        "ShareLock",       "ShareRowExclusiveLock", "ExclusiveLock",    "AccessExclusiveLock"};
    return modes;
}

// What initdb made has an oid below 16384.
constexpr auto userTablesSql = "SELECT relnamespace::regnamespace, relname, relfilenode, reltablespace, oid "
                               "FROM pg_class WHERE relkind IN ('r', 'p', 'm') AND relpersistence <> 't'";
constexpr auto ownLocksSql = " WHERE l.pid = pg_backend_pid() AND l.locktype = 'relation' AND l.relation >= 16384";

TableWatch::Table tableIn(const QStringList &row, int first)
{
    return {unquotedName(row[first]), row[first + 1], row[first + 2].toUInt(), row[first + 3].toUInt()};
}

} // namespace

void addLocks(LockStrengths &locks, const QList<QStringList> &rows)
{
    for (const QStringList &row : rows) {
        int &strength = locks[row[0].toUInt()];
        strength = std::max(strength, static_cast<int>(lockModes().indexOf(row[1])) + 1);
    }
}

Result<> TableWatch::prepare(Wire &wire)
{
    if (m_isCurrent)
        return {};
    const Reply tables = wire.ask(userTablesSql + QByteArray(" AND oid >= 16384"));
    const Reply locks = wire.ask("SELECT relation, mode FROM pg_lock_status() l" + QByteArray(ownLocksSql));
    if (tables.error || locks.error)
        return tl::make_unexpected(wire.explain(tables.error ? *tables.error : *locks.error));
    m_tables.clear();
    for (const QStringList &row : tables.rows)
        m_tables.insert(row.last().toUInt(), tableIn(row, 0));
    m_held.clear();
    addLocks(m_held, locks.rows);
    m_kept.removeIf([&](LockStrengths::iterator kept) { return m_held.value(kept.key()) < kept.value(); });
    m_isCurrent = true;
    return {};
}

std::optional<TableWatch::Table> TableWatch::table(uint oid) const
{
    return m_tables.contains(oid) ? std::optional(m_tables.value(oid)) : std::nullopt;
}

void TableWatch::reportLocks(const LockStrengths &locks, Execution &execution)
{
    for (auto lock = locks.begin(); lock != locks.end(); ++lock) {
        if (lock.value() <= m_held.value(lock.key()))
            continue;
        m_held.insert(lock.key(), lock.value());
        if (const auto locked = table(lock.key()); locked && !m_madeInTransaction.contains(lock.key()))
            execution.locks.append({shownName(locked->space, locked->name), lockModes()[lock.value() - 1]});
    }
    std::ranges::sort(execution.locks, {}, &TableLock::table);
}

void TableWatch::noteHiddenLocks(const SqlStatement &statement, Execution &execution) const
{
    const QStringList named = statement.facts.value(postgres_fact::relations);
    QStringList hidden;
    for (auto kept = m_kept.begin(); kept != m_kept.end(); ++kept) {
        const auto locked = table(kept.key());
        if (!locked || m_held.value(kept.key()) > kept.value())
            continue;
        const QString ending = '"' + QString(locked->name).replace('"', R"("")") + '"';
        if (std::ranges::any_of(named, [&](const QString &name) { return name.endsWith(ending); }))
            hidden << shownName(locked->space, locked->name);
    }
    hidden.sort();
    if (!hidden.isEmpty()) {
        execution.notes << Tr::tr("Its lock on %1 cannot be measured: the rehearsal still holds one from an earlier "
                                  "transaction.")
                               .arg(hidden.join(", "));
    }
}

Result<> TableWatch::measure(Wire &wire, const QByteArray &first, const SqlStatement &statement, Execution &execution)
{
    // OFFSET keeps the planner from reading all of pg_class for a join.
    static const QByteArray sql = "SELECT l.relation, l.mode, t.* FROM pg_lock_status() l LEFT JOIN LATERAL (" +
                                  QByteArray(userTablesSql) + " AND oid = l.relation OFFSET 0) t ON true" + ownLocksSql;
    const Reply reply = wire.ask(sql, first);
    if (reply.error)
        return tl::make_unexpected(wire.explain(*reply.error));
    LockStrengths locks;
    addLocks(locks, reply.rows);
    reportLocks(locks, execution);
    noteHiddenLocks(statement, execution);

    for (const QStringList &row : reply.rows) {
        const uint oid = row[0].toUInt();
        if (row.last().isEmpty()) {
            m_tables.remove(oid);
            continue;
        }
        const Table now = tableIn(row, 2);
        const std::optional<Table> before = table(oid);
        m_tables.insert(oid, now);
        if (!before) {
            m_madeInTransaction << oid;
            m_madeInQuery << oid;
            continue;
        }
        // A rewrite fills a transient table, whose oid names the new file and stays locked. TRUNCATE makes none.
        const bool copiedRows = locks.contains(now.file) || now.tablespace != before->tablespace;
        if (now.file != before->file && copiedRows && !isNew(oid))
            execution.rewrites << shownName(now.space, now.name);
    }
    execution.rewrites.sort();
    // This renames tables without locking them.
    if (statement.kind == u"RenameStmt" && postgres_fact::of(statement, postgres_fact::objectType) == u"OBJECT_SCHEMA")
        forget();
    return {};
}

Result<> TableWatch::compareAll(Wire &wire, Execution &execution)
{
    const QHash<uint, Table> before = m_tables;
    forget();
    const Result<> read = prepare(wire);
    for (auto now = m_tables.cbegin(); now != m_tables.cend(); ++now) {
        if (before.contains(now.key()) && before.value(now.key()).file != now->file)
            execution.rewrites << shownName(now->space, now->name);
    }
    execution.rewrites.sort();
    return read;
}

void TableWatch::endTransaction(bool keepsLocks)
{
    m_madeInTransaction.clear();
    if (!keepsLocks)
        m_held.clear();
    m_kept = m_held;
}

} // namespace migrascope::database::postgres
