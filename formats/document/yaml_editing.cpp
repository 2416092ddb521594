#include "formats/document/yaml_editing.h"

#include "formats/document/document.h"
#include "formats/document/yaml_places.h"
#include "formats/document/yaml_writing.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope {
namespace {

/// A block scalar at the very end of a file with no last line end gains or loses a line feed as lines come and go.
bool sameYamlValue(const Node &left, const Node &right, bool forgivesLastFeed = false)
{
    if (left.isText() && right.isText())
        return left.text == right.text ||
               (forgivesLastFeed && (left.text + u'\n' == right.text || left.text == right.text + u'\n'));
    if (left.kind != right.kind || left.children.size() != right.children.size())
        return false;
    if (left.children.empty())
        return left.toJson() == right.toJson();
    // What a merge key brings in comes last, wherever a new key was meant to stand.
    for (size_t i = 0; i < left.children.size(); ++i) {
        const Node &child = left.children[i];
        const bool isInPlace = left.isList() || right.children[i].key == child.key;
        if (!sameYamlValue(child, isInPlace ? right.children[i] : right[child.key], forgivesLastFeed))
            return false;
    }
    return true;
}

class YamlEditor {
public:
    YamlEditor(const SourceFilePtr &file, const YamlStyle &style) : m_file(file), m_text(file->text()), m_style(style)
    {
    }

    TextEdits editRoot(const Node &written, const Node &wanted)
    {
        if (written.exists() && written.span.end > written.span.begin)
            editValue({&written, 0, written.span.begin, written.span.begin, written.span.end}, wanted, nullptr);
        else
            replace(m_text.size(), m_text.size(),
                    (m_text.startsLine(m_text.size()) ? "" : "\n") + writeYaml(wanted, m_style));
        return m_edits;
    }

private:
    using Child = YamlPlaces::Child;

    void replace(int begin, int end, const QString &text = {}) { m_edits << TextEdit{{m_file, begin, end}, text}; }
    int columnOf(int offset) const { return yamlColumnOf(m_file, offset); }
    QString newLineTo(int offset) const { return u'\n' + QString(columnOf(offset), u' '); }

    char quoteAt(int offset) const
    {
        const char opening = m_text.at(offset);
        return opening == '"' || opening == '\'' ? opening : '\0';
    }

    static bool isSameChild(const Child &old, const Node &wanted, bool isKeyed)
    {
        const Span &before = isKeyed ? old.node->keySpan : old.node->span;
        const Span &after = isKeyed ? wanted.keySpan : wanted.span;
        return after.isValid() && before.begin == after.begin && before.end == after.end;
    }

    /// `parent` is null for the root.
    void editValue(const Child &old, const Node &wanted, const Node *parent)
    {
        const Node &written = *old.node;
        if (sameYamlValue(written, wanted))
            return;
        const auto isKept = [&](const Node &child) { return (wanted.isMap() ? child.keySpan : child.span).isValid(); };
        if (!old.isAlias && written.kind == wanted.kind && std::ranges::any_of(wanted.children, isKept))
            editChildren(written, wanted);
        else if (!parent)
            replaceRoot(old, wanted);
        else if (isYamlFlow(*parent) || (isYamlFlow(written) && !written.children.empty()))
            replaceValue(old, u' ' + yamlInline(wanted, m_style, true, quoteAt(old.valueBegin)));
        else if (!editBlockScalar(old, wanted))
            replaceBlockValue(old, wanted, parent->isList());
    }

    void replaceRoot(const Child &old, const Node &wanted)
    {
        const bool startsLine = m_text.startsLine(old.valueBegin);
        QString text = writeYaml(wanted, m_style).chopped(1);
        replace(old.valueBegin, old.end, startsLine ? text.replace(u'\n', newLineTo(old.valueBegin)) : u'\n' + text);
    }

    /// Keeps the header, and every line that stays.
    bool editBlockScalar(const Child &old, const Node &wanted)
    {
        const char opening = m_text.at(old.valueBegin);
        const int headerEnd = m_text.lineEnd(old.valueBegin);
        if (m_style.isCautious || !wanted.isText() || old.end <= headerEnd ||
            (opening != '|' && (opening != '>' || wanted.text.trimmed().contains(u'\n'))))
            return false;
        int first = m_text.nextLine(headerEnd);
        while (m_text.isBlank(first, m_text.lineEnd(first)))
            first = m_text.nextLine(first);
        const auto lines = yamlBlockLines(wanted.text, m_text.skipSpaces(first) - first);
        if (!lines)
            return false;
        if (const bool endsInFeed = wanted.text.endsWith(u'\n'); endsInFeed != old.node->text.endsWith(u'\n'))
            replace(old.valueBegin + 1, old.valueBegin + 1 + static_cast<int>(m_text.at(old.valueBegin + 1) == '-'),
                    endsInFeed ? "" : "-");
        m_edits << editsToReach({m_file, m_text.nextLine(headerEnd), m_text.lineEnd(old.end)}, lines->mid(1));
        return true;
    }

