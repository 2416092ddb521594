#include "formats/revisium/runbook/value_sql.h"

#include "models/schema/ddl/quoting.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// SQLite's functions take 127 arguments.
constexpr qsizetype mostMembersPerCall = 60;

QString inCalls(const QString &function, QString object, const QStringList &arguments)
{
    for (qsizetype first = 0; first < arguments.size(); first += mostMembersPerCall)
        object = function + '(' + object + ", " + arguments.mid(first, mostMembersPerCall).join(", ") + ')';
    return object;
}

} // namespace

bool ValueSql::canAddress(const QString &key) const
{
    if (m_dialect == Dialect::Postgres)
        return !key.contains(QChar::Null);
    const auto isEscaped = [](QChar each) { return each == '"' || each == '\\' || each < ' '; };
    return !key.isEmpty() && std::ranges::none_of(key, isEscaped);
}

QString ValueSql::pathTo(const QString &key) const
{
    return ddl::literal(m_dialect, m_dialect == Dialect::Postgres ? key : "$.\"" + key + '"');
}

SqlValue ValueSql::member(const SqlValue &object, const QString &key) const
{
    return {QString(m_dialect == Dialect::MySql ? "JSON_EXTRACT(%1, %2)" : "(%1 -> %2)").arg(object.sql, pathTo(key)),
            Storage::Json, true};
}

QString ValueSql::withMembers(const QString &object, const Members &members, bool addsMissing) const
{
    QString result = object;
    QStringList arguments;
    for (const auto &[key, json] : members) {
        if (m_dialect == Dialect::Postgres)
            result = QString("jsonb_set(%1, ARRAY[%2], COALESCE(%3, 'null'), %4)")
                         .arg(result, pathTo(key), json, addsMissing ? "true" : "false");
        else
            arguments << QString(m_dialect == Dialect::MySql ? "%1, JSON_EXTRACT(%2, '$')" : "%1, json(%2)")
                             .arg(pathTo(key), json);
    }
    return inCalls(addsMissing ? "json_set" : "json_replace", result, arguments);
}

QString ValueSql::withoutMembers(const QString &object, const QStringList &keys) const
{
    QStringList paths;
    for (const QString &key : keys)
        paths << pathTo(key);
    if (m_dialect == Dialect::Postgres && !keys.isEmpty())
        return '(' + object + " - ARRAY[" + paths.join(", ") + "])";
    return inCalls("json_remove", object, paths);
}

SqlValue ValueSql::changedObject(const SqlValue &object, const QString &changed) const
{
    // Only PostgreSQL refuses to look for a key in a null.
    if (m_dialect != Dialect::Postgres)
        return {changed, Storage::Json, object.mayBeNull};
    return {QString("CASE jsonb_typeof(%1) WHEN 'object' THEN %2 ELSE %1 END").arg(object.sql, changed), Storage::Json,
            object.mayBeNull};
}

SqlValue ValueSql::firstItem(const SqlValue &list) const
{
    return {QString(m_dialect == Dialect::MySql ? "JSON_EXTRACT(%1, '$[0]')" : "(%1 -> 0)").arg(list.sql),
            Storage::Json, true};
}

SqlValue ValueSql::listOf(const SqlValue &item) const
{
    return {QString(m_dialect == Dialect::Postgres ? "jsonb_build_array(%1)"
                    : m_dialect == Dialect::MySql  ? "CONCAT('[', %1, ']')"
                                                   : "('[' || %1 || ']')")
                .arg(asJson(item).sql)};
}

SqlValue ValueSql::eachItem(const SqlValue &list, const QString &alias) const
{
    if (m_dialect == Dialect::Postgres)
        return {alias + ".value"};
    return {QString(m_dialect == Dialect::MySql ? "JSON_EXTRACT(%1, CONCAT('$[', %2.place - 1, ']'))"
                                                : "(%1 -> %2.fullkey)")
                .arg(list.sql, alias)};
}

SqlValue ValueSql::mappedItems(const SqlValue &list, const QString &alias, const QString &newItem) const
{
    // Each aggregate names the alias. One that read only the row would be taken for the outer statement's.
    const char *pattern = "CASE json_type(%1) WHEN 'array' THEN (SELECT json_group_array(json(%3)) "
                          "FILTER (WHERE %2.key >= 0) FROM json_each(%1) AS %2) ELSE %1 END";
    if (m_dialect == Dialect::Postgres)
        pattern = "CASE jsonb_typeof(%1) WHEN 'array' THEN (SELECT COALESCE(jsonb_agg(%3 ORDER BY %2.place), '[]') "
                  "FROM jsonb_array_elements(%1) WITH ORDINALITY AS %2 (value, place)) ELSE %1 END";
    if (m_dialect == Dialect::MySql)
        pattern = "CASE JSON_TYPE(%1) WHEN 'ARRAY' THEN (SELECT CONCAT('[', COALESCE(GROUP_CONCAT(COALESCE(%3, 'null') "
                  "ORDER BY %2.place), ''), ']') FROM JSON_TABLE(%1, '$[*]' COLUMNS (place FOR ORDINALITY)) AS %2 "
                  "WHERE %1 IS NOT NULL) ELSE %1 END";
    return {QString(pattern).arg(list.sql, alias, newItem), Storage::Json, list.mayBeNull};
}

} // namespace migrascope::revisium
