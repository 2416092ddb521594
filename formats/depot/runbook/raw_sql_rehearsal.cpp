#include "formats/depot/runbook/raw_sql_rehearsal.h"

#include "formats/depot/sql/expanded_sql.h"
#include "formats/sql/splitting.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope::depot {
namespace {

QStringList schemasNamedBy(const RawSql &raw)
{
    QStringList schemas;
    for (const Substitution &each : substitutionsIn(raw.sql.text())) {
        if (each.isAlias)
            schemas << raw.schemaOf(each.name);
    }
    schemas.removeDuplicates();
    return schemas;
}

} // namespace

RawSqlRehearsal::RawSqlRehearsal(const History &history, const Rollout &rollout, const RowSupply &supply)
    : m_definitions(rollout.deployment.package.definitions), m_supply(supply)
{
    for (int i = 0; i < std::ssize(history.migrations); ++i) {
        const RawSql *raw = rollout.rawSqlAt(i);
        if (!raw || !history.migrations[i].skipReason.isEmpty() || raw->dialect != u"aurora" ||
            supply.request.dialect != Dialect::Postgres)
            continue;
        for (const QString &schema : schemasNamedBy(*raw))
            m_named << schema;
    }
}

StandIn *RawSqlRehearsal::change(const Definition &definition)
{
    if (!m_named.contains(definition.name))
        return nullptr;
    return &m_changed.insert_or_assign(definition.name, StandIn(definition)).first->second;
}

Actions RawSqlRehearsal::actionsOf(const RawSql &raw)
{
    if (const QString reason = whyNotTried(raw); !reason.isEmpty()) {
        m_hasPassedOver = m_hasPassedOver || raw.dialect == u"aurora";
        return {Simulation{
            .span = raw.sql.span(), .summary = QString::fromUtf8(raw.sql.text()).trimmed(), .whyNotTried = reason}};
    }
    const ExpandedSql sql(raw.sql, [&](const Substitution &each) {
        return each.isAlias ? tableFor(raw.schemaOf(each.name)).value_or(QString()) : sampleOfPlaceholder(each.name);
    });
    Query query = sql::queryOf(Dialect::Postgres, sql.excerpt());
    query.text = Excerpt::derived(raw.sql.span(), query.text.text());
    for (SqlStatement &statement : query.statements) {
        const Excerpt &text = statement.text;
        statement.text =
            Excerpt::derived(sql.inFile(text.spanOf(0, static_cast<int>(text.text().size()))), text.text());
    }
    query.adviceOnFailure =
        Tr::tr("Depot does not publish its tables' layout. A table in %1 is assumed to have a column for each "
               "property, in lower snake case, and has nothing that earlier deployments added by raw SQL.")
            .arg(standInSpace);
    if (m_hasPassedOver)
        query.adviceOnFailure += ' ' + Tr::tr("This SQL may also need an entry before it that was not tried.");
    return standInsFor(raw) << query;
}

QString RawSqlRehearsal::whyNotTried(const RawSql &raw) const
{
    if (raw.dialect != u"aurora")
        return Tr::tr("This SQL is for Snowflake, and runs only where the dataset is there.");
    if (m_supply.request.dialect != Dialect::Postgres)
        return Tr::tr("This SQL is for Aurora. A dry run on PostgreSQL tries it.");
    for (const QString &schema : schemasNamedBy(raw)) {
        if (const auto table = tableFor(schema); !table)
            return table.error();
    }
    return {};
}

tl::expected<QString, QString> RawSqlRehearsal::tableFor(const QString &schema) const
{
    const auto changed = m_changed.find(schema);
    if (changed == m_changed.end() && m_supply.request.hasTarget)
        return m_supply.tableOf(schema).map(
            [](const TablePtr &table) { return ddl::quoted(Dialect::Postgres, table->space, table->name); });
    const Definition *definition = definitionNamed(m_definitions, schema);
    if (!isObject(definition) || definition->flawed)
        return tl::make_unexpected(
            Tr::tr("\"%1\" is no object of the package, so no table can stand in for it.").arg(schema));
    if (changed != m_changed.end() && !changed->second.whyGivenUp().isEmpty())
        return tl::make_unexpected(changed->second.whyGivenUp());
    return StandIn(*definition).name();
}

Actions RawSqlRehearsal::standInsFor(const RawSql &raw)
{
    Actions actions;
    for (const QString &schema : schemasNamedBy(raw)) {
        const auto changed = m_changed.find(schema);
        const bool isChanged = changed != m_changed.end();
        if (m_made.contains(schema) || (!isChanged && m_supply.request.hasTarget))
            continue;
        m_made << schema;
        const StandIn table = isChanged ? changed->second : StandIn(*definitionNamed(m_definitions, schema));
        actions << Simulation{raw.sql.span(), (isChanged ? Tr::tr("%1 stands in for %2, with its migrated rows")
                                                         : Tr::tr("%1 stands in for %2, with no rows"))
                                                  .arg(table.name(), schema)};
        for (const QString &statement : table.statements())
            actions << sql::queryOf(Dialect::Postgres, Excerpt::derived(raw.span, statement.toUtf8()),
                                    Query::Origin::Bookkeeping);
    }
    return actions;
}

} // namespace migrascope::depot
