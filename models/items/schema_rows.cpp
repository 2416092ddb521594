#include "models/items/schema_rows.h"

#include "models/items/captions.h"
#include "models/items/schema_parts.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope {

namespace {

/// The last migration up to here that touched the object. It has a symbol if it is one of those selected.
Cell lastChangeCell(const Selection &selection, ObjectId id)
{
    Cell cell{.style = Cell::Style::Muted};
    const Migration *last = nullptr;
    for (const Lineage::Event &event : selection.outline->lineage().of(id)) {
        if (event.migration > selection.to())
            break;
        last = &selection.outline->migration(event.migration);
        if (!selection.isWholeHistory() && event.migration >= selection.first && cell.symbol != Symbol::Added) {
            cell.symbol = symbolOf(event.verb);
            cell.style = Cell::Style::Plain;
        }
    }
    if (last)
        cell.text = shortId(*last);
    return cell;
}

template <typename Part>
Row partRow(const Selection &selection, const Part &part, const QString &name)
{
    // A column is what one expects under a table, so only the rest says what it is.
    const QString noun = std::is_same_v<Part, Column> ? QString() : nounOf(part);
    return {.cells = {Cell{name, Cell::Style::Plain, symbolOf(part), noun}, Cell{detailsOf(part), Cell::Style::Code},
                      lastChangeCell(selection, part.id)},
            .link = {Selection::of(selection.outline), part.source},
            .object = part.id};
}

Row tableRow(const Selection &selection, const Table &table, const Rows &ownedObjects)
{
    Row row = partRow(selection, table, table.qualifiedName());
    row.cells[0].style = Cell::Style::Strong;
    row.firstCellWidth = row.cells[1].text.isEmpty() ? 2 : 1;
    const int columns = static_cast<int>(table.columns.size());
    row.cells[0].note =
        table.hasUnknownColumns ? Tr::tr("columns not all known") : Tr::tr("%n column(s)", nullptr, columns);
    forEachPart(table, [&](const auto &part) { row.children << partRow(selection, part, part.name); });
    row.children << ownedObjects;
    return row;
}

} // namespace

QStringList schemaHeaders()
{
    return {Tr::tr("Object"), Tr::tr("Definition"), Tr::tr("Changed in")};
}

Rows schemaRows(const Selection &selection)
{
    const Schema &schema = selection.after();
    QHash<ObjectId, Rows> owned;
    std::map<NamedObject::Kind, Rows> objects;
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->owner != 0 && schema.table(object->owner))
            owned[object->owner] << partRow(selection, *object, object->name);
        else
            objects[object->kind] << partRow(selection, *object, object->qualifiedName());
    }
    std::map<Table::Kind, Rows> tables;
    for (const TablePtr &table : schema.tables())
        tables[table->kind] << tableRow(selection, *table, owned.value(table->id));

    Rows sections;
    for (const auto &[kind, rows] : tables)
        sections << Row::section(sectionTitle(kind), rows);
    for (const auto &[kind, rows] : objects)
        sections << Row::section(sectionTitle(kind), rows);
    return sections;
}

} // namespace migrascope
