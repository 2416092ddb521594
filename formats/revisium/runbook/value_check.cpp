#include "formats/revisium/runbook/value_check.h"

#include "formats/revisium/runbook/fields.h"
#include "models/source/tr.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <cmath>

namespace migrascope::revisium {
namespace {

bool isOfType(const QJsonValue &value, const QString &type)
{
    static const QHash<QString, QJsonValue::Type> types{{"string", QJsonValue::String}, {"number", QJsonValue::Double},
                                                        {"boolean", QJsonValue::Bool},  {"object", QJsonValue::Object},
                                                        {"array", QJsonValue::Array},   {"null", QJsonValue::Null}};
    if (type == u"integer")
        return value.isDouble() && std::trunc(value.toDouble()) == value.toDouble();
    return value.type() == types.value(type, value.type());
}

bool isConstant(const QJsonValue &value, const Node &constant)
{
    return value == (constant.isText() ? QJsonValue(constant.text) : jsonValueOf(constant.toJson()));
}

/// What the keyword sets a bound for, if the value has such a thing.
std::optional<double> measureOf(const QJsonValue &value, const QString &keyword)
{
    if (value.isDouble() && keyword.endsWith(u"imum"))
        return value.toDouble();
    if (value.isString() && keyword.endsWith(u"Length"))
        return static_cast<double>(value.toString().toUcs4().size());
    if (value.isArray() && keyword.endsWith(u"Items"))
        return static_cast<double>(value.toArray().size());
    return std::nullopt;
}

bool passesBound(const QJsonValue &value, const Node &keyword)
{
    const std::optional<double> measure = keyword.isNumber() ? measureOf(value, keyword.key) : std::nullopt;
    if (!measure)
        return true;
    if (keyword.key.startsWith(u"min"))
        return *measure >= keyword.real;
    if (keyword.key.startsWith(u"max"))
        return *measure <= keyword.real;
    if (keyword.key == u"exclusiveMinimum")
        return *measure > keyword.real;
    return keyword.key != u"exclusiveMaximum" || *measure < keyword.real;
}

} // namespace

std::optional<ValueFault> ValueCheck::faultOf(const QJsonValue &value, const Node &schema, const QString &field)
{
    // The server computes these when a row is read.
    if (schema["x-formula"].exists())
        return std::nullopt;
    for (const Node &keyword : expanded(schema).children) {
        if (const QString breach = breachOf(value, keyword); !breach.isEmpty())
            return ValueFault{field, value, breach, keyword.span.isValid() ? keyword.span : schema.span};
    }
    if (value.isObject())
        return faultInside(value.toObject(), schema, field);
    const QJsonArray items = value.toArray();
    for (auto i = std::ssize(schema["prefixItems"].children); i < items.size(); ++i) {
        if (auto fault = faultOf(items[i], schema["items"], field + '[' + QString::number(i) + ']'))
            return fault;
    }
    return std::nullopt;
}

QString ValueCheck::breachOf(const QJsonValue &value, const Node &keyword)
{
    const QString &name = keyword.key;
    if (name == u"type") {
        const QStringList types = keyword.isText() ? QStringList{keyword.text} : textsOf(keyword);
        if (std::ranges::none_of(types, [&](const QString &type) { return isOfType(value, type); }))
            return Tr::tr("The value is not of the type %1").arg(types.join(" | "));
    } else if (name == u"enum") {
        if (std::ranges::none_of(keyword.children, [&](const Node &each) { return isConstant(value, each); }))
            return Tr::tr("The value is not one of %1").arg(keyword.toJson());
    } else if (name == u"pattern" && value.isString()) {
        if (!m_patterns.contains(&keyword))
            m_patterns.insert(&keyword, QRegularExpression(keyword.text));
        const QRegularExpression &pattern = m_patterns[&keyword];
        if (pattern.isValid() && !pattern.match(value.toString()).hasMatch())
            return Tr::tr("The value does not match the pattern %1").arg(keyword.text);
    } else if (name == u"foreignKey" && value.isString() && !keyword.text.isEmpty()) {
        if (!m_rowExists(keyword, value.toString()))
            return Tr::tr(R"(No row of "%1" has the id "%2")").arg(keyword.text, value.toString());
    } else if ((name == u"const" && !isConstant(value, keyword)) || !passesBound(value, keyword)) {
        return Tr::tr(R"(The value breaks "%1": %2)").arg(name, keyword.toJson());
    }
    return {};
}

std::optional<ValueFault> ValueCheck::faultInside(const QJsonObject &object, const Node &schema, const QString &field)
{
    const Node &rules = expanded(schema);
    const auto placeOf = [&](const QString &key) { return field.isEmpty() ? key : field + '.' + key; };
    for (const Node &name : rules["required"].children) {
        const Node &member = rules["properties"][name.text];
        if (!object.contains(name.text) && !member["x-formula"].exists())
            return ValueFault{placeOf(name.text),
                              {},
                              Tr::tr("The field is required, but has no value"),
                              member.span.isValid() ? member.span : schema.span};
    }
    const Node &others = rules["additionalProperties"];
    const bool isClosed = others.kind == Node::Kind::Boolean && !others.boolean && !rules["patternProperties"].exists();
    for (auto each = object.begin(); each != object.end(); ++each) {
        const Node &member = rules["properties"][each.key()];
        if (!member.exists() && isClosed)
            return ValueFault{placeOf(each.key()), each.value(), Tr::tr("The schema has no such field"), schema.span};
        if (auto fault = faultOf(each.value(), member, placeOf(each.key())))
            return fault;
    }
    return std::nullopt;
}

QJsonValue jsonValueOf(const QString &text)
{
    // Qt reads only lists and objects.
    const QJsonArray wrapped = QJsonDocument::fromJson('[' + text.toUtf8() + ']').array();
    return wrapped.size() == 1 ? wrapped.first() : QJsonValue(QJsonValue::Undefined);
}

} // namespace migrascope::revisium
