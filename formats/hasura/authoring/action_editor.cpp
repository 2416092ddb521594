#include "formats/hasura/authoring/action_editor.h"

#include "formats/document/document.h"
#include "formats/document/yaml_editing.h"
#include "formats/document/yaml_places.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

/// Comments at the very top are about the file, and stay there.
Span linesOfItem(const SourceFilePtr &file, const YamlPlaces::Child &item, int earliest)
{
    const YamlPlaces text(file->text());
    const int ownLine = file->positionAt(item.begin).line;
    int line = ownLine;
    while (line > 1 && file->offsetAt({line - 1, 1}) >= earliest &&
           file->lineText(line - 1).trimmed().startsWith(u'#') &&
           file->lineText(line - 1).indexOf(u'#') <= yamlColumnOf(file, item.begin))
        --line;
    return {file, file->offsetAt({line == 1 ? ownLine : line, 1}), text.lineEnd(item.end)};
}

/// A block scalar gains or loses its last line feed at the end of a file that has no last line end.
QString comparableJson(const Node &root, const SourceFile &file)
{
    return file.text().endsWith('\n') ? root.toJson() : root.toJson().replace(R"(\n")", "\"");
}

} // namespace

ActionEditor::ActionEditor(SourceFilePtr file, Node root)
    : m_file(std::move(file)), m_root(std::make_shared<Node>(std::move(root)))
{
}

const Node &ActionEditor::at(const Route &route) const
{
    const Node *node = m_root.get();
    for (const int index : route)
        node = &node->children.at(index);
    return *node;
}

Node ActionEditor::changedRoot(const Route &route, const std::function<void(Node &)> &change) const
{
    Node root = *m_root;
    Node *node = &root;
    for (const int index : route)
        node = &node->children.at(index);
    change(*node);
    return root;
}

EditResult ActionEditor::change(const Route &route, const std::function<void(Node &)> &change) const
{
    return yamlEdits(m_file, changedRoot(route, change)).map([](const TextEdits &edits) { return Edit{edits}; });
}

EditResult ActionEditor::append(const Route &list, const Node &action, const Habit &habit) const
{
    const Node item = habit.arranged(action);
    if (!list.isEmpty() || !m_root->children.empty())
        return change(list, [&](Node &actions) { actions.children.push_back(item); });
    // The first action follows the project's habit, as the file shows none.
    const QString text = writeYaml(listNode({item}), habit.style);
    const YamlPlaces places(m_file->text());
    const Span &empty = m_root->span;
    if (empty.end > empty.begin && empty.start().column == 1 && places.isBlank(empty.end, places.lineEnd(empty.end)))
        return Edit{{TextEdit{empty, text.chopped(1)}}};
    Edit edit{{TextEdit::insertion(m_file, places.size(), places.startsLine(places.size()) ? text : u'\n' + text)}};
    if (empty.end > empty.begin)
        edit.texts += {empty, {}};
    return edit;
}

EditResult ActionEditor::remove(const Route &list, int index) const
{
    return change(list, [&](Node &actions) { actions.children.erase(actions.children.begin() + index); });
}

EditResult ActionEditor::swap(const Route &list, int index) const
{
    const bool isFlow = isYamlFlow(at(list));
    const QList<YamlPlaces::Child> items = YamlPlaces(m_file->text()).childrenOf(at(list), isFlow);
    const auto spanOf = [&](int i) {
        const YamlPlaces::Child &item = items.at(i);
        return isFlow ? Span(m_file, item.begin, item.end) : linesOfItem(m_file, item, i > 0 ? items.at(i - 1).end : 0);
    };
    if (index + 1 < items.size()) {
        const TextEdits edits{{spanOf(index), spanOf(index + 1).text()}, {spanOf(index + 1), spanOf(index).text()}};
        const Node wanted =
            changedRoot(list, [&](Node &actions) { std::swap(actions.children[index], actions.children[index + 1]); });
        const auto result = edited(m_file, edits);
        const Document reread = result ? parseYaml(*result) : Document();
        if (!reread.error && comparableJson(reread.root, *m_file) == comparableJson(wanted, *m_file))
            return Edit{edits};
    }
    return tl::make_unexpected(
        Tr::tr("These actions cannot change places as they are written, as where one uses the other's anchor"));
}

} // namespace migrascope::hasura
