#include "formats/revisium/reading/entry_list.h"

#include "formats/document/document.h"
#include "formats/revisium/schema/tree.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::revisium {
namespace {

/// Finds entries without trusting brackets or quotes to be balanced. Positions are byte offsets, because the text is
/// searched as Latin-1.
class EntrySalvage {
public:
    explicit EntrySalvage(SourceFilePtr file) : m_file(std::move(file)), m_text(QString::fromLatin1(m_file->text())) {}

    std::vector<RawEntry> read(const Diagnostic &firstError, Diagnostics &sink) const
    {
        std::vector<RawEntry> entries;
        const QList<int> starts = entryStarts();
        for (qsizetype i = 0; i < starts.size(); ++i) {
            const int limit = starts.value(i + 1, static_cast<int>(m_text.size()));
            for (int begin = starts.at(i); begin < limit;) {
                const auto [end, next] = extentOf(begin, limit);
                Document document = parseJson({m_file, begin, end});
                if (document.error && begin > firstError.span.begin)
                    sink.append(*document.error);
                entries.push_back(document.error ? RawEntry{namingStrings(begin, end), true}
                                                 : RawEntry{std::move(document.root)});
                begin = next;
            }
        }
        return entries;
    }

private:
    /// An object that is not the value of a key, and starts with one of an entry's keys.
    QList<int> entryStarts() const
    {
        static const QRegularExpression start(
            R"(:\s*\{(*SKIP)(*FAIL)|\{(?=\s*["']?(?:id["']?\s*:\s*["']|)"
            R"((?:changeType|tableId|hash|schema|patches|schemaPatch|nextTableId|newTableId)["']?\s*:)))");
        QList<int> starts;
        for (const QRegularExpressionMatch &match : start.globalMatch(m_text))
            starts.append(static_cast<int>(match.capturedStart()));
        static const QRegularExpression opening(R"(\{|"\w+"\s*:)");
        const auto first = static_cast<int>(m_text.indexOf(opening));
        if (first >= 0 && starts.value(0, -1) != first)
            starts.prepend(first);
        return starts;
    }

    /// Where the object at `begin` ends, and where the next one starts. If that is unclear, both are `limit`.
    std::pair<int, int> extentOf(int begin, int limit) const
    {
        if (m_text.at(begin) != u'{')
            return {limit, limit};
        int depth = 0;
        int end = begin;
        for (bool inString = false; end < limit && (depth > 0 || end == begin); ++end) {
            const QChar character = m_text.at(end);
            if (character == u'"')
                inString = !inString;
            else if (inString)
                end += character == u'\\' ? 1 : 0;
            else if (character == u'{' || character == u'}')
                depth += character == u'{' ? 1 : -1;
        }
        if (depth > 0)
            return {limit, limit};
        int next = end;
        while (next < limit && m_text.at(next) != u'{' && m_text.at(next) != u'"')
            ++next;
        return next < limit && continuesEntry(begin, next, limit) ? std::pair(limit, limit) : std::pair(end, next);
    }

    /// A patch or more keys mean that a brace has closed the entry too early, unless the keys are those of another
    /// entry, which lacks its opening brace.
    bool continuesEntry(int begin, int next, int limit) const
    {
        static const QRegularExpression patch(R"re(\{\s*"(?:op|path|from|value)")re");
        const QStringView text(m_text);
        if (text[next] == u'{')
            return patch
                .match(m_text, next, QRegularExpression::NormalMatch, QRegularExpression::AnchorAtOffsetMatchOption)
                .hasMatch();
        return !text.sliced(begin, next - begin).contains(u"changeType") ||
               !text.sliced(next, limit - next).contains(u"changeType");
    }

    Node namingStrings(int begin, int end) const
    {
        static const QRegularExpression pair(
            R"re(\b(changeType|id|tableId|hash|nextTableId|newTableId)["']?\s*:\s*(["']([^"',\r\n]*)["']?))re");
        Node entry = makeNode(Node::Kind::Map, {m_file, begin, end});
        const QString text = m_text.mid(begin, end - begin);
        for (const QRegularExpressionMatch &match : pair.globalMatch(text)) {
            const auto spanOf = [&](int group) {
                return Span{m_file, begin + static_cast<int>(match.capturedStart(group)),
                            begin + static_cast<int>(match.capturedEnd(group))};
            };
            setChild(entry, match.captured(1), makeNode(Node::Kind::Text, spanOf(2), spanOf(3).text()));
        }
        return entry;
    }

    SourceFilePtr m_file;
    QString m_text;
};

} // namespace

std::vector<RawEntry> readEntryList(const SourceFilePtr &file, Diagnostics &sink)
{
    Document document = parseJson(Span::whole(file));
    if (document.error) {
        sink.append(*document.error);
        return EntrySalvage(file).read(*document.error, sink);
    }

    std::vector<RawEntry> entries;
    if (document.root.isList()) {
        for (Node &element : document.root.children)
            entries.push_back({std::move(element)});
        return entries;
    }
    sink.append(Diagnostic::error(rule::invalidStructure, Span::startOf(file),
                                  Tr::tr("A Revisium file must be a list of migrations"),
                                  Tr::tr(R"(Put the migrations between "[" and "]".)")));
    if (document.root["changeType"].exists())
        entries.push_back({std::move(document.root)});
    return entries;
}

} // namespace migrascope::revisium