    void replaceBlockValue(const Child &old, const Node &wanted, bool isItem)
    {
        const int column = columnOf(old.begin);
        const char quote = quoteAt(old.valueBegin);
        QString text =
            isItem ? yamlBlockChild(wanted, true, m_style, column).mid(1) : yamlAfterKey(wanted, m_style, column);
        if (quote != 0 && wanted.isText() && !wanted.text.contains(u'\n'))
            text = u' ' + yamlInline(wanted, m_style, false, quote);
        // A comment behind the old value stays on the first line, where it cannot become a part of the new one.
        const qsizetype firstFeed = text.indexOf(u'\n');
        replaceValue(old, text.left(firstFeed));
        if (firstFeed >= 0)
            replace(m_text.lineEnd(old.end), m_text.lineEnd(old.end), text.mid(firstFeed));
    }

    /// `text` is empty or starts with a space.
    void replaceValue(const Child &old, const QString &text)
    {
        const bool isOnKeyLine = old.valueBegin <= m_text.lineEnd(old.valueFrom);
        const bool isBlockScalar = QByteArray("|>").contains(m_text.at(old.valueBegin)) && old.end > old.valueBegin;
        if (isBlockScalar) {
            const int headerEnd = m_text.lineEnd(old.valueBegin);
            const qsizetype comment = Span(m_file, old.valueBegin, headerEnd).text().indexOf(" #");
            replace(old.valueBegin, comment < 0 ? headerEnd : old.valueBegin + static_cast<int>(comment), text.mid(1));
            replace(headerEnd, m_text.lineEnd(old.end));
        } else if (old.valueBegin < old.end && !text.isEmpty() && (isOnKeyLine || old.node->children.empty())) {
            replace(old.valueBegin, old.end, text.mid(1));
        } else if (isOnKeyLine || m_text.isBlank(old.valueFrom, old.valueBegin)) {
            replace(old.valueFrom, old.end, text);
        } else {
            replace(old.valueFrom, old.valueFrom, text);
            removeLines(old.valueBegin, old.end);
        }
    }

    void editChildren(const Node &written, const Node &wanted)
    {
        const QList<Child> olds = m_text.childrenOf(written, isYamlFlow(written));
        const bool isKeyed = written.isMap();
        QList<bool> isKept(olds.size(), false);
        QList<std::pair<qsizetype, const Node *>> added;
        qsizetype last = -1;
        for (const Node &child : wanted.children) {
            const auto found = std::ranges::find_if(olds.begin() + last + 1, olds.end(),
                                                    [&](const Child &old) { return isSameChild(old, child, isKeyed); });
            if (found == olds.end()) {
                // A merged value that changes gets a key of its own.
                if (!isKeyed || !child.keySpan.isValid() || !sameYamlValue(written[child.key], child))
                    added.emplaceBack(last, &child);
                continue;
            }
            last = found - olds.begin();
            isKept[last] = true;
            if (const Span &key = found->node->keySpan; isKeyed && found->node->key != child.key)
                replace(key.begin, key.end,
                        yamlInline({.kind = Node::Kind::Text, .text = child.key}, m_style, isYamlFlow(written),
                                   quoteAt(key.begin)));
            editValue(*found, child, &written);
        }
        for (const auto &[after, child] : olds.isEmpty() ? decltype(added)() : added)
            isYamlFlow(written) ? addToFlow(olds, after, *child, isKeyed) : addToBlock(olds, after, *child, isKeyed);
        for (qsizetype i = 0; i < olds.size(); ++i) {
            if (!isKept[i])
                isYamlFlow(written) ? removeFromFlow(olds, i) : removeFromBlock(olds, i);
        }
    }

    void addToBlock(const QList<Child> &olds, qsizetype after, const Node &child, bool isKeyed)
    {
        const Child &neighbour = olds[std::max<qsizetype>(after, 0)];
        const bool isFlowItem = !isKeyed && isYamlFlow(*neighbour.node) && !neighbour.node->children.empty();
        const QString text =
            isFlowItem ? QStringLiteral("-").leftJustified(m_style.itemIndent) + yamlInline(child, m_style, true)
                       : yamlBlockChild(child, !isKeyed, m_style, columnOf(neighbour.begin));
        // Where one entry of several lines is all there is, the next is set off from it.
        const bool isSpaced = olds.size() > 1 ? hasBlankLineBetween(olds[olds.size() - 2].end, olds.last().begin)
                                              : !isKeyed && columnOf(neighbour.begin) == 0 && text.contains(u'\n');
        const QString gap = (isSpaced ? "\n" : "") + newLineTo(neighbour.begin);
        if (after < 0)
            replace(neighbour.begin, neighbour.begin, text + gap);
        else
            replace(m_text.lineEnd(neighbour.end), m_text.lineEnd(neighbour.end), gap + text);
    }

