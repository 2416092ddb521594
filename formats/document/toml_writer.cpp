#include "formats/document/toml_writer.h"

#include "formats/document/toml_layout.h"
#include "formats/document/toml_strings.h"

#include <QLocale>

#include <algorithm>

namespace migrascope {
namespace {

QString writtenTomlKey(const QString &key)
{
    return !key.isEmpty() && std::ranges::all_of(key.toUtf8(), isTomlKeyCharacter) ? key : tomlQuoted(key, "\"");
}

template <typename Value>
void keepFirstSeen(std::optional<Value> &known, const Value &seen)
{
    if (!known)
        known = seen;
}

template <typename Key, typename Value>
void keepFirstSeen(QHash<Key, Value> &known, const Key &key, const Value &seen)
{
    if (!known.contains(key))
        known.insert(key, seen);
}

} // namespace

Node tomlReal(double number)
{
    const QString text = QString::number(number, 'g', QLocale::FloatingPointShortest);
    const bool looksWhole = !text.contains('.') && !text.contains('e') && !text.contains('n');
    return {.kind = Node::Kind::Real, .text = looksWhole ? text + ".0" : text, .real = number};
}

Node tomlTexts(const QStringList &texts)
{
    Node list = listNode({});
    std::ranges::transform(texts, std::back_inserter(list.children), textNode);
    return list;
}

void TomlWriter::learn(const TomlOutline &outline)
{
    learnFrom(outline, outline.root, {});
}

void TomlWriter::learnFrom(const TomlOutline &outline, const TomlNode &node, const QStringList &header)
{
    using enum TomlNode::Shape;
    const QByteArray &text = outline.file->text();
    if (node.shape == String)
        keepFirstSeen(m_quote, QString(QLatin1Char(text[node.span.begin])));
    if ((node.shape == String || node.shape == Bare) && node.keySpan.isValid())
        keepFirstSeen(m_equals, QString(text[node.span.begin - 1] == '=' ? "=" : " = "));
    if (node.shape == InlineTable && node.count() > 0)
        keepFirstSeen(m_padding, QString(text[node.span.begin + 1] == ' ' ? " " : ""));
    if (node.shape == Section && !header.isEmpty())
        learnSection(outline, node, header);
    if (header.size() > 1 && node.keySpan.isValid() && (node.isTable() || node[0].isTable()))
        learnTables(outline, node);
    for (const TomlNode &child : node.children)
        learnFrom(outline, child, node.isList() ? header : header + QStringList{child.key});
}

void TomlWriter::learnSection(const TomlOutline &outline, const TomlNode &section, const QStringList &header)
{
    if (m_headerIndents.contains(header))
        return;
    const TomlLayout layout(outline);
    const QString indent = layout.indentAt(section.entryBegin);
    m_headerIndents.insert(header, indent);
    if (header.size() < 2)
        return;
    keepFirstSeen(m_headerStep, indent.mid(headerIndent(header.first(header.size() - 1)).size()));
    const int top = layout.beginWithComments(section.entryBegin);
    keepFirstSeen(m_hasBlankLines, layout.span(layout.endOfTextBefore(top), top).text().count('\n') > 1);
    if (const auto entries = section.entries(); !entries.empty())
        keepFirstSeen(m_keyStep, layout.indentAt(entries.front()->entryBegin).mid(indent.size()));
}

void TomlWriter::learnTables(const TomlOutline &outline, const TomlNode &node)
{
    keepFirstSeen(m_isInline, node.key, !node.hasHeader());
    if (node.shape != TomlNode::Shape::InlineList || m_hasItemLines.contains(node.key))
        return;
    const TomlLayout layout(outline);
    const int first = node[0].entryBegin;
    m_hasItemLines.insert(node.key, layout.beginsLine(first));
    if (layout.beginsLine(first))
        keepFirstSeen(m_itemStep, layout.indentAt(first).mid(layout.indentAt(node.entryBegin).size()));
}

QString TomlWriter::headerIndent(const QStringList &header) const
{
    if (header.size() < 2 || m_headerIndents.contains(header))
        return m_headerIndents.value(header);
    return headerIndent(header.first(header.size() - 1)) + m_headerStep.value_or(QString());
}

QString TomlWriter::keyIndent(const QStringList &header) const
{
    return headerIndent(header) + m_keyStep.value_or(QString());
}

QString TomlWriter::value(const QString &key, const Node &value, const QString &indent) const
{
    if (value.isList())
        return list(key, value, indent);
    if (!value.isMap())
        return value.isText() ? tomlQuoted(value.text, m_quote.value_or("\"")) : value.text;
    QStringList entries;
    for (const Node &child : value.children)
        entries << entry(child.key, child, indent);
    const QString padding = entries.isEmpty() ? QString() : m_padding.value_or(" ");
    return '{' + padding + entries.join(", ") + padding + '}';
}

QString TomlWriter::list(const QString &key, const Node &list, const QString &indent) const
{
    constexpr int longestOnOneLine = 90;
    const auto items = [&](const QString &itemIndent) {
        QStringList written;
        for (const Node &item : list.children)
            written << value({}, item, itemIndent);
        return written;
    };
    QString oneLine = '[' + items(indent).join(", ") + ']';
    if (list.children.empty() || !m_hasItemLines.value(key, oneLine.size() > longestOnOneLine))
        return oneLine;
    const QString deeper = indent + itemStep();
    return "[\n" + deeper + items(deeper).join(",\n" + deeper) + ",\n" + indent + ']';
}

QString TomlWriter::entry(const QString &key, const Node &value, const QString &indent) const
{
    return writtenTomlKey(key) + m_equals.value_or(" = ") + this->value(key, value, indent);
}

QString TomlWriter::headerLine(const QStringList &header, bool isItem) const
{
    QStringList keys;
    std::ranges::transform(header, std::back_inserter(keys), writtenTomlKey);
    return headerIndent(header) + (isItem ? "[[" : "[") + keys.join('.') + (isItem ? "]]" : "]");
}

bool TomlWriter::wantsSections(const QString &key, const Node &value) const
{
    const bool holdsTables = value.isMap() || (!value.children.empty() && value.children.front().isMap());
    const bool allIsInline = !m_isInline.isEmpty() && std::ranges::count(m_isInline, false) == 0;
    return holdsTables && !m_isInline.value(key, allIsInline);
}

QString TomlWriter::body(const QStringList &header, const Node &table, bool maySplit) const
{
    const QString indent = keyIndent(header);
    QString entries;
    QString below;
    for (const Node &child : table.children) {
        if (maySplit && wantsSections(child.key, child))
            below += sections(header + QStringList{child.key}, child);
        else
            entries += '\n' + indent + entry(child.key, child, indent);
    }
    return entries + below;
}

QString TomlWriter::section(const QStringList &header, const Node &table, bool isItem) const
{
    return headerLine(header, isItem) + body(header, table);
}

QString TomlWriter::sections(const QStringList &header, const Node &value) const
{
    if (value.isMap())
        return gap() + section(header, value, false);
    QString text;
    for (const Node &item : value.children)
        text += gap() + section(header, item, true);
    return text;
}

} // namespace migrascope
