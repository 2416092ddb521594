#include "formats/hasura/authoring/templates.h"

#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/authoring/names.h"
#include "formats/hasura/authoring/nodes.h"
#include "formats/hasura/authoring/restater.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// `related`, then `related_2` and so on.
constexpr int mostNameVariants = 9;

class TemplateFiller {
public:
    TemplateFiller(const ActionSpec &spec, Scope &scope) : m_spec(spec), m_scope(scope) {}

    Node search(int tries)
    {
        Node first = attempt(0, 1);
        const qsizetype subjects = std::min<qsizetype>(m_subjects ? m_subjects->size() : 1, tries);
        for (int variant = 1; variant <= (m_makesName ? mostNameVariants : 1); ++variant) {
            for (qsizetype subject = 0; subject < subjects; ++subject) {
                if (Node action = attempt(subject, variant); isAccepted(action))
                    return action;
            }
        }
        return first;
    }

private:
    using Type = Argument::Type;

    bool isAccepted(const Node &action)
    {
        Diagnostics problems;
        const Metadata::Trial trial(m_scope.metadata);
        Replay replay(m_scope.schema, {}, Direction::Up, problems);
        Server server(replay, m_scope.metadata, problems);
        runAction(server, action);
        return problems.isEmpty();
    }

    Node attempt(qsizetype subject, int variant)
    {
        m_subject = subject;
        m_suffix = variant > 1 ? u'_' + QString::number(variant) : QString();
        Node arguments = fill({&m_scope, m_spec.args});
        if (arguments["using"].exists())
            nameRelationship(arguments);
        return actionNode(m_spec.type, arguments, m_spec.version);
    }

    /// After the table that it leads to, or after its column: `author` for `author_id`.
    void nameRelationship(Node &arguments) const
    {
        static const QRegularExpression idSuffix(R"((?<=\w)(_id|Id|_ID)\z)");
        static const QRegularExpression graphQlName(R"(\A[A-Za-z_]\w*\z)");
        const Node &key = arguments["using"]["foreign_key_constraint_on"];
        const TablePtr table = tableNamedBy(arguments["table"], m_scope.schema);
        const Column *column = table ? table->column(key.text) : nullptr;
        const Constraint *constraint = column ? foreignKeyOn(*table, *column) : nullptr;
        QString name = key["table"]["name"].text;
        if (constraint)
            name = key.text.contains(idSuffix) ? QString(key.text).remove(idSuffix)
                                               : constraint->referencedTable.name.section(u'.', -1);
        if (name.contains(graphQlName))
            setEntry(arguments, "name", textNode(name + m_suffix));
    }

    Node fill(const Spot &spot)
    {
        const Argument &argument = spot.argument;
        if (argument.isReference())
            return fillReference(spot);
        if (argument.type == Type::Map)
            return fillMap(spot);
        if (argument.type == Type::NewName || argument.type == Type::Role)
            return fillName(spot);
        const bool isPreset = argument.type == Type::Flag || argument.type == Type::Columns;
        if (const QList<Completion> values = isPreset ? QList<Completion>() : valuesFor(spot); !values.isEmpty())
            return textNode(values.first().label);
        return argument.example.isEmpty() ? fillWithoutExample(spot) : parsedNode(argument.example);
    }

    Node fillWithoutExample(const Spot &spot)
    {
        const QStringList columns = spot.table ? spot.table->columnNames() : QStringList();
        const QString column = columns.value(0, "column_name");
        switch (spot.argument.type) {
        case Type::Columns: {
            Node list = listNode();
            std::ranges::transform(columns, std::back_inserter(list.children), textNode);
            return columns.isEmpty() ? textNode("*") : list;
        }
        case Type::List:
            return spot.item().argument.use == Argument::Use::Required ? listNode({fill(spot.item())}) : listNode();
        case Type::ByColumn:
            return spot.argument.use == Argument::Use::Required ? mapOfPresent({{column, textNode({})}}) : mapNode();
        case Type::Rule:
            // An action on rows starts out with hardly any, not with all.
            return mapOfPresent({{column, mapOfPresent({{"_is_null", flagNode(true)}})}});
        case Type::Column:
            return textNode("column_name");
        default:
            return textNode("name");
        }
    }

