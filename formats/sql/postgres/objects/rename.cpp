#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/objects/relocation.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"

namespace migrascope::sql::postgres {
namespace {

/// Either may be null. A key and its index are renamed together.
void renameKey(const Execution &run, const Table &table, const Constraint *constraint, const Index *index,
               const QString &name)
{
    if ((index && !claimRelationName(run, table.space, {{}, name})) ||
        (constraint && !claimConstraintName(run, table, {{}, name})))
        return;
    editTable(run.schema, table.id, [&](Table &edited) {
        if (constraint)
            findPart(edited.constraints, constraint->id)->name = name;
        if (index)
            findPart(edited.indexes, index->id)->name = name;
    });
    if (!constraint || constraint->kind != Constraint::Kind::Check)
        return;
    for (const TablePtr &heir : childrenOf(run.schema, table.id)) {
        const TablePtr child = run.schema.table(heir->id);
        const Constraint *inherited = findPart(child->constraints, constraint->name);
        if (inherited && inherited->uses.contains(Dependency{table.id, constraint->id}))
            renameKey(run, *child, inherited, nullptr, name);
    }
}

void renameSchema(const Execution &run, const QString &from, const QString &to)
{
    const NamedObjectPtr before = run.schema.objects(NamedObject::Kind::Namespace, {}, from).value(0);
    if (!spaceExists(run, spaceOf(from)))
        return refuseMissing(run, fault::undefinedSchema, Tr::tr("schema"), {{}, from});
    if (spaceExists(run, spaceOf(to)))
        return refuseDuplicate(run, fault::duplicateSchema, Tr::tr("schema"), {{}, to});
    for (const Dependency &member : membersOf(run.schema, spaceOf(from)))
        relocate(run, member.object, spaceOf(to), {});
    NamedObject schema = before ? *before : NamedObject();
    schema.kind = NamedObject::Kind::Namespace;
    schema.name = to;
    if (from == u"public" || to == u"public")
        run.connection.hasPublicSchema = to == u"public";
    if (to == u"public")
        run.schema.remove(schema.id);
    else
        run.schema.put(std::move(schema));
}

void renamePartOf(const Execution &run, Ast node, const Table &table)
{
    const std::string_view type = node["renameType"].word();
    const Name from{{}, node["subname"].text(), node["relation"].location() + 1};
    const QString to = node["newname"].text();
    if (const auto kind = ownedKindOf(type)) {
        if (const NamedObjectPtr owned = locateOwned(run, *kind, table, from.name, false))
            relocate(run, owned->id, {}, to);
    } else if (type != "OBJECT_TABCONSTRAINT") {
        renameColumn(run, table, from, to, node);
    } else if (const Constraint *constraint = requireConstraint(run, table, from.name)) {
        if (constraint->kind == Constraint::Kind::Check && isTiedToParent(run.schema, table, *constraint))
            return run.refuse(
                fault::invalidDefinition, from.span(run),
                Tr::tr("Constraint \"%1\" is inherited, and can be renamed only in the parent").arg(from.name),
                {table.name});
        renameKey(run, table, constraint, indexBehind(table, *constraint), to);
    }
}

} // namespace

void renameObject(const Execution &run, Ast node)
{
    const std::string_view type = node["renameType"].word();
    const bool missingOk = static_cast<bool>(node["missing_ok"]);
    const Name relation = Name::ofRelation(node["relation"]);
    const QString name = node["newname"].text();
    if (type == "OBJECT_SCHEMA") {
        renameSchema(run, node["subname"].text(), name);
    } else if (type == "OBJECT_DOMCONSTRAINT") {
        renameDomainConstraint(run, node);
    } else if (isRelationType(type)) {
        // ALTER INDEX, like ALTER TABLE, renames a relation of any kind.
        const bool anyKind = type == "OBJECT_INDEX" && findRelation(run, relation);
        const Relation found = locateRelation(run, anyKind ? "OBJECT_TABLE" : type, relation, missingOk, true);
        if (found.index)
            renameKey(run, *found.indexed, keyBackedBy(*found.indexed, *found.index), found.index, name);
        else if (found)
            relocate(run, found.table ? found.table->id : found.sequence->id, {}, name);
    } else if (node["relation"]) {
        if (const TablePtr table = missingOk ? findRelation(run, relation).table : requireTable(run, relation))
            renamePartOf(run, node, *table);
    } else if (const std::optional<Dependency> found = locate(run, type, node["object"], missingOk)) {
        relocate(run, found->object, {}, name);
    }
}

} // namespace migrascope::sql::postgres
