#include "formats/depot/authoring/completions.h"

#include "formats/depot/authoring/expression_assistance.h"
#include "formats/depot/authoring/mentions.h"
#include "formats/depot/authoring/sql_assistance.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

bool canBeInherited(const Definition &definition)
{
    using enum Definition::Kind;
    return definition.kind == Object || definition.kind == Struct || definition.kind == Interface;
}

class Completer {
public:
    Completer(const Cursor &cursor, const Deployment &deployment)
        : m_cursor(cursor), m_deployment(deployment), m_current(deployment.package.definitions), m_entry(cursor.entry())
    {
    }

    QList<Completion> complete()
    {
        using enum Cursor::Role;
        switch (m_cursor.role) {
        case NewEntry:
            offerEntries();
            break;
        case FixedKey:
            offerKeys();
            break;
        case FixedWord:
            for (const Word &word : m_cursor.words)
                m_items << m_cursor.valueItem({Completion::Kind::Word, word.name},
                                              word.name != u"true" && word.name != u"false");
            break;
        case Target:
        case AliasedSchema:
            offerSchemas(m_current, &Definition::hasRows);
            break;
        case Source:
            offerSchemas(m_deployment.likelySources(), [&](const Definition &each) {
                return each.hasRows() && (each.name == m_entry.target.text) == (m_entry.fromVersion > 0);
            });
            break;
        case Version:
            offerVersions();
            break;
        case AssignedProperty:
            offerProperties();
            break;
        case Alias:
            offerAliases();
            break;
        case Type:
            offerTypes();
            break;
        case Parent:
            offerSchemas(m_current, [&](const Definition &each) {
                return each.name != m_cursor.path.first() && canBeInherited(each);
            });
            break;
        default:
            break;
        }
        return m_items;
    }

private:
    void offerEntries()
    {
        const auto offer = [&](const QString &label, const QString &detail, const QString &text) {
            m_items << Completion{Completion::Kind::Template, label, detail, text, static_cast<int>(text.size())};
        };
        if (m_cursor.isJson)
            return;
        offer("target", Tr::tr("a new entry of expressions"), "- target: ");
        offer("rawSql", Tr::tr("a new entry of SQL"),
              "- type: rawSql\n" + QString(m_cursor.indent + 2, u' ') + "target: ");
    }

    bool isLegalKey(const QString &key) const
    {
        static const QStringList constructors{"type", "array", "set", "map", "decimal"};
        const auto isTaken = [&](const QString &each) { return m_cursor.siblings.contains(each); };
        if (isTaken(key))
            return false;
        if (m_cursor.path.size() > 1)
            return !constructors.contains(key) || std::ranges::none_of(constructors, isTaken);
        if (m_cursor.path.first() == u"-")
            return m_entry.fromVersion == 0 || (key != u"source" && key != u"filter");
        using enum Definition::Kind;
        const Node &type = m_cursor.owner["type"];
        const Definition::Kind kind = type.isText() ? kindFromSpelling(type.text.trimmed()) : Object;
        if (key == u"values" || key == u"properties")
            return (kind == Enum) == (key == u"values");
        return (key != u"sql" && key != u"materialized") || kind == View || (kind == Function && key == u"sql");
    }

    void offerKeys()
    {
        for (const Word &key : m_cursor.words) {
            if (isLegalKey(key.name))
                m_items << m_cursor.keyItem(
                    {Completion::Kind::Key, key.name, key.isRequired ? Tr::tr("required") : QString()}, key.holds);
        }
    }

    template <typename Test>
    void offerSchemas(const Definitions &definitions, const Test &fits)
    {
        for (const Definition &definition : definitions) {
            if (std::invoke(fits, definition))
                m_items << m_cursor.valueItem(
                    {definition.hasRows() ? Completion::Kind::Table : Completion::Kind::Object, definition.name,
                     kindTextOf(definition)});
        }
    }

    void offerVersions()
    {
        const QString &name = m_entry.target.text;
        const Definition *current = definitionNamed(m_current, name);
        const auto offer = [&](qint64 version, const QString &detail) {
            m_items << m_cursor.valueItem({Completion::Kind::Word, QString::number(version), detail}, false);
        };
        if (m_cursor.path.last() == u"toVersion") {
            if (current && current->version != m_entry.fromVersion)
                offer(current->version, Tr::tr("in this package"));
            if (current && current->version < std::numeric_limits<qint64>::max())
                offer(current->version + 1, Tr::tr("the next version"));
        } else if (const Definition *deployed = m_deployment.knownDeployed(name)) {
            offer(deployed->version, Tr::tr("deployed"));
        } else if (m_deployment.isKnownToLack(name)) {
            offer(0, Tr::tr("not deployed"));
        } else if (current) {
            offer(current->version - 1, Tr::tr("the version before"));
            offer(current->version, Tr::tr("in this package"));
        }
    }

    /// Those that are new or change come first.
    void offerProperties()
    {
        const Transition transition = Transition::of(m_entry, m_deployment);
        QList<Completion> unchanged;
        for (const Property &property : transition.target ? transition.target->properties : QList<Property>()) {
            if (m_cursor.siblings.contains(property.name))
                continue;
            const Property *old = transition.source ? transition.source->property(property.name) : nullptr;
            (old && typeTextOf(*old) == typeTextOf(property) ? unchanged : m_items)
                << m_cursor.keyItem({Completion::Kind::Column, property.name, typeTextOf(property)});
        }
        m_items << unchanged;
    }

    void offerAliases()
    {
        QStringList taken = m_cursor.siblings;
        for (const Substitution &each : substitutionsIn(m_cursor.owner["sql"].text.toUtf8())) {
            if (each.isAlias && !taken.contains(each.name))
                m_items << m_cursor.keyItem({Completion::Kind::Key, each.name, Tr::tr("used in the SQL")});
            taken << each.name;
        }
    }

    void offerTypes()
    {
        for (const Word &type : typeWords())
            m_items << m_cursor.valueItem({Completion::Kind::Word, type.name});
        offerSchemas(m_current, [](const Definition &each) {
            return canBeInherited(each) || each.kind == Definition::Kind::Enum;
        });
        // A property that is required stays so when its type is changed.
        if (m_cursor.text.trimmed().endsWith(u'!')) {
            for (Completion &item : m_items)
                item = m_cursor.valueItem({item.kind, item.label + u'!', item.detail});
        }
    }

    const Cursor &m_cursor;
    const Deployment &m_deployment;
    const Definitions &m_current;
    const Entry m_entry;
    QList<Completion> m_items;
};

} // namespace

Completions completeAt(const Cursor &cursor, const Deployment &deployment)
{
    if (cursor.role == Cursor::Role::Expression)
        return completeExpression(cursor, deployment);
    if (cursor.role == Cursor::Role::Sql)
        return completeSql(cursor, deployment.package.definitions);
    return {cursor.word, cursor.typed, Completer(cursor, deployment).complete()};
}

} // namespace migrascope::depot
