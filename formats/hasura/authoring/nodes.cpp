#include "formats/hasura/authoring/nodes.h"

#include "formats/document/document.h"
#include "formats/hasura/metadata/arguments.h"

#include <QRegularExpression>

#include <algorithm>
#include <ranges>

namespace migrascope::hasura {

Node mapOfPresent(const Entries &entries)
{
    Node map = mapNode();
    for (const auto &[key, value] : entries)
        setEntry(map, key, value);
    return map;
}

Node referenceNode(const QString &space, const QString &name)
{
    return mapOfPresent({{"schema", textNode(space.isEmpty() ? "public" : space)}, {"name", textNode(name)}});
}

Node actionNode(const QString &type, Node arguments, int version)
{
    return mapOfPresent({{"type", textNode(type)},
                         {"version", version == 1 ? Node() : numberNode(version)},
                         {"args", std::move(arguments)}});
}

Node parsedNode(const QString &yaml)
{
    Document document = parseYaml(SourceFile::fromBytes({}, yaml.toUtf8()));
    return document.error ? Node() : detached(std::move(document.root));
}

void setEntry(Node &map, const QString &key, Node value)
{
    if (!value.exists()) {
        std::erase_if(map.children, [&](const Node &child) { return child.key == key; });
        return;
    }
    value.key = key;
    value.keySpan = map[key].keySpan;
    auto children = map.children | std::views::reverse;
    if (const auto old = std::ranges::find(children, key, &Node::key); old != children.end())
        *old = std::move(value);
    else
        map.children.push_back(std::move(value));
}

Node detached(Node node)
{
    node.span = {};
    node.keySpan = {};
    for (Node &child : node.children)
        child = detached(std::move(child));
    return node;
}

std::optional<bool> booleanOf(const Node &written)
{
    return written.kind == Node::Kind::Boolean ? written.boolean : olderBooleanOf(written);
}

Habit Habit::of(const Node &actions, const Record &record)
{
    if (actions.isList() && !actions.children.empty()) {
        const std::vector<Node> &keys = actions.children.back().children;
        return {YamlStyle::of(actions), !keys.empty() && keys.front().key == u"args"};
    }
    for (const PlannedMigration &migration : record.plan | std::views::reverse) {
        for (const ScriptFile *file : migration.up) {
            if (!file->calls.empty())
                return of(parseYaml(file->source).root, record);
        }
    }
    return {};
}

Node Habit::arranged(Node action) const
{
    if (putsArgsFirst)
        std::ranges::stable_sort(action.children, {}, &Node::key);
    return action;
}

QString onOneLine(QString text)
{
    static const QRegularExpression breaks(R"([\p{Cc}\p{Zl}\p{Zp}]+)");
    return text.replace(breaks, " ");
}

} // namespace migrascope::hasura
