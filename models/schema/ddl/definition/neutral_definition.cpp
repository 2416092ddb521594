#include "models/schema/ddl/comments.h"
#include "models/schema/ddl/definition/writers.h"
#include "models/schema/ddl/quoting.h"
#include "models/schema/ddl/sql_text.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace migrascope::ddl {
namespace {

/// SQLite's are the quotes of the standard, and it needs none for capitals.
constexpr Dialect standardQuotes = Dialect::Sqlite;

/// Outside its strings it has nothing that could begin a comment or a quotation, or end the statement.
bool isSelfContained(const QString &text)
{
    static const QRegularExpression plain(R"(\A(?:'(?:[^'\\]|'')*+'|(?!--|/\*)[\w ()\[\]<>,.:|?*/+-])*+\z)");
    return plain.match(text).hasMatch();
}

QString neutralValue(const QString &value)
{
    if (const QJsonValue json = QJsonDocument::fromJson('[' + value.toUtf8() + ']').array().at(0); json.isString())
        return literal(standardQuotes, json.toString());
    return isSelfContained(value) && !value.isEmpty() ? value : literal(standardQuotes, value);
}

QStringList remarksOn(const Entity &entity)
{
    QStringList remarks;
    for (auto each = entity.properties.begin(); each != entity.properties.end(); ++each)
        remarks << (each->isEmpty() ? each.key() : each.key() + ": " + *each);
    if (!entity.comment.isEmpty())
        remarks << entity.comment;
    return remarks;
}

QString trailingRemarks(const Entity &entity)
{
    const QStringList remarks = remarksOn(entity);
    return remarks.isEmpty() ? QString() : " -- " + onOneLine(remarks.join(", "));
}

QString neutralColumn(const Column &column)
{
    return quoted(standardQuotes, column.name) +
           clauseIf(!column.type.isEmpty(),
                    isSelfContained(column.type) ? column.type : quoted(standardQuotes, column.type)) +
           clauseIf(!column.nullable, "NOT NULL") +
           (column.defaultValue ? " DEFAULT " + neutralValue(*column.defaultValue) : QString());
}

QString neutralConstraint(const Schema &schema, const Constraint &key)
{
    using enum Constraint::Kind;
    const QString columns = quotedList(standardQuotes, namesOf(key.columns));
    const QString expression = key.expression.startsWith('(') ? key.expression : '(' + key.expression + ')';
    return (key.name.isEmpty() ? QString() : "CONSTRAINT " + quoted(standardQuotes, key.name) + ' ') +
           (key.kind == PrimaryKey   ? "PRIMARY KEY " + columns
            : key.kind == Unique     ? "UNIQUE " + columns
            : key.kind == ForeignKey ? foreignKeyClause(standardQuotes, key, schema)
            : key.kind == Check      ? "CHECK " + expression
                                     : "EXCLUDE " + expression) +
           clauseIf(!key.validated, "NOT VALID");
}

QString neutralIndex(const Table &table, const Index &index)
{
    QStringList keys;
    for (const Reference &key : index.columns)
        keys << (key.id != 0 ? quoted(standardQuotes, key.name) : key.name);
    return terminated("CREATE" + clauseIf(index.unique, "UNIQUE") + " INDEX " + quoted(standardQuotes, index.name) +
                      " ON " + quoted(standardQuotes, table.space, table.name) + " (" + keys.join(", ") + ')' +
                      clauseIf(!index.predicate.isEmpty(), "WHERE " + index.predicate)) +
           trailingRemarks(index);
}

QString indentedComment(const QString &text)
{
    return commented(text).replace("\n-- ", "\n--     ").replace(0, 2, "--    ");
}

} // namespace

QStringList neutralDefinition(const Schema &schema, const Table &table)
{
    static const QStringList keywords{"TABLE", "VIEW", "MATERIALIZED VIEW", "TYPE"};
    QStringList lines;
    for (const QString &remark : remarksOn(table))
        lines << commented(onOneLine(remark));
    lines << "CREATE " + keywords[static_cast<int>(table.kind)] + ' ' +
                 quoted(standardQuotes, table.space, table.name) +
                 clauseIf(table.kind == Table::Kind::Structure, "AS") + " (";
    qsizetype left = table.columns.size() + table.constraints.size();
    const auto add = [&](const QString &element, const Entity &part) {
        lines << "    " + element + (--left > 0 ? "," : "") + trailingRemarks(part);
    };
    for (const Column &column : table.columns)
        add(neutralColumn(column), column);
    for (const Constraint &constraint : table.constraints)
        add(neutralConstraint(schema, constraint), constraint);
    lines << (table.definition.isEmpty() ? QString(");") : terminated(") AS\n" + table.definition.trimmed()));
    for (const Index &index : table.indexes) {
        if (!index.backsConstraint)
            lines << neutralIndex(table, index);
    }
    return lines;
}

QStringList neutralDefinition(const Schema &schema, const NamedObject &object)
{
    QStringList lines;
    if (object.kind == NamedObject::Kind::Enum) {
        for (const QString &remark : remarksOn(object))
            lines << commented(onOneLine(remark));
        return lines << enumDefinition(object);
    }
    const QString title = nounOf(object) + ' ' + object.qualifiedName();
    const TablePtr owner = schema.table(object.owner);
    const bool isOwnersName = !owner || owner->qualifiedName() == object.qualifiedName();
    lines << commented(onOneLine(isOwnersName ? title : Tr::tr("%1 on %2").arg(title, owner->qualifiedName())));
    if (const QString text = object.definition.isEmpty() ? object.values.join('\n') : object.definition.trimmed();
        !text.isEmpty())
        lines << indentedComment(text);
    for (const QString &remark : remarksOn(object))
        lines << indentedComment(remark);
    return lines;
}

} // namespace migrascope::ddl
