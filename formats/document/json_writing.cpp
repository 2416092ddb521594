#include "formats/document/json_editing.h"
#include "formats/document/json_layout.h"

#include <QMap>

#include <algorithm>

namespace migrascope {
namespace {

/// Counts, over a whole document, how often each way of writing is used.
class JsonStyleVotes {
public:
    void add(const Node &value)
    {
        if (value.children.empty() || !value.span.isValid())
            return;
        const bool isOneLine = jsonLayout::isOnOneLine(value);
        const Node &first = value.children.front();
        const QString lead = jsonLayout::leadOf(value);
        ++(isOneLine ? m_oneLiners : m_broken);
        if (jsonLayout::isFlat(value))
            (value.isMap() ? m_flatMaps : m_flatLists) += isOneLine ? 1 : -1;
        if (value.isMap())
            vote(m_colons, Span(value.span.file, first.keySpan.end, first.span.begin).text());
        if (isOneLine)
            vote(value.isMap() ? m_mapPaddings : m_listPaddings, lead);
        if (isOneLine && value.children.size() > 1)
            vote(m_commas, jsonLayout::between(first, value.children[1]));
        if (lead.contains('\n'))
            vote(m_indents, lead.section('\n', -1).mid(jsonLayout::marginAt(value.span.file, value.span.begin).size()));
        for (const Node &child : value.children)
            add(child);
    }

    JsonStyle result() const
    {
        JsonStyle style;
        style.breaksLines = m_broken > 0 || m_oneLiners == 0;
        style.indent = winner(m_indents, style.indent);
        style.colon = winner(m_colons, style.colon);
        style.comma = winner(m_commas, style.colon.endsWith(' ') ? ", " : ",");
        style.mapPadding = winner(m_mapPaddings, {});
        style.listPadding = winner(m_listPaddings, {});
        style.keepsFlatMapsOnOneLine = m_flatMaps > 0;
        style.keepsFlatListsOnOneLine = m_flatLists > 0;
        return style;
    }

private:
    using Votes = QMap<QString, int>;

    static void vote(Votes &votes, const QString &text)
    {
        if (!text.contains('\n'))
            ++votes[text];
    }

    static QString winner(const Votes &votes, const QString &fallback)
    {
        return votes.isEmpty() ? fallback : std::ranges::max_element(votes).key();
    }

    Votes m_indents;
    Votes m_colons;
    Votes m_commas;
    Votes m_mapPaddings;
    Votes m_listPaddings;
    int m_oneLiners = 0;
    int m_broken = 0;
    int m_flatMaps = 0;
    int m_flatLists = 0;
};

QString writeJsonScalar(const Node &value, const JsonStyle &style)
{
    QString text = value.isNumber() && !value.text.isEmpty() ? value.text : value.toJson();
    if (!style.escapesBeyondAscii)
        return text;
    QString escaped;
    for (const QChar each : std::as_const(text))
        escaped += each.unicode() < 0x80 ? QString(each) : QString::asprintf("\\u%04x", each.unicode());
    return escaped;
}

} // namespace

JsonStyle JsonStyle::of(const Node &written)
{
    JsonStyleVotes votes;
    votes.add(written);
    JsonStyle style = votes.result();
    style.escapesBeyondAscii = written.span.isValid() && written.span.file->encoding() == Encoding::Windows1252;
    return style;
}

JsonStyle JsonStyle::onOneLine() const
{
    JsonStyle style = *this;
    style.breaksLines = false;
    return style;
}

QString writeJson(const Node &value, const JsonStyle &style, const QString &margin)
{
    if (!value.isMap() && !value.isList())
        return writeJsonScalar(value, style);
    const QString brackets = value.isMap() ? "{}" : "[]";
    if (value.children.empty())
        return value.isMap() ? "{}" : "[]";

    const QString inner = margin + style.indent;
    QStringList items;
    for (const Node &child : value.children) {
        const QString key = value.isMap() ? writeJsonScalar(textNode(child.key), style) + style.colon : QString();
        items << key + writeJson(child, style, inner);
    }
    const bool keepsFlat = value.isMap() ? style.keepsFlatMapsOnOneLine : style.keepsFlatListsOnOneLine;
    if (style.breaksLines && !(keepsFlat && jsonLayout::isFlat(value)))
        return brackets.front() + ('\n' + inner) + items.join(",\n" + inner) + '\n' + margin + brackets.back();
    const QString &padding = value.isMap() ? style.mapPadding : style.listPadding;
    return brackets.front() + padding + items.join(style.comma) + padding + brackets.back();
}

} // namespace migrascope
