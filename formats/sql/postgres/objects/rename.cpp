#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

/// Types and serial defaults are held as text, so their users are told of a new name.
void respell(Schema &schema, ObjectId id, const QString &from, const QString &to)
{
    const auto update = [&](QString &text) {
        for (const auto &[before, after] : {std::pair{"", ""}, {"", "[]"}, {"setof ", ""}}) {
            if (text == before + from + after)
                text = before + to + after;
        }
    };
    for (const ObjectId dependent : schema.dependentsOf(id)) {
        if (const NamedObjectPtr before = schema.object(dependent)) {
            NamedObject object = *before;
            std::ranges::for_each(object.values, update);
            update(object.properties.contains("returns") ? object.properties["returns"] : object.definition);
            schema.put(std::move(object));
            continue;
        }
        editTable(schema, dependent, [&](Table &table) {
            for (Column &column : table.columns) {
                if (!column.uses.contains(Dependency{id}))
                    continue;
                update(column.type);
                if (column.defaultValue)
                    update(*column.defaultValue);
            }
        });
    }
}

void moveObject(const Execution &run, const NamedObject &before, const QString &space, const QString &name)
{
    using enum NamedObject::Kind;
    const Name newName{space, name};
    const auto isTwin = [&](const NamedObjectPtr &other) {
        return other->owner == before.owner && other->values == before.values;
    };
    if (before.kind == Sequence ? !claimRelationName(run, space, newName)
                                : (before.kind == Enum || before.kind == Type) && !claimTypeName(run, space, newName))
        return;
    if (std::ranges::any_of(run.schema.objects(before.kind, space, name), isTwin))
        return refuseDuplicate(run, before.kind == Function ? fault::duplicateFunction : fault::duplicateObject,
                               nounOf(before), newName);
    NamedObject object = before;
    object.space = space;
    object.name = name;
    const NamedObjectPtr after = run.schema.put(std::move(object));
    if (before.kind == Sequence)
        respell(run.schema, before.id, nextValueOf(before), nextValueOf(*after));
    else if (before.kind == Enum || before.kind == Type)
        respell(run.schema, before.id, userTypeSpelling(before.space, before.name), userTypeSpelling(space, name));
}

void moveTable(const Execution &run, const Table &before, const QString &space, const QString &name)
{
    if (!claimRelationName(run, space, {space, name}) || !claimTypeName(run, space, {space, name}))
        return;
    for (const Index &index : space != before.space ? before.indexes : QList<Index>())
        claimRelationName(run, space, {space, index.name});
    editTable(run.schema, before.id, [&](Table &table) {
        table.space = space;
        table.name = name;
    });
    respell(run.schema, before.id, userTypeSpelling(before.space, before.name), userTypeSpelling(space, name));
    for (const NamedObjectPtr &owned : run.schema.objectsOwnedBy(before.id)) {
        if (owned->kind == NamedObject::Kind::Sequence && owned->space != space)
            moveObject(run, *owned, space, owned->name);
    }
}

/// An absent part of the name stays.
void relocate(const Execution &run, ObjectId id, const std::optional<QString> &space,
              const std::optional<QString> &name)
{
    if (const TablePtr table = run.schema.table(id)) {
        if (name || space != table->space)
            moveTable(run, *table, space.value_or(table->space), name.value_or(table->name));
    } else if (const NamedObjectPtr object = run.schema.object(id); object->kind == NamedObject::Kind::Extension) {
        NamedObject extension = *object;
        extension.properties.remove("schema");
        if (!space.value_or(QString()).isEmpty())
            extension.properties.insert("schema", *space);
        run.schema.put(std::move(extension));
    } else if (name || space != object->space) {
        moveObject(run, *object, space.value_or(object->space), name.value_or(object->name));
    }
}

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
    for (const TablePtr &child : constraint && constraint->kind == Constraint::Kind::Check
                                     ? childrenOf(run.schema, table.id)
                                     : QList<TablePtr>()) {
        if (const Constraint *inherited = findPart(child->constraints, constraint->name))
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
        renameColumn(run, table, from, to);
    } else if (const Constraint *constraint = requireConstraint(run, table, from.name)) {
        renameKey(run, table, constraint, indexBehind(table, *constraint), to);
    }
}

void renameDomainConstraint(const Execution &run, Ast node)
{
    const std::optional<Dependency> found = locate(run, "OBJECT_DOMAIN", node["object"], false);
    if (const NamedObjectPtr before = found ? run.schema.object(found->object) : nullptr) {
        NamedObject domain = *before;
        domain.properties.insert("constraint " + node["newname"].text(),
                                 domain.properties.take("constraint " + node["subname"].text()));
        run.schema.put(std::move(domain));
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

void setSchema(const Execution &run, Ast node)
{
    const std::string_view type = node["objectType"].word();
    const bool missingOk = static_cast<bool>(node["missing_ok"]);
    std::optional<Dependency> found;
    if (!node["relation"])
        found = locate(run, type, node["object"], missingOk);
    else if (const Relation relation = locateRelation(run, type, Name::ofRelation(node["relation"]), missingOk, true);
             relation.table || relation.sequence)
        found = Dependency{relation.table ? relation.table->id : relation.sequence->id};
    if (found)
        relocate(run, found->object, creationSpace(run, {spaceOf(node["newschema"].text())}), {});
}

} // namespace migrascope::sql::postgres
