#include "models/schema/ddl/sqlite/table_sql.h"

#include "models/schema/ddl/quoting.h"

#include <algorithm>

namespace migrascope::ddl::sqlite {
namespace {

QString conflictSql(const Entity &entity)
{
    return clauseFor(entity, "on conflict", "ON CONFLICT").toUpper();
}

QString labelSql(const Constraint &constraint)
{
    const QString name = constraint.properties.value("named", constraint.name);
    return name.isEmpty() ? QString() : "CONSTRAINT " + nameSql(name) + ' ';
}

} // namespace

QString nameSql(const QString &name)
{
    return quoted(Dialect::Sqlite, name);
}

bool isConstant(const QString &value)
{
    return !groupIn(value, R"(^([-+]?[\d.]\w*(?:\.\w*)?|x?'(?:[^']++|'')*+'|"[^"]*"|(?!current_)\w+)$)").isEmpty();
}

QString columnSql(const Column &column)
{
    // The engine gives a default without its brackets.
    QString value = column.defaultValue.value_or(QString());
    if (!isConstant(value) && groupIn(value, R"(^(current_\w+)$)").isEmpty())
        value = '(' + value + ')';
    return nameSql(column.name) + clauseIf(!column.type.isEmpty(), column.type) +
           clauseIf(!column.nullable, "NOT NULL" + conflictSql(column)) +
           clauseIf(column.defaultValue.has_value(), "DEFAULT " + value) +
           clauseIf(column.properties.contains("collation"),
                    "COLLATE " + nameSql(column.properties.value("collation"))) +
           clauseIf(column.properties.contains("generated"), "GENERATED ALWAYS AS " + column.properties.value("as") +
                                                                 ' ' + column.properties.value("generated").toUpper());
}

QString constraintSql(const Schema &schema, const Constraint &constraint)
{
    if (constraint.kind == Constraint::Kind::Check)
        return labelSql(constraint) + "CHECK " + constraint.expression;
    if (isForeignKey(constraint)) {
        Constraint key = constraint;
        if (key.properties.contains("to the primary key"))
            key.referencedColumns.clear();
        return labelSql(key) + foreignKeyClause(Dialect::Sqlite, key, schema) +
               clauseFor(key, "initially deferred", "DEFERRABLE INITIALLY DEFERRED");
    }
    return labelSql(constraint) + (constraint.kind == Constraint::Kind::Unique ? "UNIQUE " : "PRIMARY KEY ") +
           constraint.properties.value("keys", quotedList(Dialect::Sqlite, namesOf(constraint.columns))) +
           conflictSql(constraint);
}

const Column *columnHolding(const Table &table, const Constraint &constraint)
{
    const Span &statement = constraint.source;
    const auto found = std::ranges::find_if(table.columns, [&](const Column &column) {
        return column.source.file == statement.file && column.source.begin >= statement.begin &&
               column.source.end <= statement.end;
    });
    return found != table.columns.end() && statement.text().startsWith("alter", Qt::CaseInsensitive) ? &*found
                                                                                                     : nullptr;
}

QString columnSql(const Schema &schema, const Table &table, const Column &column)
{
    QString sql = columnSql(column);
    for (const Constraint &constraint : table.constraints) {
        if (columnHolding(table, constraint) == &column)
            sql += ' ' + constraintSql(schema, constraint).remove("FOREIGN KEY (" + nameSql(column.name) + ") ");
    }
    return sql;
}

QString tableSql(const Schema &schema, const Table &table, const QString &name)
{
    if (table.properties.contains("using"))
        return "CREATE VIRTUAL TABLE " + nameSql(name) + " USING " + nameSql(table.properties.value("using")) +
               table.properties.value("arguments");
    const Constraint *primary = table.primaryKey();
    const bool isInline = primary && primary->columns.size() == 1 && !primary->properties.contains("keys");
    QStringList elements;
    for (const Column &column : table.columns) {
        elements << columnSql(schema, table, column);
        if (isInline && primary->columns.first().name == column.name)
            elements.last() += ' ' + labelSql(*primary) + "PRIMARY KEY" + clauseFor(*primary, "desc", "DESC") +
                               conflictSql(*primary) + clauseFor(*primary, "autoincrement", "AUTOINCREMENT");
    }
    for (const Constraint &constraint : table.constraints) {
        if ((&constraint != primary || !isInline) && !columnHolding(table, constraint))
            elements << constraintSql(schema, constraint);
    }
    QStringList options{clauseFor(table, "strict", "STRICT"), clauseFor(table, "without rowid", "WITHOUT ROWID")};
    options.removeAll(QString());
    return "CREATE TABLE " + nameSql(name) + ' ' + bracketedLines(elements) + options.join(',');
}

QString indexSql(const Table &table, const Index &index)
{
    QStringList keys;
    for (const Reference &key : index.columns)
        keys << (key.id != 0 ? nameSql(key.name) : key.name) +
                    clauseFor(index, QString("key %1").arg(keys.size() + 1), {});
    return "CREATE" + clauseIf(index.unique, "UNIQUE") + " INDEX " + nameSql(index.name) + " ON " +
           nameSql(table.name) + " (" + keys.join(", ") + ')' +
           clauseIf(!index.predicate.isEmpty(), "WHERE " + index.predicate);
}

QString viewSql(const Table &view)
{
    return "CREATE VIEW " + nameSql(view.name) + clauseFor(view, "columns", {}) + " AS\n" + view.definition;
}

bool isShadowTable(const Schema &schema, const Table &table)
{
    static const QStringList suffixes{"config", "content", "data",   "docsize",  "idx", "node",
                                      "parent", "rowid",   "segdir", "segments", "stat"};
    const TablePtr owner =
        suffixes.contains(table.name.section('_', -1)) ? schema.table({}, table.name.section('_', 0, -2)) : nullptr;
    return owner && owner->properties.contains("using") && owner->source.begin == table.source.begin;
}

} // namespace migrascope::ddl::sqlite