    bool hasBlankLineBetween(int begin, int end) const
    {
        const int line = m_text.nextLine(begin);
        return line < m_text.lineStart(end) && m_text.isBlank(line, m_text.lineEnd(line));
    }

    void addToFlow(const QList<Child> &olds, qsizetype after, const Node &child, bool isKeyed)
    {
        const Child &neighbour = olds[std::max<qsizetype>(after, 0)];
        const Node key{.kind = Node::Kind::Text, .text = child.key};
        const QString text = (isKeyed ? yamlInline(key, m_style, true, quoteAt(neighbour.begin)) + ": " : QString()) +
                             yamlInline(child, m_style, true);
        const QString gap = m_text.startsLine(neighbour.begin) ? newLineTo(neighbour.begin) : " ";
        if (after < 0)
            return replace(neighbour.begin, neighbour.begin, text + u',' + gap);
        const bool hasComma = m_text.at(m_text.skipSpaces(neighbour.end)) == ',';
        const int behind = hasComma ? m_text.skipSpaces(neighbour.end) + 1 : neighbour.end;
        if (gap == u" " || !m_text.endsLine(behind))
            return replace(neighbour.end, neighbour.end, u',' + gap + text);
        if (!hasComma)
            replace(behind, behind, ",");
        replace(m_text.lineEnd(behind), m_text.lineEnd(behind), gap + text + (hasComma ? "," : ""));
    }

    void removeFromBlock(const QList<Child> &olds, qsizetype index)
    {
        const Child &old = olds[index];
        const bool isLast = index + 1 == olds.size();
        if (!m_text.startsLine(old.begin)) {
            // It shares its line with the dash of its map, where the next key moves up.
            const int lineEnd = m_text.lineEnd(old.end);
            const bool closesUp = !isLast && m_text.isBlank(lineEnd, olds[index + 1].begin);
            replace(old.begin, closesUp ? olds[index + 1].begin : lineEnd);
            return;
        }
        const bool isSpacedBefore = index > 0 && m_text.isBlank(m_text.lineEnd(olds[index - 1].end), old.begin);
        if (isSpacedBefore && (isLast || hasBlankLineBetween(old.end, olds[index + 1].begin)))
            replace(m_text.lineEnd(olds[index - 1].end), m_text.lineEnd(old.end));
        else if (index == 0 && !isLast && hasBlankLineBetween(old.end, olds[1].begin))
            removeLines(old.begin, m_text.nextLine(old.end));
        else
            removeLines(old.begin, old.end);
    }

    void removeFromFlow(const QList<Child> &olds, qsizetype index)
    {
        const Child &old = olds[index];
        int begin = old.begin;
        int end = old.end;
        if (const int comma = m_text.skipBlanks(end); m_text.at(comma) == ',') {
            if (m_text.isBlank(end, comma))
                end = m_text.skipSpaces(comma + 1);
            else
                replace(comma, comma + 1);
        } else if (index > 0) {
            const int before = m_text.skipBlanks(olds[index - 1].end);
            if (m_text.lineEnd(before) >= begin)
                begin = before;
            else
                replace(before, before + 1);
        }
        if (m_text.startsLine(begin) && m_text.endsLine(end))
            removeLines(begin, end);
        else
            replace(begin, m_text.at(end) == '#' ? end - 1 : end);
    }

    /// A file with no last line end stays so.
    void removeLines(int begin, int end)
    {
        int first = m_text.lineStart(begin);
        if (m_text.lineEnd(end) == m_text.size() && first > 0)
            first = m_text.lineEnd(
                m_text.lineStart(first - (m_text.at(first - 2) == '\r' && m_text.at(first - 1) == '\n' ? 2 : 1)));
        replace(first, m_text.nextLine(end));
    }

    SourceFilePtr m_file;
    YamlPlaces m_text;
    YamlStyle m_style;
    TextEdits m_edits;
};

} // namespace

tl::expected<TextEdits, QString> yamlEdits(const SourceFilePtr &file, const Node &wanted)
{
    const Document written = parseYaml(file);
    if (written.error)
        return tl::make_unexpected(Tr::tr("%1 is not valid YAML").arg(file->fileName()));
    const bool lacksLastFeed = !file->text().endsWith('\n');
    YamlStyle style = YamlStyle::of(written.root);
    for (const bool isCautious : {false, true}) {
        style.isCautious = isCautious;
        TextEdits edits = YamlEditor(file, style).editRoot(written.root, wanted);
        const auto result = edited(file, edits);
        const Document reread = result ? parseYaml(*result) : Document();
        if (result && !reread.error && sameYamlValue(reread.root, wanted, lacksLastFeed))
            return edits;
    }
    return tl::make_unexpected(
        Tr::tr("This cannot be written without changing other values, as where an anchor shares it, so edit the text"));
}

} // namespace migrascope
