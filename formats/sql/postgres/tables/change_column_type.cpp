#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/inheritance.h"

namespace migrascope::sql::postgres {
namespace {

/// Keys and indexes are rebuilt for the new type; views, triggers, policies and generated columns are not.
void checkUsers(const Alteration &alteration, const Table &table, const Column &column)
{
    const Schema &schema = alteration.run.schema;
    for (const Dependent &dependent : directDependents(schema, {table.id, column.id})) {
        const TablePtr owner = schema.table(dependent.what.object);
        if (dependent.goesAlong || (owner && findPart(owner->constraints, dependent.what.part)))
            continue;
        const QString user = describeDependency(schema, dependent.what);
        alteration.run.refuse(
            fault::typeInUse, alteration.nameSpan(),
            Tr::tr("The type of column \"%1\" cannot change, because %2 uses it").arg(column.name, user),
            {table.name, owner ? owner->name : schema.object(dependent.what.object)->name},
            Tr::tr("Drop %1 first, and create it again afterwards.").arg(user));
        return;
    }
}

void checkForeignKeys(const Alteration &alteration, const Table &table, const Column &column)
{
    const Schema &schema = alteration.run.schema;
    for (const Dependent &dependent : directDependents(schema, {table.id, column.id})) {
        const TablePtr owner = schema.table(dependent.what.object);
        const Constraint *key = owner ? findPart(owner->constraints, dependent.what.part) : nullptr;
        const TablePtr target = key ? schema.table(key->referencedTable.id) : nullptr;
        for (qsizetype i = 0; target && i < key->columns.size(); ++i) {
            const Column *from = findPart(owner->columns, key->columns[i].id);
            const Column *to = findPart(target->columns, key->referencedColumns.value(i).id);
            // Another clause of this statement may yet change the other end.
            const bool bothEndsHere = owner == target && alteration.run.statement.node["cmds"].size() > 1;
            if (from && to && !bothEndsHere && !mayReference(schema, typeOf(schema, *from), typeOf(schema, *to))) {
                return alteration.refuse(fault::typeMismatch,
                                         Tr::tr("Foreign key \"%1\" would join a column of type %2 to one of type %3")
                                             .arg(key->name, from->type, to->type),
                                         Tr::tr("Drop the key, change both columns, and add it again."));
            }
        }
    }
}

/// USING does not apply to the default, which keeps the type that it had when it was set.
void carryDefault(const Alteration &alteration, Column &column, const Type &from, const Type &to)
{
    const auto tree =
        column.defaultValue ? AstTree::ofSql("SELECT " + column.defaultValue->toUtf8()).value_or(nullptr) : nullptr;
    if (!tree)
        return;
    std::vector<Finding> ignored;
    const Execution quiet{alteration.run.schema, alteration.run.connection, alteration.run.statement, ignored};
    const Ast expression = tree->root()["stmts"].at(0)["stmt"]["targetList"].at(0)["val"];
    Type own = QueryResolver(quiet).expression(expression, Scope());
    if (expression.stringConstant()) {
        own = from;
        if (from.bare() != to.bare())
            *column.defaultValue += "::" + from.bare().spelling;
    }
    if (ignored.empty() && !mayAssign(alteration.run.schema, own, to)) {
        alteration.refuse(
            fault::typeMismatch,
            Tr::tr("The default of column \"%1\" cannot be converted to %2").arg(column.name, to.spelling),
            Tr::tr("Drop the default first, and set a new one afterwards."));
    } else if (own.id != 0 && own.id != to.id) {
        column.uses << Dependency{own.id};
    }
}

} // namespace

void changeColumnType(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const TablePtr table = alteration.table();
    const QString name = alteration.name();
    const Column *column = requireColumn(run, *table, name, alteration.location + 1);
    if (!column)
        return;
    const Ast definition = alteration.command["def"];
    const Type from = typeOf(run.schema, *column);
    const Type to = resolveType(run, definition["typeName"]);
    if (isInherited(run.schema, *table, name) || (!alteration.recurse && !childrenOf(run.schema, table->id).isEmpty()))
        return alteration.refuse(
            fault::invalidDefinition,
            Tr::tr("Column \"%1\" must have one type in a table and in all that inherit from it").arg(name));
    if (table->uses.contains(Dependency{table->id, column->id}))
        return alteration.refuse(fault::invalidDefinition,
                                 Tr::tr("Column \"%1\" is part of the partition key").arg(name));
    if (isIdentity(*column) && to.spelling != u"smallint" && to.spelling != u"integer" && to.spelling != u"bigint")
        alteration.refuse(fault::invalidDefinition,
                          Tr::tr("An identity column must be of type smallint, integer or bigint"));
    if (!definition["raw_default"] && table->kind == Table::Kind::Table && !table->properties.contains("server") &&
        !mayAssign(run.schema, from, to)) {
        alteration.refuse(
            fault::typeMismatch,
            Tr::tr("Column \"%1\" cannot be converted from %2 to %3 by itself").arg(name, from.spelling, to.spelling),
            Tr::tr("Say how, with USING."));
    }

    for (const ObjectId id : withDescendants(run.schema, table->id)) {
        const TablePtr before = run.schema.table(id);
        if (!before->column(name))
            continue;
        checkUsers(alteration, *before, *before->column(name));
        const TablePtr after = editTable(run.schema, id, [&](Table &edited) {
            Column &changed = *findPart(edited.columns, name);
            setColumnType(run.schema, changed, to);
            carryDefault(alteration, changed, from, to);
            changed.properties.remove("collation");
            if (const Ast collation = definition["collClause"])
                changed.properties.insert("collation", collation["collname"].last().text());
            changed.source = run.statement.itemAt(definition.location());
        });
        checkForeignKeys(alteration, *after, *after->column(name));
    }
}

} // namespace migrascope::sql::postgres
