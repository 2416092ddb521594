#include "models/items/ddl_pair.h"

#include "models/items/line_wrapping.h"
#include "models/items/text_difference.h"
#include "models/source/line_matching.h"

#include <algorithm>
#include <span>

namespace migrascope {

namespace {

using DdlLineRun = std::span<const DdlLine>;

DdlRow changedRow(DdlLine before, DdlLine after)
{
    if (before.number > 0 && after.number > 0) {
        const bool areCommasAlike = before.text.endsWith(u',') == after.text.endsWith(u',');
        const auto compared = [areCommasAlike](const QString &text) {
            return Cell{!areCommasAlike && text.endsWith(u',') ? text.chopped(1) : text};
        };
        Cell one = compared(before.text);
        Cell other = compared(after.text);
        markDifferences(one, other);
        before.emphasis = one.emphasis;
        after.emphasis = other.emphasis;
    }
    return {{std::move(before), std::move(after)}, true};
}

void appendHunk(DdlLineRun before, DdlLineRun after, QList<DdlRow> &rows)
{
    auto next = after.begin();
    for (const DdlLine &line : before) {
        const auto partner = std::ranges::find(next, after.end(), line.object, &DdlLine::object);
        if (partner == after.end()) {
            rows << changedRow(line, {});
            continue;
        }
        while (next != partner)
            rows << changedRow({}, *next++);
        rows << changedRow(line, *next++);
    }
    while (next != after.end())
        rows << changedRow({}, *next++);
}

bool hasWords(const DdlPair &pair, QStringList words)
{
    words.removeIf([&](const QString &word) {
        return pair.title.text.contains(word, Qt::CaseInsensitive) ||
               pair.title.note.contains(word, Qt::CaseInsensitive);
    });
    return words.isEmpty() || std::ranges::any_of(pair.rows, [&](const DdlRow &row) {
               return row.differs && std::ranges::all_of(words, [&](const QString &word) {
                          return row.sides[beforeSide].text.contains(word, Qt::CaseInsensitive) ||
                                 row.sides[afterSide].text.contains(word, Qt::CaseInsensitive);
                      });
           });
}

} // namespace

int DdlPair::differingLineCount(int side) const
{
    return static_cast<int>(
        std::ranges::count_if(rows, [side](const DdlRow &row) { return row.differs && row.sides[side].number > 0; }));
}

QString DdlPair::definition(int side) const
{
    QString text;
    for (const DdlRow &row : rows) {
        if (row.sides[side].number > 0)
            text += row.sides[side].text + u'\n';
    }
    return text;
}

QList<DdlRow> alignLines(const DdlText &left, const DdlText &right)
{
    const QList<DdlLine> &before = left.lines;
    const QList<DdlLine> &after = right.lines;
    const QList<LineHunk> hunks = before.isEmpty() || after.isEmpty()
                                      ? QList<LineHunk>{{0, before.size(), 0, after.size()}}
                                      : differingLines(left.keys, right.keys);
    QList<DdlRow> rows;
    qsizetype one = 0;
    qsizetype other = 0;
    const auto appendSharedUpTo = [&](qsizetype end) {
        while (one < end)
            rows << DdlRow{{before.at(one++), after.at(other++)}};
    };
    for (const LineHunk &hunk : hunks) {
        appendSharedUpTo(hunk.before);
        appendHunk(DdlLineRun(before).subspan(one, hunk.beforeCount), DdlLineRun(after).subspan(other, hunk.afterCount),
                   rows);
        one += hunk.beforeCount;
        other += hunk.afterCount;
    }
    appendSharedUpTo(before.size());
    for (DdlRow &row : rows) {
        for (DdlLine &line : row.sides)
            line.width = textWidth(line.text);
    }
    return rows;
}

DdlPairs pairsMatching(const DdlPairs &pairs, const QString &search)
{
    const QStringList words = QString(search).replace(u'.', u' ').simplified().split(u' ', Qt::SkipEmptyParts);
    if (words.isEmpty())
        return pairs;
    DdlPairs kept;
    std::ranges::copy_if(pairs, std::back_inserter(kept), [&](const DdlPair &pair) { return hasWords(pair, words); });
    return kept;
}

} // namespace migrascope
