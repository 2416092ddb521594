#pragma once

#include "formats/document/node.h"
#include "formats/document/yaml_writing.h"
#include "formats/hasura/record.h"

/// For putting actions together. A node that is made here has no span.
namespace migrascope::hasura {

using Entries = std::vector<std::pair<QString, Node>>;

/// Entries whose value is Missing are left out.
Node mapOfPresent(const Entries &entries);
/// `{schema, name}`, as the console writes it.
Node referenceNode(const QString &space, const QString &name);
Node actionNode(const QString &type, Node arguments, int version = 1);
/// Missing if the text is not YAML.
Node parsedNode(const QString &yaml);

/// Replaces the value, which keeps its place, or adds it at the end. A Missing value removes the key.
void setEntry(Node &map, const QString &key, Node value);
/// A copy without spans.
Node detached(Node node);
/// What the CLI, which reads YAML 1.1, takes for a boolean.
std::optional<bool> booleanOf(const Node &written);

/// How actions are laid out.
struct Habit {
    YamlStyle style{};
    /// As in the console's files.
    bool putsArgsFirst = false;

    /// That of the list of actions, or of the project's latest if it has none.
    static Habit of(const Node &actions, const Record &record);
    Node arranged(Node action) const;
};

/// With nothing in it that could end a comment of one line.
QString onOneLine(QString text);

} // namespace migrascope::hasura
