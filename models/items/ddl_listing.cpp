#include "models/items/ddl_listing.h"

#include "models/items/captions.h"
#include "models/source/tr.h"

namespace migrascope {

namespace {

constexpr int rowsAroundChange = 2;
/// A fold takes the room of a line, so it must hide more.
constexpr int fewestRowsFolded = 3;

} // namespace

DdlListing::DdlListing(DdlPairs pairs) : m_pairs(std::move(pairs))
{
    list();
}

void DdlListing::list()
{
    m_entries.clear();
    m_headings.clear();
    m_changes.clear();
    for (int pair = 0; pair < m_pairs.size(); ++pair) {
        const size_t changesBefore = m_changes.size();
        m_headings.push_back(size());
        m_entries.push_back({DdlEntry::Kind::Heading, pair});
        listProblems(pair, -1, m_pairs.at(pair).problems);
        if (!m_collapsed.contains(pair))
            listRows(pair);
        if (m_changes.size() == changesBefore && m_pairs.at(pair).object != 0)
            m_changes.push_back(m_headings.back());
    }
}

void DdlListing::listRows(int pair)
{
    const QList<DdlRow> &rows = m_pairs.at(pair).rows;
    const int count = static_cast<int>(rows.size());
    const auto isQuiet = [&](int row) { return !rows.at(row).differs && rows.at(row).problems.isEmpty(); };
    const auto listLines = [&](int first, int end) {
        for (int row = first; row < end; ++row) {
            if (rows.at(row).differs && (row == 0 || !rows.at(row - 1).differs))
                m_changes.push_back(size());
            m_entries.push_back({DdlEntry::Kind::Line, pair, row});
            listProblems(pair, row, rows.at(row).problems);
        }
    };
    for (int start = 0, end = 0; start < count; start = end) {
        while (end < count && isQuiet(end) == isQuiet(start))
            ++end;
        // The first line says what is defined, so it stays.
        const int first = start + (start == 0 ? 1 : rowsAroundChange);
        const int past = end == count ? end : end - rowsAroundChange;
        if (!isQuiet(start) || past - first < fewestRowsFolded || m_areAllFoldsOpen ||
            m_openFolds.contains({pair, first})) {
            listLines(start, end);
            continue;
        }
        listLines(start, first);
        m_entries.push_back({DdlEntry::Kind::Fold, pair, first, past - first});
        listLines(past, end);
    }
}

void DdlListing::listProblems(int pair, int row, const Rows &problems)
{
    for (int problem = 0; problem < problems.size(); ++problem)
        m_entries.push_back({DdlEntry::Kind::Problem, pair, row, problem});
}

const DdlRow *DdlListing::rowAt(int entry) const
{
    return at(entry).kind == DdlEntry::Kind::Line ? &pairAt(entry).rows.at(at(entry).row) : nullptr;
}

const Row *DdlListing::problemAt(int entry) const
{
    const DdlEntry &one = at(entry);
    if (one.kind != DdlEntry::Kind::Problem)
        return nullptr;
    return &(one.row < 0 ? pairAt(entry).problems : pairAt(entry).rows.at(one.row).problems).at(one.count);
}

const DdlLine *DdlListing::lineAt(int entry, int side) const
{
    const DdlRow *row = rowAt(entry);
    return row ? &row->sides[row->sides[side].number > 0 ? side : 1 - side] : nullptr;
}

Link DdlListing::linkAt(int entry, int side) const
{
    if (const DdlLine *line = lineAt(entry, side))
        return line->link;
    return problemAt(entry) ? problemAt(entry)->link : pairAt(entry).link;
}

ObjectId DdlListing::objectAt(int entry, int side) const
{
    const DdlLine *line = lineAt(entry, side);
    return line ? line->object : pairAt(entry).object;
}

QString DdlListing::describe(int entry) const
{
    if (const Row *problem = problemAt(entry))
        return problem->text();
    if (at(entry).kind == DdlEntry::Kind::Fold)
        return Tr::tr("%n unchanged line(s)", nullptr, at(entry).count);
    const DdlRow *row = rowAt(entry);
    if (!row)
        return joinFacts({pairAt(entry).title.text, pairAt(entry).title.note});
    const auto &[before, after] = row->sides;
    if (!row->differs)
        return lineAt(entry, afterSide)->text.trimmed();
    return joinFacts({before.number > 0 ? QStringLiteral("- ") + before.text.trimmed() : QString(),
                      after.number > 0 ? QStringLiteral("+ ") + after.text.trimmed() : QString()});
}

QString DdlListing::text(int first, int last, int side) const
{
    if (first == last && problemAt(first))
        return describe(first);
    QString text;
    for (int entry = first; entry <= last; ++entry) {
        const DdlEntry &one = at(entry);
        if (one.kind == DdlEntry::Kind::Heading && (first == last || isCollapsed(entry)))
            text += pairAt(entry).definition(side);
        const int rows = one.kind == DdlEntry::Kind::Fold ? one.count : (rowAt(entry) ? 1 : 0);
        for (int row = one.row; row < one.row + rows; ++row) {
            if (const DdlLine &line = pairAt(entry).rows.at(row).sides[side]; line.number > 0)
                text += line.text + u'\n';
        }
    }
    return text;
}

void DdlListing::toggle(int entry)
{
    const DdlEntry one = at(entry);
    if (one.kind == DdlEntry::Kind::Fold)
        m_openFolds.insert({one.pair, one.row});
    else if (one.kind == DdlEntry::Kind::Heading && !m_collapsed.remove(one.pair))
        m_collapsed.insert(one.pair);
    list();
}

void DdlListing::setAllFoldsOpen(bool areOpen)
{
    m_areAllFoldsOpen = areOpen;
    m_openFolds.clear();
    list();
}

} // namespace migrascope
