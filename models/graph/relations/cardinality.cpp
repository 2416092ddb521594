#include "models/graph/relations/cardinality.h"

namespace migrascope::graph {
namespace {

bool isElement(const Table &table, const Column &column)
{
    return column.name.endsWith(u"[]") && containerOf(table, column) != nullptr;
}

/// True if it holds for the column, or for anything that the column is nested in.
template <typename Test>
bool holdsOnPath(const Table &table, const Reference &reference, const Test &test)
{
    for (const Column *each = findPart(table.columns, reference.id); each; each = containerOf(table, *each)) {
        if (test(*each))
            return true;
    }
    return false;
}

} // namespace

const Column *containerOf(const Table &table, const Column &column)
{
    if (column.name.endsWith(u"[]")) {
        const Column *array = table.column(column.name.chopped(2));
        if (array && (array->type.contains(u"array") || array->type == u"any"))
            return array;
    }
    for (qsizetype dot = column.name.lastIndexOf(u'.'); dot > 0; dot = column.name.lastIndexOf(u'.', dot - 1)) {
        const Column *object = table.column(column.name.first(dot));
        if (object && object->type.contains(u"object"))
            return object;
    }
    return nullptr;
}

bool areUnique(const Table &table, const QList<Reference> &columns)
{
    const auto isAmong = [&](const Reference &part) {
        return part.id != 0 && std::ranges::find(columns, part.id, &Reference::id) != columns.end();
    };
    const auto isCovered = [&](const QList<Reference> &parts) {
        return !parts.isEmpty() && std::ranges::all_of(parts, isAmong);
    };
    const auto keyHolds = [&](const Constraint &key) {
        return (key.kind == Constraint::Kind::PrimaryKey || key.kind == Constraint::Kind::Unique) &&
               isCovered(key.columns);
    };
    const auto indexHolds = [&](const Index &index) {
        return index.unique && index.predicate.isEmpty() && isCovered(index.columns);
    };
    return std::ranges::any_of(table.constraints, keyHolds) || std::ranges::any_of(table.indexes, indexHolds);
}

Multiplicity referringRows(const Table &table, const Constraint &key)
{
    return areUnique(table, key.columns) ? Multiplicity::ZeroOrOne : Multiplicity::ZeroOrMany;
}

Multiplicity referencedRows(const Table &table, const Constraint &key, const Table *target)
{
    const auto isInArray = [&](const Reference &column) {
        return holdsOnPath(table, column, [&](const Column &each) { return isElement(table, each); });
    };
    if (std::ranges::any_of(key.columns, isInArray))
        return Multiplicity::ZeroOrMany;

    const auto canBeNull = [&](const Reference &column) {
        return holdsOnPath(table, column, [](const Column &each) { return each.nullable; });
    };
    // One null column switches a key off, unless it is MATCH FULL, which takes only all or none.
    const bool hasNull = key.properties.contains(QStringLiteral("match full"))
                             ? std::ranges::all_of(key.columns, canBeNull)
                             : std::ranges::any_of(key.columns, canBeNull);
    const bool isOptional = hasNull || !key.validated;

    // MySQL lets a key refer to any indexed columns.
    const auto isKnown = [](const Reference &column) { return column.id != 0; };
    if (target && target->kind == Table::Kind::Table && !target->hasUnknownColumns &&
        !key.referencedColumns.isEmpty() && std::ranges::all_of(key.referencedColumns, isKnown) &&
        !areUnique(*target, key.referencedColumns))
        return isOptional ? Multiplicity::ZeroOrMany : Multiplicity::OneOrMany;
    return isOptional ? Multiplicity::ZeroOrOne : Multiplicity::One;
}

} // namespace migrascope::graph
