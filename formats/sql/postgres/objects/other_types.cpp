#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/statements.h"

namespace migrascope::sql::postgres {

namespace {

void readAggregate(const Execution &run, Ast node, NamedObject &aggregate)
{
    for (const Ast parameter : node["args"].at(0))
        aggregate.values << resolveType(run, parameter["argType"]).bare().spelling;
    if (const Ast base = node["definition"].option("basetype")["arg"]; base.is("TypeName"))
        aggregate.values << resolveType(run, base).bare().spelling;
    for (const char *option : {"sfunc", "finalfunc", "combinefunc"}) {
        const Name name = Name::ofParts(node["definition"].option(option)["arg"]["names"].names());
        if (const QList<NamedObjectPtr> found = overloadsOf(run, name); found.size() == 1 && !isBuiltInFunction(name))
            aggregate.uses << Dependency{found.first()->id};
    }
}

} // namespace

void createRange(const Execution &run, Ast node)
{
    const Name name = Name::ofParts(node["typeName"].names());
    NamedObject range = newObject(run, NamedObject::Kind::Type, creationSpace(run, name), name.name);
    if (!claimTypeName(run, range.space, name))
        return;
    const Ast subtype = node["params"].option("subtype")["arg"];
    range.definition = "range of " + (subtype.is("TypeName") ? resolveType(run, subtype).spelling : subtype.text());

    NamedObject multirange = range;
    multirange.name = node["params"].option("multirange_type_name")["arg"]["names"].last().text();
    if (const qsizetype word = name.name.indexOf("range"); multirange.name.isEmpty())
        multirange.name = word < 0 ? name.name + "_multirange" : QString(name.name).insert(word, "multi");
    multirange.definition.prepend("multi");
    // As with a table's sequence, being owned lets it go with the range.
    multirange.owner = run.schema.put(std::move(range))->id;
    run.schema.put(std::move(multirange));
}

/// Of all that DEFINE makes, types and aggregates are tracked.
void define(const Execution &run, Ast node)
{
    const bool isType = node["kind"] == "OBJECT_TYPE";
    if (node["kind"] == "OBJECT_OPERATOR") {
        // Recorded so that no comparison is called impossible afterwards.
        NamedObject added = newObject(run, NamedObject::Kind::Attachment, {}, "CREATE OPERATOR");
        added.category = Tr::tr("operator");
        added.definition = run.statement.written();
        run.schema.put(std::move(added));
    }
    if (!isType && node["kind"] != "OBJECT_AGGREGATE")
        return;
    const Name name = Name::ofParts(node["defnames"].names());
    NamedObject object = newObject(run, isType ? NamedObject::Kind::Type : NamedObject::Kind::Function,
                                   creationSpace(run, name), name.name);
    object.definition = run.statement.written();
    if (!isType) {
        object.category = Tr::tr("aggregate");
        readAggregate(run, node, object);
    }
    // A base type is first declared as a shell, and then defined.
    for (const NamedObjectPtr &existing : run.schema.objects(object.kind, object.space, object.name)) {
        if (existing->values == object.values)
            object.id = existing->id;
    }
    run.schema.put(std::move(object));
}

/// Recorded so that no conversion is called impossible afterwards.
void createCast(const Execution &run, Ast node)
{
    NamedObject cast = newObject(run, NamedObject::Kind::Attachment, {}, "CREATE CAST");
    cast.category = Tr::tr("cast");
    cast.definition =
        resolveType(run, node["sourcetype"]).spelling + " → " + resolveType(run, node["targettype"]).spelling;
    run.schema.put(std::move(cast));
}

} // namespace migrascope::sql::postgres
