#include "models/database/postgres/running/rollback/shields.h"

#include "models/runbook/postgres_facts.h"

#include <QRegularExpression>

namespace migrascope::database::postgres {

std::optional<EngineError> Shields::alter(const QString &sql)
{
    const Reply reply = m_wire.command("SAVEPOINT migrascope_shields;" + sql.toUtf8() + ";RELEASE migrascope_shields");
    if (reply.error)
        m_wire.command("ROLLBACK TO migrascope_shields; RELEASE migrascope_shields");
    // A read-only transaction changes nothing in place either.
    return reply.error && reply.error->code == u"25006" ? std::nullopt : reply.error;
}

std::optional<EngineError> Shields::shieldSequences(const Reach &reach, const QByteArray &login)
{
    QStringList oids;
    for (const uint oid : reach.sequences.values() + m_originalFiles.keys())
        oids << QString::number(oid);
    if (oids.isEmpty() && !reach.movesAnySequence)
        return std::nullopt;
    const QByteArray withinRights = R"(EXISTS (
        SELECT FROM pg_roles r WHERE pg_has_role()" +
                                    login + R"(::oid, r.oid, 'MEMBER')
           AND (has_sequence_privilege(r.oid, seqrelid, 'USAGE, UPDATE')
                OR EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = seqrelid
                           AND deptype = 'i' AND has_any_column_privilege(r.oid, refobjid, 'INSERT, UPDATE')))))";
    const Reply found = m_wire.ask(
        "SELECT oid, relfilenode, oid::regclass AS name, seqincrement, relnamespace::regnamespace, relname "
        "FROM pg_sequence JOIN pg_class ON oid = seqrelid WHERE relpersistence <> 't' AND (oid = ANY (" +
        m_wire.array(oids) + "::oid[]) OR " + (reach.movesAnySequence ? withinRights : "false") + ") ORDER BY oid");
    if (found.error)
        return found.error;
    for (const QStringList &row : found.rows) {
        const uint oid = row[0].toUInt();
        const uint file = row[1].toUInt();
        if (m_originalFiles.value(oid, file) != file)
            continue;
        if (auto error = alter("ALTER SEQUENCE " + row[2] + " INCREMENT BY " + row[3])) {
            error->table = shownName(unquotedName(row[4]), row[5]);
            return error;
        }
        m_originalFiles.insert(oid, file);
    }
    return std::nullopt;
}

std::optional<EngineError> Shields::shieldEstimates(const SqlStatement &statement)
{
    static const QRegularExpression addsIndex(R"(\b(unique|primary|exclude)\b)",
                                              QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression only(R"(\bonly\b)", QRegularExpression::CaseInsensitiveOption);
    const QString text = QString::fromUtf8(statement.text.text());
    if (statement.kind != u"IndexStmt" && statement.kind != u"ReindexStmt" &&
        (statement.kind != u"AlterTableStmt" || !text.contains(addsIndex)))
        return std::nullopt;

    // The name is resolved on the migration's search path. If it cannot be, the statement will say why.
    const Reply named =
        m_wire.command("SAVEPOINT migrascope_shields; SELECT CAST(pg_catalog.to_regclass(" +
                       m_wire.literal(postgres_fact::of(statement, postgres_fact::relations)) + ") AS pg_catalog.oid)");
    m_wire.command("ROLLBACK TO migrascope_shields; RELEASE migrascope_shields");
    const QByteArray oid = named.rows.value(0).value(0).toLatin1();
    if (oid.isEmpty())
        return std::nullopt;
    const Reply tables = m_wire.ask(
        "WITH named (id) AS (SELECT coalesce((SELECT indrelid FROM pg_index WHERE indexrelid = " + oid + "), " + oid +
        "::oid)) SELECT oid::regclass FROM pg_class WHERE relkind IN ('r', 'm') AND pg_has_role(relowner, 'USAGE') "
        "AND oid >= 16384 AND oid IN (TABLE named" +
        (text.contains(only) ? "" : " UNION SELECT relid FROM named, pg_partition_tree(id)") + ") ORDER BY oid");
    for (const QStringList &row : tables.rows) {
        // No table has this option. The lock is weaker than the statement's own.
        if (auto error = alter("ALTER TABLE " + row[0] + " RESET (migrascope)"); error && error->code != u"55006")
            return error;
    }
    return tables.error;
}

void Shields::findAdvanced(const QByteArray &process)
{
    // nextval() keeps its lock to the very end, whatever is rolled back. The observer sees only sequences that stay.
    const QByteArray sql =
        "SELECT oid, relnamespace::regnamespace, relname FROM pg_class WHERE relkind = 'S' AND oid IN "
        "(SELECT relation FROM pg_lock_status() WHERE mode = 'RowExclusiveLock' AND pid = " +
        process + ") ORDER BY relname";
    Reply locked = m_observer.ask(sql);
    // After a cancel, any one query may be interrupted.
    if (locked.error)
        locked = m_observer.ask(sql);
    for (const QStringList &row : std::as_const(locked.rows)) {
        const QString name = shownName(unquotedName(row[1]), row[2]);
        if (m_originalFiles.contains(row[0].toUInt()) || m_advanced.contains(name))
            continue;
        // Merely to read a sequence takes the same lock.
        const Reply current = m_wire.ask("SELECT currval(" + row[0].toLatin1() + "::oid)");
        if (!current.error || current.error->code != u"55000")
            m_advanced << name;
    }
}

} // namespace migrascope::database::postgres
