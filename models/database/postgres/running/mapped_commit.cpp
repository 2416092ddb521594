#include "models/database/postgres/running/mapped_commit.h"

#include "models/runbook/postgres_facts.h"
#include "models/schema/ddl/quoting.h"

namespace migrascope::database::postgres {
namespace {

/// What it acts on may be gone, which is no error.
void tryCommand(Wire &wire, const QByteArray &sql)
{
    if (wire.command("SAVEPOINT migrascope_tries;" + sql + ";RELEASE migrascope_tries").error)
        wire.command("ROLLBACK TO migrascope_tries; RELEASE migrascope_tries");
}

QByteArray temporaryTable(const QString &name)
{
    return "pg_temp." + ddl::quoted(Dialect::Postgres, name).toUtf8();
}

} // namespace

void MappedCommit::expect(const SqlStatement &statement, Wire &wire)
{
    const QStringList local = statement.facts.value(postgres_fact::localSettings);
    for (const QString &name : local) {
        if (std::ranges::any_of(m_localSettings, [&](const auto &setting) { return setting.first == name; }))
            continue;
        const Reply before = wire.command("SAVEPOINT migrascope_tries; SELECT pg_catalog.current_setting(" +
                                          wire.literal(name) + ", true)");
        wire.command("ROLLBACK TO migrascope_tries; RELEASE migrascope_tries");
        m_localSettings.prepend({name, before.rows.value(0).value(0)});
    }
    // A plain SET outlasts an earlier SET LOCAL. RESET ALL has no name, and leaves the role alone.
    if (statement.kind == u"VariableSetStmt" && local.isEmpty()) {
        const QString name = postgres_fact::of(statement, postgres_fact::name);
        m_localSettings.removeIf([&](const auto &setting) {
            return name.isEmpty() ? setting.first != u"role" && setting.first != u"session_authorization"
                                  : setting.first == name;
        });
    }
    m_dropped << statement.facts.value(postgres_fact::droppedOnCommit);
    m_emptied << statement.facts.value(postgres_fact::emptiedOnCommit);
    m_mayHaveCursors = m_mayHaveCursors || statement.kind == u"DeclareCursorStmt" || statement.kind == u"DoStmt";
}

tl::expected<QByteArray, EngineError> MappedCommit::constraintCheck(Wire &wire)
{
    // By name, since SET CONSTRAINTS ALL would also decide the mode of those that are made later.
    const Reply found = wire.ask(R"(
        SELECT format('%s.%I', connamespace::regnamespace, conname), bool_and(condeferred) FROM pg_constraint
        WHERE (connamespace, conname) IN (SELECT connamespace, conname FROM pg_constraint WHERE condeferrable)
          AND has_schema_privilege(connamespace, 'USAGE') AND NOT pg_is_other_temp_schema(connamespace)
        GROUP BY connamespace, conname)");
    if (found.error)
        return tl::make_unexpected(*found.error);
    QStringList all;
    QStringList deferred;
    for (const QStringList &row : found.rows) {
        all << row[0];
        if (row[1] == u"t")
            deferred << row[0];
    }
    const auto set = [](const QStringList &names, const char *mode) {
        return names.isEmpty() ? QByteArray() : "SET CONSTRAINTS " + names.join(',').toUtf8() + mode;
    };
    return set(all, " IMMEDIATE;") + set(deferred, " DEFERRED;");
}

void MappedCommit::complete(Wire &wire)
{
    if (m_mayHaveCursors) {
        const Reply cursors = wire.ask("SELECT quote_ident(name) FROM pg_cursors WHERE NOT is_holdable AND name <> ''");
        for (const QStringList &row : cursors.rows)
            tryCommand(wire, "CLOSE " + row[0].toUtf8());
    }
    for (const QString &name : std::as_const(m_dropped))
        tryCommand(wire, "DROP TABLE " + temporaryTable(name) + " CASCADE");
    for (const QString &name : std::as_const(m_emptied))
        tryCommand(wire, "TRUNCATE " + temporaryTable(name));
    for (const auto &[name, value] : std::as_const(m_localSettings)) {
        tryCommand(wire, "SELECT pg_catalog.set_config(" + wire.literal(name) + ',' +
                             (value.isNull() ? QByteArray("NULL") : wire.literal(value)) + ", false)");
    }
    forget();
}

void MappedCommit::forget()
{
    m_localSettings.clear();
    m_dropped.clear();
    m_mayHaveCursors = false;
}

} // namespace migrascope::database::postgres
