#include "formats/depot/rows/storing.h"

#include "formats/depot/expression/conversion.h"
#include "formats/depot/expression/evaluator.h"
#include "formats/depot/expression/parser.h"
#include "formats/document/document.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

#include <cmath>

namespace migrascope::depot {

namespace {

using expression::Fields;
using expression::Value;
using expression::Values;
using Stored = tl::expected<Value, QString>;

std::optional<Value::Kind> valueKindOf(const PropertyType &type)
{
    using enum Value::Kind;
    static const QMap<QString, Value::Kind> kinds{{"boolean", Boolean},   {"integer", Integer}, {"number", Number},
                                                  {"decimal", Number},    {"string", Text},     {"date", Date},
                                                  {"binary", Binary},     {"array", List},      {"set", Set},
                                                  {"datetime", DateTime}, {"map", Map}};
    if (type.is(PropertyType::Base::Enum))
        return Text;
    if (type.is(PropertyType::Base::Struct))
        return Map;
    const QString name = type.containers.isEmpty() ? type.name.section(u'(', 0, 0) : type.containers.first().name;
    return kinds.contains(name) ? std::optional(kinds.value(name)) : std::nullopt;
}

Stored storedContainer(const Value &value, PropertyType type, const Definitions &all)
{
    const bool holdsRequired = type.containers.takeFirst().holdsRequired;
    Fields fields = value.isMap() ? value.fields() : Fields();
    Values items = value.isMap() ? Values(fields.cbegin(), fields.cend()) : value.items();
    for (Value &item : items) {
        Stored stored = storedAs(item, type, all);
        if (!stored)
            return stored;
        if (holdsRequired && stored->isNull())
            return tl::make_unexpected(Tr::tr("An item is null, but the items are required"));
        item = *stored;
    }
    if (!value.isMap())
        return value.kind() == Value::Kind::Set ? Value::ofSet(items) : Value::ofList(items);
    std::ranges::copy(items, fields.begin());
    return Value::ofMap(fields);
}

Stored storedStruct(const Value &value, const Definition &definition, const Definitions &all)
{
    Fields fields;
    for (const Property &property : definition.properties) {
        // A default of a struct that holds itself would never end.
        const bool isPlain = property.type.base != PropertyType::Base::Struct;
        const Value absent = isPlain ? defaultOf(property).value_or(Value()) : Value();
        Stored stored = storedAs(value.fields().value(property.name, absent), property.type, all);
        if (!stored)
            return stored;
        if (property.required && stored->isNull())
            return tl::make_unexpected(
                Tr::tr(R"("%1" of "%2" is required, but is null)").arg(property.name, definition.name));
        fields.insert(property.name, *stored);
    }
    return Value::ofMap(fields);
}

Stored storedReference(const Value &value, const QString &schema)
{
    const Value id = value.isMap() ? value.fields().value("id") : value;
    if (!id.isText())
        return tl::make_unexpected(Tr::tr("A reference to \"%1\" needs the id of a row").arg(schema));
    return Value::ofMap({{"id", id}});
}

/// `type` is `decimal` or `decimal(10,2)`.
Stored storedDecimal(const Value &value, const QString &type)
{
    static const auto rounding = expression::parse("round(value, scale)");
    const QStringList size = (type.contains(u'(') ? type.section(u'(', 1).chopped(1) : "38,6").split(u',');
    const qint64 scale = size.value(1).toInt();
    const auto rounded = expression::evaluate(*rounding, {{"value", value}, {"scale", Value::ofInteger(scale)}});
    if (!rounded || std::abs(rounded->number()) >= std::pow(10.0, static_cast<double>(size[0].toInt() - scale)))
        return tl::make_unexpected(Tr::tr("%1 is too large for the type %2").arg(jsonOf(value), type));
    return *rounded;
}

} // namespace

Stored storedAs(const Value &value, const PropertyType &type, const Definitions &all)
{
    if (value.isNull())
        return value;
    if (type.is(PropertyType::Base::Reference))
        return storedReference(value, type.name);
    const std::optional<Value::Kind> kind = valueKindOf(type);
    const auto converted = expression::convert(value, kind.value_or(value.kind()));
    if (!converted)
        return tl::make_unexpected(converted.error().message);
    if (!type.containers.isEmpty())
        return storedContainer(*converted, type, all);
    if (type.base == PropertyType::Base::BuiltIn && type.name.startsWith(u"decimal"))
        return storedDecimal(*converted, type.name);
    const Definition *named = definitionNamed(all, type.name);
    if (!named || named->flawed)
        return *converted;
    if (type.base == PropertyType::Base::Struct)
        return storedStruct(*converted, *named, all);
    if (type.base == PropertyType::Base::Enum && !named->values.contains(converted->text()))
        return tl::make_unexpected(Tr::tr(R"("%1" is not a value of "%2")").arg(converted->text(), named->name));
    return *converted;
}

std::optional<Value> defaultOf(const Property &property)
{
    if (property.defaultValue)
        return valueOfNode(parseJson(Span::whole(SourceFile::fromBytes({}, property.defaultValue->toUtf8()))).root);
    if (!property.required)
        return Value();
    const std::optional<Value::Kind> kind = valueKindOf(property.type);
    if (!kind || property.type.is(PropertyType::Base::Enum) || property.type.is(PropertyType::Base::Struct))
        return {};
    switch (*kind) {
    case Value::Kind::Text:
        return Value::ofText({});
    case Value::Kind::Binary:
        return Value::ofBinary({});
    case Value::Kind::List:
    case Value::Kind::Set:
        return Value::ofList({});
    case Value::Kind::Map:
        return Value::ofMap({});
    default:
        return expression::convert(Value::ofInteger(0), *kind).value_or(Value());
    }
}

Value valueOfNode(const Node &node)
{
    Values items;
    Fields fields;
    switch (node.kind) {
    case Node::Kind::Boolean:
        return Value::ofBoolean(node.boolean);
    case Node::Kind::Integer:
        return Value::ofInteger(node.integer);
    case Node::Kind::Real:
        return Value::ofNumber(node.real);
    case Node::Kind::Text:
        return Value::ofText(node.text);
    case Node::Kind::List:
        std::ranges::transform(node.children, std::back_inserter(items), valueOfNode);
        return Value::ofList(items);
    case Node::Kind::Map:
        for (const Node &child : node.children)
            fields.insert(child.key, valueOfNode(child));
        return Value::ofMap(fields);
    default:
        return {};
    }
}

QString jsonOf(const Value &value)
{
    QStringList parts;
    if (value.isCollection()) {
        std::ranges::transform(value.items(), std::back_inserter(parts), jsonOf);
        return u'[' + parts.join(", ") + u']';
    }
    if (value.isMap()) {
        for (auto field = value.fields().cbegin(); field != value.fields().cend(); ++field)
            parts << textNode(field.key()).toJson() + ": " + jsonOf(*field);
        return u'{' + parts.join(", ") + u'}';
    }
    const Value text = expression::convert(value, Value::Kind::Text).value_or(Value());
    if (text.isNull())
        return "null";
    return value.isNumeric() || value.kind() == Value::Kind::Boolean ? text.text() : textNode(text.text()).toJson();
}

} // namespace migrascope::depot
