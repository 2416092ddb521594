#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

bool hasPart(const Table &table, const Removal &removal)
{
    const Constraint *constraint = findNamed(table.constraints, removal.name.text);
    const Index *index = findNamed(table.indexes, removal.name.text);
    switch (removal.kind) {
    case Removal::Kind::Column:
        return findNamed(table.columns, removal.name.text) != nullptr;
    case Removal::Kind::Index:
        return index != nullptr;
    case Removal::Kind::ForeignKey:
        return constraint && constraint->kind == Constraint::Kind::ForeignKey;
    case Removal::Kind::Constraint:
        break;
    }
    return (constraint && !constraint->properties.contains("column")) || (index && index->unique);
}

/// DROP CONSTRAINT takes a check first, then a foreign key, then a unique index.
void resolveConstraint(const Table &table, Removal &removal)
{
    const auto has = [&](Constraint::Kind kind) {
        return std::ranges::any_of(table.constraints, [&](const Constraint &each) {
            return each.kind == kind && sameName(each.name, removal.name.text);
        });
    };
    if (removal.kind != Removal::Kind::Constraint || has(Constraint::Kind::Check) || !hasPart(table, removal))
        return;
    removal.kind = has(Constraint::Kind::ForeignKey) ? Removal::Kind::ForeignKey : Removal::Kind::Index;
}

/// Drops each conditional item that `isPointless` picks, or that repeats the name of an earlier one.
template <typename Item, typename Test>
void dropPointless(std::vector<Item> &items, Test isPointless)
{
    std::vector<Item> kept;
    for (Item &item : items) {
        const auto repeats = [&](const Item &earlier) {
            if constexpr (std::is_same_v<Item, Removal>) {
                if (earlier.kind != item.kind)
                    return false;
            }
            return !item.name.isEmpty() && sameName(earlier.name.text, item.name.text);
        };
        if (!item.isConditional || !(isPointless(item) || std::ranges::any_of(kept, repeats)))
            kept.push_back(std::move(item));
    }
    items = std::move(kept);
}

} // namespace

Span TableEdit::placeOf(const QString &name) const
{
    for (const Removal &removal : changes.removals) {
        if (sameName(removal.name.text, name))
            return removal.name.span;
    }
    for (const ColumnSpec &column : changes.columns) {
        if (sameName(column.name.text, name) || sameName(column.replaces.text, name))
            return column.span;
    }
    return run.span;
}

void settleConditions(TableEdit &edit)
{
    const Table &table = edit.before;
    TableChanges &changes = edit.changes;
    for (Removal &removal : changes.removals)
        resolveConstraint(table, removal);
    dropPointless(changes.removals, [&](const Removal &removal) { return !hasPart(table, removal); });
    // IF NOT EXISTS looks at the table as it was, whatever the statement drops.
    const auto existed = [&](Removal::Kind kind, const QString &name) { return hasPart(table, {kind, {name}}); };
    dropPointless(changes.columns, [&](const ColumnSpec &column) {
        return column.replaces.isEmpty() ? findNamed(table.columns, column.name.text) != nullptr
                                         : !findNamed(table.columns, column.replaces.text);
    });
    dropPointless(changes.columnAdjustments,
                  [&](const Adjustment &each) { return !findNamed(table.columns, each.name.text); });
    dropPointless(changes.indexAdjustments,
                  [&](const Adjustment &each) { return !findNamed(table.indexes, each.name.text); });
    dropPointless(changes.indexes, [&](const IndexSpec &index) {
        const Name &name = index.name.isEmpty() ? index.parts.front().name : index.name;
        return existed(Removal::Kind::Index, index.kind == IndexSpec::Kind::Primary ? "PRIMARY" : name.text);
    });
    dropPointless(changes.foreignKeys,
                  [&](const ForeignKeySpec &key) { return existed(Removal::Kind::ForeignKey, key.name.text); });
    dropPointless(changes.checks,
                  [&](const CheckSpec &check) { return existed(Removal::Kind::Constraint, check.name.text); });
}

void carryOut(TableEdit edit)
{
    settleConditions(edit);
    applyOptions(edit);
    applyColumns(edit);
    applyIndexes(edit);
    applyChecks(edit);
    applyForeignKeys(edit);
    checkWholeTable(edit);
    homeOf(edit.run, edit.table).put(edit.table);
}

} // namespace migrascope::sql::mysql
