#include "formats/hasura/authoring/spelling.h"

#include "formats/document/document.h"
#include "formats/document/yaml_editing.h"
#include "formats/hasura/authoring/nodes.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

void nestBareTable(Node &actions, int argumentsBegin)
{
    for (Node &action : actions.children) {
        for (Node &arguments : action.children) {
            if (arguments.key == u"args" && arguments.isList())
                nestBareTable(arguments, argumentsBegin);
            if (arguments.key != u"args" || arguments.span.begin != argumentsBegin ||
                action["type"].text != u"untrack_table")
                continue;
            const Node table = arguments.isMap()
                                   ? mapOfPresent({{"schema", arguments["schema"]}, {"name", arguments["name"]}})
                                   : arguments;
            setEntry(arguments, "schema", {});
            setEntry(arguments, "name", {});
            arguments.kind = Node::Kind::Map;
            setEntry(arguments, "table", detached(table));
        }
    }
}

} // namespace

Fix releasedSpellingFix(const Node &arguments)
{
    return {Tr::tr("Name the table under \"table\""), Fix::Safety::Safe, [span = arguments.span] {
                Node root = parseYaml(span.file).root;
                nestBareTable(root, span.begin);
                return yamlEdits(span.file, root).map([](const TextEdits &edits) { return Edit{edits}; });
            }};
}

} // namespace migrascope::hasura
