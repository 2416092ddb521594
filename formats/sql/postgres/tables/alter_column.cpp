#include "formats/sql/postgres/tables/alter_column.h"

#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/new_table.h"

namespace migrascope::sql::postgres {
namespace {

void passColumnDown(const Execution &run, const Table &parent, const QString &name)
{
    for (const TablePtr &child : childrenOf(run.schema, parent.id)) {
        bool isNew = false;
        const TablePtr after = editTable(run.schema, child->id, [&](Table &edited) {
            isNew = inheritColumn(run, parent, *parent.column(name), edited);
        });
        if (isNew)
            passColumnDown(run, *after, name);
    }
}

/// A child's column goes with its parent's, unless the child declares it too or has it from another parent.
void collectInheritedColumns(const Alteration &alteration, const Table &parent, QList<Dependency> &doomed)
{
    const QString name = alteration.name();
    for (const TablePtr &child : childrenOf(alteration.run.schema, parent.id)) {
        const Column *column = child->column(name);
        Table withoutParent = *child;
        withoutParent.parents.removeAll(parent.id);
        if (!column || !column->inherited || isInherited(alteration.run.schema, withoutParent, name))
            continue;
        if (alteration.recurse) {
            doomed << Dependency{child->id, column->id};
            collectInheritedColumns(alteration, *child, doomed);
        } else {
            editTable(alteration.run.schema, child->id,
                      [&](Table &edited) { findPart(edited.columns, name)->inherited = false; });
        }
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
        if (owned->kind == NamedObject::Kind::Sequence && owned->uses.contains(Dependency{table.id, column.id}))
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
        column.properties.insert("generated", run.statement.clause("as", definition));
    } else if (kind == "AT_DropExpression" && column.properties.remove("generated") > 0) {
        forgetExpressionUses(run.schema, column);
    }
}

} // namespace

bool addColumn(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const Ast definition = alteration.command["def"];
    const QString name = definition["colname"].text();
    const TablePtr before = alteration.table();
    if (isPartition(*before) || (!alteration.recurse && !childrenOf(run.schema, before->id).isEmpty())) {
        run.refuse(fault::invalidDefinition, run.statement.spanAt(definition),
                   Tr::tr("A column can be added only to the topmost table and all its partitions or children at once"),
                   {before->name});
        return false;
    }
    if ((alteration.command["missing_ok"] && before->column(name)) ||
        !claimColumnName(run, *before, name, definition.location()))
        return false;
    const TablePtr after = editTable(run.schema, before->id, [&](Table &edited) {
        Column column = newColumn(run, definition);
        applyColumnOptions(run, edited, column, definition);
        edited.columns << column;
    });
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
    if (table->uses.contains(Dependency{table->id, column->id}))
        return alteration.refuse(fault::invalidDefinition,
                                 Tr::tr("Column \"%1\" is part of the partition key").arg(name));
    QList<Dependency> doomed{{table->id, column->id}};
    collectInheritedColumns(alteration, *table, doomed);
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
    for (const ObjectId id :
         alteration.recurse &&isInheritable ? withDescendants(run.schema, table->id) : QList{table->id}) {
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
