#include "formats/document/toml_splices.h"

#include "formats/document/toml_strings.h"

#include <algorithm>

namespace migrascope {

TomlPath TomlSplices::holderOf(TomlPath path) const
{
    do
        path.removeLast();
    while (m_root.at(path).shape == TomlNode::Shape::Dotted);
    return path;
}

bool TomlSplices::hasOwnLines(const TomlNode &item) const
{
    return m_layout.beginsLine(item.entryBegin) && m_layout.endsLine(m_layout.pastComma(item.span.end));
}

TextEdit TomlSplices::replacement(const TomlPath &path, const Node &value) const
{
    const TomlNode &old = m_root.at(path);
    if (old.shape != TomlNode::Shape::String || !value.isText())
        return {old.span, m_writer.value(old.key, value, m_layout.indentAt(old.entryBegin))};
    const TomlString string = TomlString::at(old.span.file->text(), old.span.begin);
    return {old.span, tomlQuoted(value.text, m_layout.span(old.span.begin, string.contentBegin).text())};
}

TextEdits TomlSplices::newEntry(const TomlPath &path, const Node &value, const QString &after) const
{
    const TomlPath holderPath = holderOf(path);
    const TomlNode &holder = m_root.at(holderPath);
    const TomlNode &table = m_root.at(path.first(path.size() - 1));
    const QString &key = path.last().key;
    if (table.shape == TomlNode::Shape::Section && m_writer.wantsSections(key, value))
        return {insertion(m_layout.blockOf(table).end, m_writer.sections(keysIn(path), value))};

    const std::vector<const TomlNode *> entries = table.entries();
    const auto named = std::ranges::find(entries, &table[after]);
    const TomlNode *before = named != entries.end() ? *named : entries.empty() ? nullptr : entries.back();
    const QString indent = before ? m_layout.indentAt(before->entryBegin) : m_writer.keyIndent(keysIn(holderPath));
    QString entry;
    for (const TomlStep &step : path.sliced(holderPath.size(), path.size() - holderPath.size() - 1))
        entry += step.key + '.';
    entry += m_writer.entry(key, value, indent);
    if (holder.shape != TomlNode::Shape::InlineTable)
        return {insertion(m_layout.lineEnd((before ? *before : holder).span.end), '\n' + indent + entry)};
    if (before)
        return {insertion(before->span.end, ", " + entry)};
    return {TextEdit{holder.span, m_writer.value({}, mapNode({{key, value}}), indent)}};
}

TextEdits TomlSplices::newItem(const TomlPath &path, const Node &value) const
{
    const TomlNode &list = m_root.at(path.first(path.size() - 1));
    const TomlNode &next = m_root.at(path);
    if (list.shape == TomlNode::Shape::SectionList) {
        const QString section = m_writer.section(keysIn(path), value, true);
        return {next.exists() ? insertion(m_layout.blockOf(next).begin, section + m_writer.gap())
                              : insertion(m_layout.blockOf(list.children.back()).end, m_writer.gap() + section)};
    }
    if (!next.exists())
        return list.children.empty() ? firstItem(list, value) : itemAfter(list.children.back(), value);
    const QString indent = m_layout.indentAt(next.entryBegin);
    const QString item = m_writer.value({}, value, indent);
    return {m_layout.beginsLine(next.entryBegin)
                ? insertion(m_layout.beginWithComments(next.entryBegin), indent + item + ",\n")
                : insertion(next.entryBegin, item + ", ")};
}

TextEdits TomlSplices::firstItem(const TomlNode &list, const Node &value) const
{
    const QString indent = m_layout.indentAt(list.entryBegin);
    if (!list.span.text().contains('\n'))
        return {TextEdit{list.span, m_writer.value(list.key, listNode({value}), indent)}};
    const QString deeper = indent + m_writer.itemStep();
    return {insertion(m_layout.endOfTextBefore(list.span.end - 1),
                      '\n' + deeper + m_writer.value({}, value, deeper) + ',')};
}

TextEdits TomlSplices::itemAfter(const TomlNode &last, const Node &value) const
{
    const QString indent = m_layout.indentAt(last.entryBegin);
    const QString item = m_writer.value({}, value, indent);
    const int end = m_layout.pastComma(last.span.end);
    if (!hasOwnLines(last))
        return {insertion(last.span.end, (m_layout.beginsLine(last.entryBegin) ? ",\n" + indent : ", ") + item)};
    if (end > last.span.end)
        return {insertion(m_layout.lineEnd(end), '\n' + indent + item + ',')};
    return {insertion(end, ","), insertion(m_layout.lineEnd(end), '\n' + indent + item)};
}

TextEdit TomlSplices::withoutLines(int begin, int end, bool takesBlankLines) const
{
    if (begin == 0)
        return {m_layout.span(0, m_layout.lineBegin(m_layout.nextToken(end)) > end
                                     ? static_cast<int>(m_root.span.file->text().indexOf('\n', end)) + 1
                                     : end)};
    return {m_layout.span(takesBlankLines ? m_layout.endOfTextBefore(begin) : m_layout.lineEnd(begin - 1), end)};
}

TextEdit TomlSplices::withoutStatement(const TomlNode &node) const
{
    const int end = m_layout.lineEnd(node.span.end);
    const qsizetype comment = m_layout.span(node.span.end, end).text().indexOf('#');
    if (comment >= 0)
        return {m_layout.span(node.entryBegin, node.span.end + static_cast<int>(comment))};
    return withoutLines(m_layout.lineBegin(node.entryBegin), end, node.hasHeader());
}

TextEdits TomlSplices::removal(const TomlPath &path, bool keepsComments) const
{
    const TomlNode &node = m_root.at(path);
    if (node.hasHeader()) {
        const Span block = m_layout.blockOf(node);
        return {withoutLines(block.begin, block.end, true)};
    }
    const TomlNode &holder = m_root.at(holderOf(path));
    if (!holder.hasHeader())
        return inlineRemoval(holder, node);
    if (keepsComments)
        return {withoutStatement(node)};
    return {withoutLines(m_layout.beginWithComments(node.entryBegin), m_layout.lineEnd(node.span.end), false)};
}

TextEdits TomlSplices::inlineRemoval(const TomlNode &holder, const TomlNode &node) const
{
    const std::vector<const TomlNode *> entries = holder.entries();
    const auto place = std::ranges::find(entries, &node);
    const int end = m_layout.pastComma(node.span.end);
    if (entries.size() == 1 && !m_layout.span(holder.span.begin, node.entryBegin).text().contains('#') &&
        !m_layout.span(node.span.end, holder.span.end).text().contains('#'))
        return {TextEdit{m_layout.span(holder.span.begin + 1, holder.span.end - 1)}};

    const bool isLast = &node == entries.back() && place != entries.begin();
    const int previousEnd = isLast ? (*(place - 1))->span.end : 0;
    const int comma = isLast ? m_layout.pastComma(previousEnd) : 0;
    if (hasOwnLines(node)) {
        TextEdits edits{withoutLines(m_layout.beginWithComments(node.entryBegin), m_layout.lineEnd(end), false)};
        if (isLast && end == node.span.end)
            edits.append(TextEdit{m_layout.span(comma - 1, comma)});
        return edits;
    }
    if (isLast && !m_layout.span(previousEnd, node.entryBegin).text().contains('#'))
        return {TextEdit{m_layout.span(previousEnd, node.span.end)}};
    return {TextEdit{m_layout.span(node.entryBegin, m_layout.endsLine(end) ? end : m_layout.nextToken(end))}};
}

TextEdits TomlSplices::exchange(const TomlNode &first, const TomlNode &second) const
{
    TextEdits edits;
    const auto swap = [&](const auto &partOf) {
        const Span one = partOf(first);
        const Span other = partOf(second);
        edits << TextEdit{one, other.text()} << TextEdit{other, one.text()};
    };
    if (first.hasHeader()) {
        swap([&](const TomlNode &item) { return m_layout.blockOf(item); });
    } else if (hasOwnLines(first) && hasOwnLines(second)) {
        // The commas stay where they are, as the last item may have none.
        swap([&](const TomlNode &item) {
            return m_layout.span(m_layout.beginWithComments(item.entryBegin), item.span.end);
        });
        swap([&](const TomlNode &item) {
            const int end = m_layout.pastComma(item.span.end);
            return m_layout.span(end, m_layout.lineEnd(end));
        });
    } else {
        swap([](const TomlNode &item) { return item.span; });
    }
    return edits;
}

} // namespace migrascope