    Node fillMap(const Spot &spot)
    {
        Node map = mapNode();
        // The table comes first, as the other names depend on it.
        for (const bool wantsTable : {true, false}) {
            for (const Argument &part : spot.argument.parts) {
                if (part.use != Argument::Use::Optional && (part.type == Type::Table) == wantsTable)
                    setEntry(map, part.key, fill(spot.below(map, part)));
            }
        }
        return map;
    }

    Node fillName(const Spot &spot)
    {
        if (const QList<Completion> values = valuesFor(spot); !values.isEmpty())
            return textNode(values.first().label);
        m_makesName = m_makesName || spot.argument.pool != Argument::Pool::Holding;
        return textNode(spot.argument.example + m_suffix);
    }

    /// The first reference of an action is its subject.
    Node fillReference(const Spot &spot)
    {
        const ObjectName fallback{{}, spot.argument.type == Type::Table ? "table_name" : "function_name"};
        const bool isSubject = m_subject >= 0;
        if (!m_subjects)
            m_subjects = newestFirst(referencesFor(spot));
        const ObjectName name =
            isSubject ? m_subjects->value(m_subject, fallback) : referencesFor(spot).value(0, fallback);
        m_subject = -1;
        return referenceNode(name.space, name.name);
    }

    QList<ObjectName> newestFirst(QList<ObjectName> names) const
    {
        std::ranges::stable_sort(names, std::greater(), [&](const ObjectName &name) {
            const TablePtr table = m_scope.schema.table(name.space, name.name);
            return table ? table->id : 0;
        });
        return names;
    }

    const ActionSpec &m_spec;
    Scope &m_scope;
    std::optional<QList<ObjectName>> m_subjects;
    qsizetype m_subject = 0;
    QString m_suffix;
    bool m_makesName = false;
};

/// Missing if the action replaces nothing, or if nothing is there.
Node presentArguments(const QString &type, const Scope &scope)
{
    Restater restater(scope);
    if (type == u"replace_metadata")
        return restater.everything();
    static const QHash<QString, Item::Kind> replaced{{"set_custom_types", Item::Kind::CustomType},
                                                     {"update_action", Item::Kind::Action},
                                                     {"update_remote_relationship", Item::Kind::RemoteRelationship}};
    const QList<ItemPtr> items =
        replaced.contains(type) ? scope.metadata.ofKind(replaced.value(type)) : QList<ItemPtr>();
    if (items.isEmpty())
        return {};
    return type == u"set_custom_types" ? restater.customTypes(items) : restater.argumentsOf(*items.last());
}

/// The custom names that the table has would be lost if they were not repeated.
void keepCustomNames(Node &action, const Scope &scope)
{
    Node arguments = action["args"];
    const TablePtr table = tableNamedBy(arguments["table"], scope.schema);
    const ItemPtr tracking = table ? scope.metadata.tracking(table->id) : nullptr;
    if (!tracking)
        return;
    const Node configuration = Restater(scope).configurationOf(*tracking);
    for (Node &entry : arguments.children) {
        const Node &present = entry.key == u"configuration" ? configuration : configuration[entry.key];
        if (present.exists())
            entry.children = present.children;
    }
    setEntry(action, "args", arguments);
}

} // namespace

Node templateOf(const ActionSpec &spec, Scope &scope, int tries)
{
    if (const Node present = presentArguments(spec.type, scope); present.exists())
        return actionNode(spec.type, present);
    Node action = TemplateFiller(spec, scope).search(tries);
    if (spec.type.startsWith("set_table_custom"))
        keepCustomNames(action, scope);
    return action;
}

} // namespace migrascope::hasura
