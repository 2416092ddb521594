#include "formats/document/json_editing.h"

#include "formats/document/json_layout.h"

#include <QHash>

#include <algorithm>
#include <utility>

namespace migrascope {
namespace {

bool isWrittenAlike(const Node &left, const Node &right)
{
    if (left.isNumber() && right.isNumber())
        return left.real == right.real;
    const auto isSameChild = [&](const Node &one, const Node &other) {
        return (left.isList() || one.key == other.key) && isWrittenAlike(one, other);
    };
    return left.kind == right.kind && left.boolean == right.boolean && (!left.isText() || left.text == right.text) &&
           std::ranges::equal(left.children, right.children, isSameChild);
}

/// For each child of `wanted`, the index of the child of `written` that it comes from, or -1.
QList<int> jsonChildOrigins(const Node &written, const Node &wanted)
{
    const auto markOf = [&](const Node &child) { return written.isMap() ? child.keySpan : child.span; };
    QHash<int, int> unclaimed;
    for (int i = 0; i < std::ssize(written.children); ++i)
        unclaimed.insert(markOf(written.children[i]).begin, i);

    QList<int> origins;
    for (const Node &child : wanted.children) {
        const Span mark = markOf(child);
        const bool isKnown = mark.file == written.span.file && unclaimed.contains(mark.begin);
        origins << (isKnown ? unclaimed.take(mark.begin) : -1);
    }
    for (int i = 0; i < origins.size(); ++i) {
        const Node &child = wanted.children[i];
        for (auto old = written.children.begin(); origins[i] < 0 && old != written.children.end(); ++old) {
            if (unclaimed.contains(markOf(*old).begin) &&
                (written.isMap() ? old->key == child.key : isWrittenAlike(*old, child)))
                origins[i] = unclaimed.take(markOf(*old).begin);
        }
    }
    return origins;
}

/// Edits the children of a list or map that has some, and is to have some.
class JsonChildEditor {
public:
    JsonChildEditor(const Node &written, const JsonStyle &style) : m_written(written), m_style(style) {}

    TextEdits editsToReach(const Node &wanted)
    {
        const QList<int> origins = jsonChildOrigins(m_written, wanted);
        int next = 0;
        QStringList added;
        for (int i = 0; i < origins.size(); ++i) {
            const Node &child = wanted.children[i];
            if (origins[i] < next) {
                added << textOf(child, origins[i], next);
                continue;
            }
            splice(next, origins[i], std::exchange(added, {}));
            const Node &old = m_written.children[origins[i]];
            if (m_written.isMap() && old.key != child.key)
                m_edits << TextEdit{old.keySpan, writeJson(textNode(child.key), m_style)};
            if (!isWrittenAlike(old, child))
                m_edits += jsonEdits(old, child, jsonLayout::isOnOneLine(m_written) ? m_style.onOneLine() : m_style);
            next = origins[i] + 1;
        }
        splice(next, count(), added);
        return m_edits;
    }

private:
    int count() const { return static_cast<int>(m_written.children.size()); }
    int startOf(int index) const { return jsonLayout::startOf(m_written.children[index]); }
    int endOf(int index) const { return m_written.children[index].span.end; }

    QString separatorNear(int index) const
    {
        if (count() > 1) {
            const int right = std::clamp(index, 1, count() - 1);
            return jsonLayout::between(m_written.children[right - 1], m_written.children[right]);
        }
        const QString lead = jsonLayout::leadOf(m_written);
        return lead.contains('\n') ? ',' + lead : m_style.comma;
    }

    bool staysOnOneLine(const Node &child) const
    {
        const auto model =
            std::ranges::find_if(m_written.children.rbegin(), m_written.children.rend(), [&](const Node &each) {
                return each.kind == child.kind && !each.children.empty() &&
                       (jsonLayout::isFlat(child) || !jsonLayout::isFlat(each));
            });
        return jsonLayout::isOnOneLine(model == m_written.children.rend() ? m_written : *model);
    }

    /// A child that has only moved keeps its text.
    QString textOf(const Node &child, int origin, int place) const
    {
        if (origin >= 0 && m_written.children[origin].key == child.key &&
            isWrittenAlike(m_written.children[origin], child))
            return Span(m_written.span.file, startOf(origin), endOf(origin)).text();
        const QString margin = jsonLayout::marginAt(m_written.span.file, startOf(std::max(place - 1, 0)));
        const QString key = m_written.isMap() ? writeJson(textNode(child.key), m_style) + m_style.colon : QString();
        return key + writeJson(child, staysOnOneLine(child) ? m_style.onOneLine() : m_style, margin);
    }

    /// Puts `texts` in place of the children from `first` to before `past`.
    void splice(int first, int past, const QStringList &texts)
    {
        if (first == past && texts.isEmpty())
            return;
        const SourceFilePtr &file = m_written.span.file;
        const QString separator = separatorNear(first);
        const QString joined = texts.join(separator);
        if (first == past && first > 0)
            m_edits << TextEdit::insertion(file, endOf(first - 1), separator + joined);
        else if (first == past)
            m_edits << TextEdit::insertion(file, startOf(0), joined + separator);
        else if (!texts.isEmpty())
            m_edits << TextEdit{{file, startOf(first), endOf(past - 1)}, joined};
        else if (first > 0)
            m_edits << TextEdit{{file, endOf(first - 1), endOf(past - 1)}, {}};
        else
            m_edits << TextEdit{{file, startOf(0), startOf(past)}, {}};
    }

    const Node &m_written;
    const JsonStyle &m_style;
    TextEdits m_edits;
};

} // namespace

TextEdits jsonEdits(const Node &written, const Node &wanted, const JsonStyle &style)
{
    if (written.kind == wanted.kind && !written.children.empty() && !wanted.children.empty())
        return JsonChildEditor(written, style).editsToReach(wanted);
    if (isWrittenAlike(written, wanted))
        return {};
    return {
        TextEdit{written.span, writeJson(wanted, style, jsonLayout::marginAt(written.span.file, written.span.begin))}};
}

} // namespace migrascope
