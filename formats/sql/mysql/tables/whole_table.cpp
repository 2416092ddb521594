#include "formats/sql/mysql/catalog/formulas.h"
#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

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
                                Tr::tr(R"(Column "%1" cannot be dropped, because "%2" is computed from it)")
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

void checkInvisibleColumns(const TableEdit &edit)
{
    const auto lacksDefault = [](const Column *column) {
        return column && column->properties.contains("invisible") && !column->nullable && !column->defaultValue &&
               !column->properties.contains("auto_increment");
    };
    for (const Column &column : edit.table.columns) {
        if (lacksDefault(&column) && !lacksDefault(findPart(edit.before.columns, column.id)))
            edit.run.onlyMariaDbRefuses(
                rule::invalidSchema, edit.placeOf(column.name),
                Tr::tr("The invisible column \"%1\" is NOT NULL and has no default").arg(column.name));
    }
}

/// A foreign key changes its columns without running the checks.
void checkActionsAgainstChecks(const TableEdit &edit)
{
    using enum ReferentialAction;
    for (const Constraint &key : edit.table.constraints) {
        if (key.onUpdate != Cascade && key.onUpdate != SetNull && key.onDelete != SetNull)
            continue;
        for (const Constraint &check : edit.table.constraints) {
            const auto isChecked = [&](const Reference &column) {
                return findPart(check.columns, column.id) != nullptr;
            };
            if (check.kind == Constraint::Kind::Check && (key.id == 0 || check.id == 0) &&
                std::ranges::any_of(key.columns, isChecked)) {
                edit.run.mayRefuse(rule::invalidSchema, key.id == 0 ? key.source : check.source,
                                   Tr::tr(R"(The check "%1" uses a column that the foreign key "%2" changes)")
                                       .arg(check.name, key.name),
                                   Tr::tr("Recent versions of MySQL and MariaDB refuse this."));
            }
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
                    name.span, Tr::tr(R"(The unique key "%1" must include "%2", by which the table is partitioned)")
                                   .arg(index.name, name.text));
            }
        }
    }
}

} // namespace

void checkWholeTable(const TableEdit &edit)
{
    const Table &table = edit.table;
    const auto isVisible = [](const Column &column) { return !column.properties.contains("invisible"); };
    if (!table.hasUnknownColumns && std::ranges::none_of(table.columns, isVisible))
        edit.refuseDefinition(edit.run.span, Tr::tr("Table \"%1\" would have no visible column").arg(table.name));
    checkFormulas(edit);
    checkInvisibleColumns(edit);
    checkActionsAgainstChecks(edit);
    checkPartitioning(edit);
    // A key that was refused above would come back here as a missing one.
    if (!edit.run.hasErrorSince(0))
        checkAutoIncrement(edit);
}

} // namespace migrascope::sql::mysql
