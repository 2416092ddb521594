#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"

#include <QRegularExpression>

namespace migrascope::sql::postgres {
namespace {

/// `{a,b}`, as long as no item is quoted, nested or NULL.
Value arrayOfLiteral(const QString &text)
{
    static const QRegularExpression plain(R"(^\s*\{([^{}"\\]*)\}\s*$)");
    const QRegularExpressionMatch match = plain.match(text);
    if (!match.hasMatch() || text.contains("null", Qt::CaseInsensitive))
        return {};
    Value array{Value::Kind::Array};
    for (const QString &item : match.captured(1).trimmed().split(',', Qt::SkipEmptyParts))
        array.items << Value::ofText(item.trimmed());
    return array;
}

} // namespace

/// `'orders'::regclass` and `to_regclass('orders')`, and the same for types and namespaces.
Value Evaluator::lookUp(const QString &type, const Value &text, bool missingIsNull)
{
    if (text.kind != Value::Kind::Text)
        return text.kind == Value::Kind::Oid ? text : Value();
    const Name name = Name::ofParts(splitName(text.text));
    if (m_run.isInDoubt(name.name))
        return {};
    const Value missing = missingIsNull ? Value::null() : Value();
    if (type == u"regnamespace")
        return spaceExists(m_run, spaceOf(name.name)) ? oidOfSpace(spaceOf(name.name)) : missing;

    std::vector<Finding> findings;
    const Execution quiet = m_run.reportingTo(findings);
    Value found;
    if (type == u"regclass") {
        const Relation relation = requireRelation(quiet, name);
        found = relation ? oidOfRelation(relation) : Value();
    } else if (const ParsedExpression typed("NULL::" + text.text); typed.node()) {
        const Type resolved = resolveType(quiet, typed.node()["typeName"]);
        found = findings.empty() ? oidOfType(resolved.bare().spelling) : Value();
    }
    return !findings.empty() && findings.front().diagnostic.severity == Severity::Error ? missing : found;
}

Value Evaluator::converted(const Value &operand, Ast typeName)
{
    const QString type = typeName["names"].last().text();
    // A length may cut the value.
    if (typeName["typmods"] && operand.text.size() > typeName["typmods"].at(0)["ival"]["ival"].number())
        return {};
    if (operand.isNull() || typeName["pct_type"])
        return operand;
    if (!typeName["arrayBounds"])
        return convertedTo(type, operand);
    Value array = operand.kind == Value::Kind::Text ? arrayOfLiteral(operand.text) : operand;
    for (Value &item : array.items)
        item = item.isNull() ? item : convertedTo(type, item);
    return array.kind == Value::Kind::Array ? array : Value();
}

Value Evaluator::convertedTo(const QString &type, const Value &operand)
{
    using enum Value::Kind;
    if (type == u"regclass" || type == u"regtype" || type == u"regnamespace")
        return lookUp(type, operand, false);
    if (type == u"text" || type == u"name" || type == u"varchar" || type == u"sql_identifier") {
        if (operand.kind == Unknown || operand.kind == Array)
            return operand.text.contains(unknownPart) ? operand : Value();
        return Value::ofText(operand.text);
    }
    if (type == u"bool" && (operand.text == u"true" || operand.text == u"false"))
        return Value::ofBoolean(operand.text == u"true");
    bool isNumber = false;
    const qint64 number = operand.text.toLongLong(&isNumber);
    if ((type == u"int2" || type == u"int4" || type == u"int8") && isNumber)
        return Value::ofNumber(number);
    return type == u"oid" && operand.kind == Oid ? operand : Value();
}

} // namespace migrascope::sql::postgres
