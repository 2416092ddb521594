#include "formats/sql/mysql/tables/table_edit.h"

#include "formats/sql/mysql/catalog/formulas.h"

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

void checkFormulas(const TableEdit &edit)
{
    const Table &table = edit.table;
    for (const ColumnSpec &spec : edit.changes.columns) {
        for (const std::optional<Formula> &formula : {spec.generated, spec.defaultValue}) {
            for (const Name &column : formula ? columnsIn(formula->tree) : QList<Name>())
                requireColumn(edit.run, table, column);
        }
    }
    for (const Column &old : edit.before.columns) {
        if (edit.successorOf(old.name))
            continue;
        for (const Column &column : table.columns) {
            const Column *earlier = findPart(edit.before.columns, column.id);
            if (earlier && earlier->source.begin == column.source.begin &&
                (namesColumn(column.properties.value("generated"), old.name) ||
                 namesColumn(column.defaultValue.value_or(QString()), old.name))) {
                edit.run.refuse(rule::dependentObject, edit.placeOf(old.name),
                                Tr::tr("Column \"%1\" cannot be dropped, because \"%2\" is computed from it")
                                    .arg(old.name, column.name),
                                {table.name});
            }
        }
    }
}

void checkAutoIncrement(const TableEdit &edit)
{
    const Table &table = edit.table;
    bool hasOne = false;
    for (const Column &column : table.columns) {
        if (!column.properties.contains("auto_increment"))
            continue;
        const auto isKeyed = [&](const Table &state, const QString &name) {
            return std::ranges::any_of(state.indexes, [&](const Index &index) {
                const qsizetype position = namesOf(index.columns).indexOf(name);
                return position == 0 || (position > 0 && !keepsForeignKeys(state));
            });
        };
        const Column *old = findPart(edit.before.columns, column.id);
        const bool wasRefused = old && old->properties.contains("auto_increment") && !isKeyed(edit.before, old->name);
        if (std::exchange(hasOne, true)) {
            if (!edit.changes.columns.empty())
                edit.refuseDefinition(edit.placeOf(column.name),
                                      Tr::tr("A table can have only one AUTO_INCREMENT column"));
        } else if (!isKeyed(table, column.name) && !wasRefused) {
            edit.refuseDefinition(
                edit.placeOf(column.name),
                Tr::tr("The AUTO_INCREMENT column \"%1\" must be the first of an index").arg(column.name));
        }
    }
}

void checkPartitioning(const TableEdit &edit)
{
    const std::optional<Formula> &partitioning = edit.changes.options.partitioning;
    for (const Name &name : partitioning ? columnsIn(partitioning->tree) : QList<Name>()) {
        if (!requireColumn(edit.run, edit.table, name))
            continue;
        for (const Index &index : edit.table.indexes) {
            if (index.unique && !namesOf(index.columns).contains(name.text, Qt::CaseInsensitive)) {
                edit.refuseDefinition(
                    name.span, Tr::tr("The unique key \"%1\" must include \"%2\", by which the table is partitioned")
                                   .arg(index.name, name.text));
            }
        }
    }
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
    const auto stays = [&](Removal::Kind kind, const QString &name) {
        return hasPart(table, {kind, {name}}) && std::ranges::none_of(changes.removals, [&](const Removal &removal) {
                   return removal.kind == kind && sameName(removal.name.text, name);
               });
    };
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
        return stays(Removal::Kind::Index, index.kind == IndexSpec::Kind::Primary ? "PRIMARY" : name.text);
    });
    dropPointless(changes.foreignKeys,
                  [&](const ForeignKeySpec &key) { return stays(Removal::Kind::ForeignKey, key.name.text); });
    dropPointless(changes.checks,
                  [&](const CheckSpec &check) { return stays(Removal::Kind::Constraint, check.name.text); });
}

void checkWholeTable(const TableEdit &edit)
{
    const Table &table = edit.table;
    const auto isVisible = [](const Column &column) { return !column.properties.contains("invisible"); };
    if (!table.hasUnknownColumns && std::ranges::none_of(table.columns, isVisible))
        edit.refuseDefinition(edit.run.span, Tr::tr("Table \"%1\" would have no visible column").arg(table.name));
    checkFormulas(edit);
    checkPartitioning(edit);
    // A key that was refused above would come back here as a missing one.
    if (!edit.run.hasErrorSince(0))
        checkAutoIncrement(edit);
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
