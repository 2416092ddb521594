#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"
#include "models/schema/ddl/type_range.h"

namespace migrascope::ddl::postgres {
namespace {

/// Within one of these the server converts by itself.
QString castFamily(const QString &type)
{
    static const QStringList numbers{"smallint", "integer", "bigint", "numeric", "real", "double precision"};
    static const QStringList texts{"text", "character varying", "character"};
    const QString element = bareType(type).remove("[]");
    const QString family = numbers.contains(element)                               ? "number"
                           : texts.contains(element)                               ? "text"
                           : element == u"date" || element.startsWith("timestamp") ? "moment"
                           : element == u"jsonb"                                   ? "json"
                                                                                   : element;
    return type.endsWith("[]") ? family + "[]" : family;
}

/// A cast to a sized type would cut values without a word, so the size is left to the assignment.
QString usingSql(const Column &was, const Column &now, bool isUserType)
{
    const QString from = castFamily(was.type);
    const QString to = castFamily(now.type);
    const QString name = nameSql(now.name);
    if (to == u"text" || (from == to && !isUserType))
        return {};
    if (from == u"boolean" && to == u"number")
        return " USING " + name + "::integer";
    if (from == u"number" && to == u"boolean")
        return " USING " + name + " <> 0";
    if (to == from + "[]")
        return " USING CASE WHEN " + name + " IS NOT NULL THEN ARRAY[" + name + "] END";
    if (from == to + "[]")
        return " USING " + name + "[1]";
    const QString target = to == u"text[]" ? to : to == u"bit" ? "varbit" : bareType(now.type);
    return " USING " + name + (from == u"text" ? "::" : "::text::") + target;
}

/// The default and NOT NULL that a column has when the parent's column has been dealt with.
Column startOf(const Plan &plan, const Key &key)
{
    const Table &table = *plan.to.table(key.first);
    const Column &goal = *findPart(table.columns, key.second);
    const Key parentKey = plan.parentColumn(plan.to, table, goal.name);
    const Column *parent = parentKey == Key() ? nullptr : plan.to.table(parentKey.first)->column(goal.name);
    if (plan.comes(key))
        return parent && goal.inherited ? *parent : goal;
    Column start = *findPart(plan.from.table(key.first)->columns, key.second);
    if (plan.losesDefault(key))
        start.defaultValue.reset();
    else if (!plan.changesDefault(key))
        start.defaultValue = goal.defaultValue;
    if (parent && plan.stays(parentKey)) {
        if (plan.changesDefault(parentKey))
            start.defaultValue = parent->defaultValue;
        if (findPart(plan.from.table(parentKey.first)->columns, parent->id)->nullable != parent->nullable)
            start.nullable = parent->nullable;
    }
    return start;
}

} // namespace

Statements adjustingColumn(const Table &table, const Column &start, const Column &column)
{
    const QString alter = alterSql(table) + "ALTER COLUMN " + nameSql(column.name);
    Statements statements;
    if (start.defaultValue != column.defaultValue)
        statements << Statement{alter +
                                (column.defaultValue ? " SET DEFAULT " + *column.defaultValue : " DROP DEFAULT")};
    if (start.nullable != column.nullable && !table.isView())
        statements << Statement{.sql = alter + (column.nullable ? " DROP NOT NULL" : " SET NOT NULL"),
                                .alters = {Key{table.id, column.id}}};
    return statements;
}

Statements makingColumn(const Plan &plan, const Table &table, const Column &column)
{
    const Key key{table.id, column.id};
    if (table.isView() && !plan.stays(key))
        return {};
    const Key parent = plan.parentColumn(plan.to, table, column.name);
    const NamedObjectPtr sequence = sequenceMadeBy(plan, table, column);
    const QList<Key> sequences = sequence ? QList{Key{sequence->id, 0}} : QList<Key>();
    if (plan.comes(key) && !(column.inherited && parent != Key()))
        return {Statement{alterSql(table) + "ADD " + columnKeyword(table) + ' ' +
                              columnSql(plan.to, table, column, sequence != nullptr),
                          QList{key} + sequences}};

    const Column start = startOf(plan, key);
    const QString alter = alterSql(table) + "ALTER " + columnKeyword(table) + ' ' + nameSql(column.name);
    Statements statements;
    if (plan.isRetyped(key) && !plan.isRetyped(parent)) {
        const bool converts =
            plan.isRecast(key) && table.kind == Table::Kind::Table && !table.properties.contains("server");
        statements << Statement{.sql = alter + " TYPE " + typeSql(column) +
                                       (converts ? usingSql(start, column, typeIdOf(plan.to, column) != 0) : QString()),
                                .alters = {key}};
    }
    statements << adjustingColumn(table, start, column);
    const QString identity = column.properties.value("identity");
    if (sequence)
        statements << Statement{alter + " ADD " + identitySql(plan.to, table, column), sequences};
    else if (!identity.isEmpty() && identity != start.properties.value("identity"))
        statements << Statement{alter + " SET GENERATED " + identity.toUpper()};
    return statements;
}

} // namespace migrascope::ddl::postgres
