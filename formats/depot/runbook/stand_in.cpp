#include "formats/depot/runbook/stand_in.h"

#include "formats/depot/expression/conversion.h"
#include "formats/depot/rows/storing.h"
#include "formats/depot/sql/physical_names.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope::depot {
namespace {

constexpr qsizetype mostStandInCharacters = 20'000'000;
constexpr qsizetype rowsPerInsert = 500;

QString auroraLiteralOf(const expression::Value &stored, const QString &type)
{
    using expression::Value;
    if (stored.isNull())
        return "NULL";
    if (type == u"jsonb")
        return ddl::literal(Dialect::Postgres, jsonOf(stored));
    // Of a reference, only the id is stored.
    const Value value = stored.isMap() ? stored.fields().value("id") : stored;
    const Value text = expression::convert(value, Value::Kind::Text).value_or(Value());
    QString literal = text.isNull() ? "NULL" : ddl::literal(Dialect::Postgres, text.text());
    if (type != u"bytea")
        return literal;
    return QString(value.kind() == Value::Kind::Binary ? "decode(%1, 'base64')" : "convert_to(%1, 'UTF8')")
        .arg(literal);
}

} // namespace

void StandIn::add(const expression::Fields &row)
{
    if (!m_whyGivenUp.isEmpty())
        return;
    QStringList values;
    for (const AuroraColumn &column : auroraColumnsOf(*m_definition))
        values << (row.contains(column.property) ? auroraLiteralOf(row.value(column.property), column.type)
                                                 : "DEFAULT");
    m_rows << '(' + values.join(", ") + ')';
    m_characters += m_rows.last().size();
    if (m_characters > mostStandInCharacters)
        giveUp(Tr::tr("\"%1\" has too many migrated rows to make a table of them. Try fewer, with --rows.")
                   .arg(m_definition->name));
}

void StandIn::giveUp(const QString &reason)
{
    m_whyGivenUp = reason;
    m_rows = {};
}

QString StandIn::name() const
{
    return standInSpace + '.' + physicalTableName(m_definition->name, "aurora");
}

QStringList StandIn::statements() const
{
    QStringList columns;
    for (const AuroraColumn &column : auroraColumnsOf(*m_definition)) {
        const Property *property = m_definition->property(column.property);
        QString text = quotedName(column.name) + ' ' + column.type;
        // Depot makes up an id for a row that comes without one.
        if (column.name == u"id" && m_definition->kind == Definition::Kind::Object)
            text += " PRIMARY KEY DEFAULT gen_random_uuid()::text";
        else if (property && property->required && !property->attributes.contains("expression"))
            text += " NOT NULL";
        columns << text;
    }
    QStringList statements{"CREATE SCHEMA IF NOT EXISTS " + standInSpace,
                           "CREATE TABLE " + name() + " (" + columns.join(", ") + ')'};
    for (qsizetype first = 0; first < m_rows.size(); first += rowsPerInsert)
        statements << "INSERT INTO " + name() + " VALUES " + m_rows.mid(first, rowsPerInsert).join(", ");
    return statements;
}

} // namespace migrascope::depot
