#include "models/graph/relations/card_rows.h"

#include <numeric>

namespace migrascope::graph {

int rowsFor(int columns, int keyColumns)
{
    constexpr int rowsBesideKeys = 5;
    return std::clamp(columns, 1, std::max(usualCardRows, keyColumns + rowsBesideKeys));
}

double heightFor(int rows)
{
    constexpr double belowRows = 5;
    return cardHeadHeight + rows * cardRowHeight + belowRows;
}

double middleOfRow(qsizetype row)
{
    return cardHeadHeight + (static_cast<double>(row) + 0.5) * cardRowHeight;
}

CardRows CardRows::of(const TableCard &card, const QList<int> &joined, int room)
{
    CardRows rows{QList<int>(card.fields.size()), card.fields.isEmpty()};
    std::iota(rows.shown.begin(), rows.shown.end(), 0);
    if (rows.count() <= room)
        return rows;

    const auto rank = [&](int index) {
        const CardField &field = card.fields.at(index);
        if (joined.contains(index) || field.roles.isPrimary)
            return 0;
        if (card.earlier && field.mark != ChangeMark::None)
            return 1;
        if (field.roles.isUnique)
            return 2;
        return field.container ? 4 : 3;
    };
    std::ranges::stable_sort(rows.shown, {}, rank);
    rows.shown.resize(room - 1);
    std::ranges::sort(rows.shown);
    rows.hasNote = true;
    return rows;
}

double CardRows::middleOf(int field) const
{
    return middleOfRow(std::ranges::find(shown, field) - shown.begin());
}

int CardRows::fieldAt(double y) const
{
    return y < cardHeadHeight ? -1 : shown.value(static_cast<qsizetype>((y - cardHeadHeight) / cardRowHeight), -1);
}

} // namespace migrascope::graph
