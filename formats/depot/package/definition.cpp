#include "formats/depot/package/definition.h"

#include <algorithm>

#include <ranges>

namespace migrascope::depot {

namespace {

const QMap<QString, Definition::Kind> &kindsBySpelling()
{
    using enum Definition::Kind;
    static const QMap<QString, Definition::Kind> kinds{{"object", Object},     {"view", View},
                                                       {"query", View},        {"struct", Struct},
                                                       {"record", Struct},     {"interface", Interface},
                                                       {"enum", Enum},         {"sequence", Sequence},
                                                       {"function", Function}, {"user-defined function", Function}};
    return kinds;
}

bool sameTypeAndNullability(const Property &left, const Property &right)
{
    return left.type.text() == right.type.text() && left.required == right.required;
}

bool allPropertiesMatch(const Definition &left, const Definition &right,
                        bool (*match)(const Property &, const Property &))
{
    return left.properties.size() == right.properties.size() &&
           std::ranges::all_of(left.properties, [&](const Property &property) {
               const Property *other = right.property(property.name);
               return other && match(property, *other);
           });
}

} // namespace

QString PropertyType::text() const
{
    QString spelling = name;
    for (const auto &container : std::views::reverse(containers))
        spelling = container.name + u'<' + spelling + (container.holdsRequired ? "!>" : ">");
    return spelling;
}

const Property *Definition::property(const QString &propertyName) const
{
    const auto found = std::ranges::find(properties, propertyName, &Property::name);
    return found == properties.end() ? nullptr : &*found;
}

QStringList Definition::propertyNames() const
{
    QStringList names;
    for (const Property &each : properties)
        names << each.name;
    return names;
}

QString Definition::spaceOf(const QString &qualifiedName)
{
    return qualifiedName.left(std::max<qsizetype>(qualifiedName.lastIndexOf(u'.'), 0));
}

QString Definition::simpleNameOf(const QString &qualifiedName)
{
    return qualifiedName.mid(qualifiedName.lastIndexOf(u'.') + 1);
}

const Definition *definitionNamed(const Definitions &definitions, const QString &name)
{
    const auto found = definitions.find(name);
    return found == definitions.end() ? nullptr : &*found;
}

QStringList schemasWithRows(const Definitions &definitions)
{
    QStringList names;
    for (const Definition &definition : definitions) {
        if (definition.hasRows())
            names << definition.name;
    }
    return names;
}

Definition::Kind kindFromSpelling(const QString &spelling)
{
    return kindsBySpelling().value(spelling, Definition::Kind::Unknown);
}

QStringList kindSpellings()
{
    return kindsBySpelling().keys();
}

const QStringList &builtInFields()
{
    static const QStringList fields{"id", "schema", "version", "hash", "created", "updated"};
    return fields;
}

bool sameProperty(const Property &left, const Property &right)
{
    return sameTypeAndNullability(left, right) && left.type.base == right.type.base &&
           left.defaultValue == right.defaultValue && left.description == right.description &&
           left.attributes == right.attributes;
}

bool sameDefinition(const Definition &left, const Definition &right)
{
    const auto header = [](const Definition &each) {
        return std::tie(each.kind, each.version, each.values, each.sql, each.materialized, each.description,
                        each.attributes);
    };
    return header(left) == header(right) && allPropertiesMatch(left, right, sameProperty);
}

bool sameStructure(const Definition &left, const Definition &right)
{
    return allPropertiesMatch(left, right, sameTypeAndNullability);
}

} // namespace migrascope::depot
