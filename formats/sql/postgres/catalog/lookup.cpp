#include "formats/sql/postgres/catalog/lookup.h"

#include "models/schema/wording.h"

namespace migrascope::sql::postgres {

Name Name::ofRelation(Ast rangeVar)
{
    const Ast schema = rangeVar["schemaname"];
    return {schema ? std::optional(spaceOf(schema.text())) : std::nullopt, rangeVar["relname"].text(),
            rangeVar.location()};
}

Name Name::ofParts(const QStringList &parts, int location)
{
    return {parts.size() > 1 ? std::optional(spaceOf(parts[parts.size() - 2])) : std::nullopt,
            parts.value(parts.size() - 1), location};
}

QString spaceOf(const QString &schemaName)
{
    return schemaName == u"public" ? QString() : schemaName;
}

QString schemaNameOf(const QString &space)
{
    return space.isEmpty() ? "public" : space;
}

bool spaceExists(const Execution &run, const QString &space)
{
    if (space.isEmpty())
        return run.connection.hasPublicSchema;
    return space == temporarySpace || space == u"pg_catalog" || space == u"information_schema" ||
           !run.schema.objects(NamedObject::Kind::Namespace, {}, space).isEmpty();
}

QStringList spacesFor(const Execution &run, const Name &name)
{
    static const QStringList temporary{temporarySpace};
    return name.space ? QStringList{*name.space} : temporary + run.connection.searchPath;
}

QString creationSpace(const Execution &run, const Name &name)
{
    if (name.space) {
        if (!spaceExists(run, *name.space))
            refuseMissing(run, fault::undefinedSchema, Tr::tr("schema"),
                          {{}, schemaNameOf(*name.space), name.location});
        return *name.space;
    }
    for (const QString &space : run.connection.searchPath) {
        if (spaceExists(run, space))
            return space;
    }
    run.refuse(fault::undefinedSchema, name.span(run),
               Tr::tr("The search path names no schema in which to create \"%1\"").arg(name.name),
               run.connection.searchPath,
               Tr::tr("Qualify the name. A search path set in an earlier file still holds here."));
    return {};
}

QString creationSpace(const Execution &run, Ast rangeVar)
{
    const Name name = Name::ofRelation(rangeVar);
    if (rangeVar["relpersistence"] != "t")
        return creationSpace(run, name);
    if (name.space && name.space != temporarySpace) {
        run.refuse(fault::invalidDefinition, name.span(run),
                   Tr::tr("\"%1\" is temporary, so it cannot be put in a schema").arg(name.name), {});
    }
    return temporarySpace;
}

QString Relation::noun() const
{
    if (table)
        return nounOf(*table);
    return index ? Tr::tr("index") : Tr::tr("sequence");
}

Relation relationIn(const Schema &schema, const QString &space, const QString &name)
{
    if (TablePtr table = schema.table(space, name))
        return {.table = table};
    if (TablePtr table = schema.tableWithIndex(space, name))
        return {.indexed = table, .index = findPart(table->indexes, name)};
    return {.sequence = schema.objects(NamedObject::Kind::Sequence, space, name).value(0)};
}

Relation findRelation(const Execution &run, const Name &name)
{
    for (const QString &space : spacesFor(run, name)) {
        if (Relation found = relationIn(run.schema, space, name.name))
            return found;
    }
    return {};
}

NamedObjectPtr findObject(const Execution &run, NamedObject::Kind kind, const Name &name)
{
    for (const QString &space : spacesFor(run, name)) {
        if (NamedObjectPtr found = run.schema.objects(kind, space, name.name).value(0))
            return found;
    }
    return nullptr;
}

NamedObjectPtr findOwnedObject(const Schema &schema, const Table &owner, NamedObject::Kind kind, const QString &name)
{
    for (const NamedObjectPtr &object : schema.objectsOwnedBy(owner.id)) {
        if (object->kind == kind && object->name == name)
            return object;
    }
    return nullptr;
}

bool isPartition(const Table &table)
{
    return table.properties.contains("partition");
}

bool isPartitioned(const Table &table)
{
    return table.properties.contains("partition by");
}

bool isForeign(const Table &table)
{
    return table.properties.contains("server");
}

bool mayHaveOtherColumns(const Schema &schema, const QString &tableName)
{
    const Doubt *doubt = schema.doubtAbout(tableName);
    return doubt && !doubt->names.isEmpty();
}

QList<TablePtr> childrenOf(const Schema &schema, ObjectId table)
{
    QList<TablePtr> children;
    for (const ObjectId id : schema.dependentsOf(table)) {
        if (const TablePtr each = schema.table(id); each && each->parents.contains(table))
            children << each;
    }
    return children;
}

} // namespace migrascope::sql::postgres
