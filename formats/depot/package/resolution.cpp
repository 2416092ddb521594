#include "formats/depot/package/resolution.h"

#include "formats/depot/package/property_reader.h"
#include "models/schema/entity.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::depot {

namespace {

constexpr int maximumAncestors = 100;

PropertyType::Base baseOfKind(Definition::Kind kind)
{
    switch (kind) {
    case Definition::Kind::Enum:
        return PropertyType::Base::Enum;
    case Definition::Kind::Struct:
        return PropertyType::Base::Struct;
    case Definition::Kind::Object:
    case Definition::Kind::Interface:
        return PropertyType::Base::Reference;
    default:
        return PropertyType::Base::Named;
    }
}

class Resolver {
public:
    Resolver(Definitions &definitions, const std::function<bool(const QString &)> &mayBeUnread, Diagnostics &sink)
        : m_definitions(definitions), m_mayBeUnread(mayBeUnread), m_sink(sink)
    {
    }

    void resolve(Definition &definition)
    {
        if (m_done.contains(definition.name))
            return;
        for (Property &property : definition.properties)
            bindType(property.type, definition);
        m_open.append(definition.name);
        QList<Property> properties;
        for (const Definition::Parent &parent : std::as_const(definition.parents)) {
            const Definition *found = resolvedParent(parent, definition);
            definition.flawed = definition.flawed || !found || found->flawed;
            for (Property property : found ? found->properties : QList<Property>()) {
                property.inherited = true;
                overlay(properties, property);
            }
        }
        if (!properties.isEmpty()) {
            for (const Property &property : std::as_const(definition.properties))
                overlay(properties, property);
            definition.properties = properties;
        }
        m_done.insert(m_open.takeLast());
    }

private:
    static void overlay(QList<Property> &properties, const Property &property)
    {
        const auto found = std::ranges::find(properties, property.name, &Property::name);
        if (found == properties.end())
            properties.append(property);
        else
            *found = property;
    }

    Definition *lookUp(const QString &name, const Definition &user)
    {
        auto found = m_definitions.find(name);
        if (found == m_definitions.end())
            found = m_definitions.find(qualify(user.space(), name));
        return found == m_definitions.end() ? nullptr : &*found;
    }

    QStringList namesSeenFrom(const Definition &user) const
    {
        QStringList names = m_definitions.keys();
        for (const Definition &each : std::as_const(m_definitions)) {
            if (each.space() == user.space())
                names << Definition::simpleNameOf(each.name);
        }
        return names;
    }

    void reportUnknown(const QString &message, const QString &name, const Span &span, const Definition &user,
                       const QStringList &builtIns = {})
    {
        if (m_mayBeUnread(name))
            return;
        const std::pair key(user.space(), name);
        if (!m_advice.contains(key))
            m_advice.insert(key, suggestName(name, builtIns + namesSeenFrom(user)));
        m_sink << Diagnostic::error(rule::unknownObject, span, message.arg(name), m_advice.value(key));
    }

    void bindType(PropertyType &type, const Definition &user)
    {
        if (type.base != PropertyType::Base::Named)
            return;
        if (const Definition *found = lookUp(type.name, user)) {
            type.name = found->name;
            type.base = baseOfKind(found->kind);
        } else {
            type.base = PropertyType::Base::Unreadable;
            reportUnknown(Tr::tr("Type \"%1\" does not exist"), type.name, type.span, user, builtInTypes());
        }
    }

    const Definition *resolvedParent(const Definition::Parent &parent, const Definition &child)
    {
        Definition *found = lookUp(parent.name, child);
        if (!found) {
            reportUnknown(Tr::tr("The parent \"%1\" does not exist"), parent.name, parent.span, child);
        } else if (m_open.contains(found->name)) {
            m_sink << Diagnostic::error(rule::invalidSchema, parent.span,
                                        Tr::tr("\"%1\" inherits from itself").arg(child.name));
        } else if (m_open.size() > maximumAncestors) {
            m_sink << Diagnostic::error(rule::invalidSchema, parent.span,
                                        Tr::tr("Inheritance is deeper than the limit of %1").arg(maximumAncestors));
        } else {
            resolve(*found);
            return found;
        }
        return nullptr;
    }

    Definitions &m_definitions;
    const std::function<bool(const QString &)> &m_mayBeUnread;
    Diagnostics &m_sink;
    QStringList m_open;
    QSet<QString> m_done;
    QHash<std::pair<QString, QString>, Advice> m_advice;
};

} // namespace

void resolveDefinitions(Definitions &definitions, const std::function<bool(const QString &)> &mayBeUnread,
                        Diagnostics &sink)
{
    Resolver resolver(definitions, mayBeUnread, sink);
    for (Definition &definition : definitions)
        resolver.resolve(definition);
}

} // namespace migrascope::depot
