#include "formats/sql/postgres/catalog/naming.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/indexes.h"

namespace migrascope::sql::postgres {

QStringList namePartsOf(const Connection &connection, const Index &index)
{
    if (connection.formerIndexColumns.contains(index.id))
        return connection.formerIndexColumns.value(index.id);
    QStringList parts;
    for (const Reference &key : index.columns) {
        const QString name = key.id != 0 ? key.name : impliedName(ParsedExpression(key.name).node());
        parts << (name.isEmpty() ? "expr" : name);
    }
    return numberedApart(parts + splitName(index.properties.value("include")));
}

QString chosenIndexName(const Execution &run, const Table &table, const NewIndex &added)
{
    const QStringList parts = added.nameParts.isEmpty() ? namePartsOf(run.connection, added.index) : added.nameParts;
    if (!added.key)
        return chooseName(run.schema, table, parts, "idx", NameUse::Relation);
    if (added.key->kind == Constraint::Kind::PrimaryKey)
        return chooseName(run.schema, table, {}, "pkey", NameUse::KeyIndex);
    return chooseName(run.schema, table, parts, added.key->kind == Constraint::Kind::Unique ? "key" : "excl",
                      NameUse::KeyIndex);
}

void rebuildIndexesOn(const Execution &run, const Table &table, const Column &column)
{
    Table edited = table;
    QList<qsizetype> unnamed;
    for (qsizetype i = 0; i < table.indexes.size(); ++i) {
        const Index &index = table.indexes[i];
        if (!namesOf(index.columns).contains(column.name) && !index.uses.contains(Dependency{table.id, column.id}))
            continue;
        run.connection.formerIndexColumns.remove(index.id);
        if (std::ranges::count(index.uses, table.parents.value(0), &Dependency::object) > 0)
            unnamed << i;
    }
    const auto rename = [&](qsizetype position, const QString &name) {
        Index &index = edited.indexes[position];
        if (index.backsConstraint)
            findPart(edited.constraints, index.name)->name = name;
        index.name = name;
        run.schema.put(edited);
    };
    // All the old names are free before the first new one is chosen.
    for (const qsizetype position : std::as_const(unnamed))
        rename(position, QString::number(position));
    for (const qsizetype position : std::as_const(unnamed))
        rename(position, chosenIndexName(run, edited, copyOfIndex(run, table, table.indexes[position], table)));
}

} // namespace migrascope::sql::postgres
