#include "formats/sql/postgres/tables/alter_column.h"

#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/new_table.h"

namespace migrascope::sql::postgres {
namespace {

/// A child that has the column already keeps it as it is.
void passColumnDown(const Execution &run, const Table &parent, const QString &name)
{
    const Column &column = *parent.column(name);
    for (const TablePtr &child : childrenOf(run.schema, parent.id)) {
        Table edited = *run.schema.table(child->id);
        if (inheritColumn(run, parent, column, edited))
            passColumnDown(run, *run.schema.put(std::move(edited)), name);
    }
}

/// A child's column goes with its parents', unless the child declares it too or also has it from a parent that keeps
/// it.
void collectInheritedColumns(const Alteration &alteration, const Table &parent, QList<Dependency> &doomed)
{
    const Schema &schema = alteration.run.schema;
    for (const TablePtr &child : childrenOf(schema, parent.id)) {
        const Column *column = child->column(alteration.name());
        Table withOtherParents = *child;
        withOtherParents.parents.removeIf(
            [&](ObjectId id) { return std::ranges::count(doomed, id, &Dependency::object) > 0; });
        if (column && column->inherited && !isInherited(schema, withOtherParents, column->name)) {
            doomed << Dependency{child->id, column->id};
            collectInheritedColumns(alteration, *child, doomed);
        }
    }
}

void makeChildrenDeclare(Schema &schema, const Table &parent, const QString &name)
{
    for (const TablePtr &child : childrenOf(schema, parent.id)) {
        if (child->column(name))
            editTable(schema, child->id, [&](Table &edited) { findPart(edited.columns, name)->inherited = false; });
    }
}

/// Why this clause cannot be applied to the column; empty if it can.
QString obstacleTo(const Alteration &alteration, const Table &table, const Column &column)
{
    const Ast kind = alteration.command["subtype"];
    const bool missingOk = static_cast<bool>(alteration.command["missing_ok"]);
    if (kind == "AT_DropNotNull") {
        if (table.primaryKey() && namesOf(table.primaryKey()->columns).contains(column.name))
            return Tr::tr("Column \"%1\" is in the primary key, so it must stay NOT NULL");
        const TablePtr parent = isPartition(table) ? alteration.run.schema.table(table.parents.value(0)) : nullptr;
        if (parent && parent->column(column.name) && !parent->column(column.name)->nullable)
            return Tr::tr("Column \"%1\" is NOT NULL in the parent table");
    }
    if (isIdentity(column) && (kind == "AT_DropNotNull" || kind == "AT_ColumnDefault" || kind == "AT_AddIdentity"))
        return Tr::tr("Column \"%1\" is an identity column");
    if (isGenerated(column) && (kind == "AT_ColumnDefault" || kind == "AT_AddIdentity"))
        return Tr::tr("Column \"%1\" is a generated column");
    if (kind == "AT_AddIdentity" && (column.nullable || column.defaultValue))
        return Tr::tr("Column \"%1\" must be NOT NULL and have no default to become an identity column");
    if (!isIdentity(column) && (kind == "AT_SetIdentity" || (kind == "AT_DropIdentity" && !missingOk)))
        return Tr::tr("Column \"%1\" is not an identity column");
    if (!isGenerated(column) && (kind == "AT_SetExpression" || (kind == "AT_DropExpression" && !missingOk)))
        return Tr::tr("Column \"%1\" is not a generated column");
    return {};
}

void dropIdentity(const Execution &run, const Table &table, Column &column)
{
    if (column.properties.remove("identity") == 0)
        return;
    for (const NamedObjectPtr &owned : run.schema.objectsOwnedBy(table.id)) {
        if (owned->properties.contains("identity") && owned->uses.contains(Dependency{table.id, column.id}))
            run.schema.remove(owned->id);
    }
}

void applyTo(const Alteration &alteration, const Table &table, Column &column)
{
    const Execution &run = alteration.run;
    const Ast kind = alteration.command["subtype"];
    const Ast definition = alteration.command["def"];
    if (kind == "AT_SetNotNull" || kind == "AT_DropNotNull") {
        column.nullable = kind == "AT_DropNotNull";
    } else if (kind == "AT_ColumnDefault") {
        setDefault(run, table, column, definition,
                   definition ? run.statement.clause("default", definition) : QString());
    } else if (kind == "AT_AddIdentity") {
        addIdentity(run, table, column, definition);
    } else if (kind == "AT_SetIdentity" && definition.option("generated")) {
        column.properties.insert("identity",
                                 definition.option("generated")["arg"].number() == 'a' ? "always" : "by default");
    } else if (kind == "AT_DropIdentity") {
        dropIdentity(run, table, column);
    } else if (kind == "AT_SetExpression") {
        forgetExpressionUses(run.schema, column);
        makeGenerated(run, table, column, definition, run.statement.clause("as", definition));
    } else if (kind == "AT_DropExpression" && column.properties.remove("generated") > 0) {
        forgetExpressionUses(run.schema, column);
    }
}

} // namespace

bool requireOutsidePartitionKey(const Alteration &alteration, const Table &table)
{
    const Column *column = table.column(alteration.name());
    if (!column || !table.uses.contains(Dependency{table.id, column->id}))
        return true;
    alteration.refuse(fault::invalidDefinition, Tr::tr("Column \"%1\" is part of the partition key").arg(column->name));
    return false;
}

bool requireWholeFamily(const Execution &run, const Table &table, const Name &column, bool recurse)
{
    const QList<ObjectId> family = withDescendants(run.schema, table.id);
    const auto hasItFromOutside = [&](ObjectId id) {
        Table member = *run.schema.table(id);
        member.parents.removeIf([&](ObjectId parent) { return family.contains(parent); });
        return isInherited(run.schema, member, column.name);
    };
    if ((recurse || family.size() == 1) && std::ranges::none_of(family, hasItFromOutside))
        return true;
    run.refuse(
        fault::invalidDefinition, column.span(run),
        Tr::tr("Column \"%1\" must have one name and type in a table and in all that inherit from it").arg(column.name),
        {table.name});
    return false;
}

bool addColumn(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const Ast definition = alteration.command["def"];
    const QString name = definition["colname"].text();
    const TablePtr before = alteration.table();
    if (alteration.command["missing_ok"] && before->column(name) && !isPartition(*before))
        return false;
    if (isPartition(*before) || (!alteration.recurse && !childrenOf(run.schema, before->id).isEmpty())) {
        run.refuse(fault::invalidDefinition, run.statement.spanAt(definition),
                   Tr::tr("A column can be added only to the topmost table and all its partitions or children at once"),
                   {before->name});
        return false;
    }
    if (!claimColumnName(run, *before, name, definition.location()))
        return false;
    const TablePtr after = editTable(run.schema, before->id, [&](Table &edited) {
        Column column = newColumn(run, definition);
        applyColumnOptions(run, edited, column, definition);
        edited.columns << column;
    });
    if (isIdentity(after->columns.last()) && !isPartitioned(*after) && !childrenOf(run.schema, after->id).isEmpty())
        run.refuse(fault::invalidDefinition, run.statement.spanAt(definition),
                   Tr::tr("An identity column cannot be added to a table that others inherit from"), {after->name});
    passColumnDown(run, *after, name);
    return true;
}

void dropColumn(const Alteration &alteration)
{
    const TablePtr table = alteration.table();
    const QString name = alteration.name();
    if (alteration.command["missing_ok"] && !table->column(name))
        return;
    const Column *column = requireColumn(alteration.run, *table, name, alteration.location + 1);
    if (!column)
        return;
    if (isInherited(alteration.run.schema, *table, name))
        return alteration.refuse(
            fault::invalidDefinition,
            Tr::tr("Column \"%1\" is inherited, and can be dropped only from the parent").arg(name));
    if (!alteration.recurse && isPartitioned(*table) && !childrenOf(alteration.run.schema, table->id).isEmpty())
        return alteration.refuse(fault::invalidDefinition,
                                 Tr::tr("Column \"%1\" must be dropped from the partitions too").arg(name));
    QList<Dependency> doomed{{table->id, column->id}};
    if (alteration.recurse)
        collectInheritedColumns(alteration, *table, doomed);
    else
        makeChildrenDeclare(alteration.run.schema, *table, name);
    for (const Dependency &each : std::as_const(doomed)) {
        if (!requireOutsidePartitionKey(alteration, *alteration.run.schema.table(each.object)))
            return;
    }
    dropWithDependents(alteration.run, doomed, alteration.cascades(), alteration.nameSpan());
}

void alterColumn(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const TablePtr table = alteration.table();
    const QString name = alteration.name();
    const Column *column = name.isEmpty() ? nullptr : requireColumn(run, *table, name, alteration.location + 1);
    if (!column)
        return;
    if (const QString obstacle = obstacleTo(alteration, *table, *column); !obstacle.isEmpty())
        return alteration.refuse(fault::invalidState, obstacle.arg(name));

    const bool isInheritable = !alteration.command["subtype"].word().ends_with("Identity");
    const bool reachesChildren = alteration.recurse && isInheritable;
    const QList<ObjectId> family = reachesChildren ? withDescendants(run.schema, table->id) : QList{table->id};
    for (const ObjectId id : family) {
        const Column *own = run.schema.table(id)->column(name);
        if (!own)
            continue;
        if (const QString obstacle = id == table->id ? QString() : obstacleTo(alteration, *run.schema.table(id), *own);
            !obstacle.isEmpty())
            return alteration.refuse(fault::invalidState, obstacle.arg(name));
        editTable(run.schema, id, [&](Table &edited) {
            Column &changed = *findPart(edited.columns, name);
            applyTo(alteration, edited, changed);
            changed.source = run.statement.itemAt(
                std::max(alteration.location, run.statement.locationOfName(name, alteration.location + 1)));
        });
    }
}

} // namespace migrascope::sql::postgres
