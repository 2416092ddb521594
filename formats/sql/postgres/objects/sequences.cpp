#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/options.h"

namespace migrascope::sql::postgres {
namespace {

void applySequenceOptions(const Execution &run, NamedObject &sequence, Ast options)
{
    if (const Ast type = options.option("as"))
        sequence.properties.insert("as", resolveType(run, type["arg"]).spelling);
    setCountingOptions(run, sequence, options);
    const Ast ownedBy = options.option("owned_by");
    if (!ownedBy)
        return;
    if (sequence.properties.contains("identity"))
        return run.refuse(fault::notSupported, run.statement.spanAt(ownedBy),
                          Tr::tr("The sequence of an identity column cannot change its owner"), {sequence.name});
    sequence.owner = 0;
    sequence.uses.clear();
    if (const std::optional<Dependency> column = locate(run, "OBJECT_COLUMN", ownedBy["arg"], false)) {
        const TablePtr table = run.schema.table(column->object);
        if (table->space != sequence.space) {
            run.refuse(fault::invalidState, run.statement.spanAt(ownedBy),
                       Tr::tr("A sequence must be in the schema of the table that owns it"), {table->name});
        }
        sequence.owner = table->id;
        sequence.uses = {*column};
    }
}

} // namespace

void createSequence(const Execution &run, Ast node)
{
    const Name name = Name::ofRelation(node["sequence"]);
    const QString space = creationSpace(run, node["sequence"]);
    if ((node["if_not_exists"] && relationIn(run.schema, space, name.name)) || !claimRelationName(run, space, name) ||
        !claimTypeName(run, space, name))
        return;
    NamedObject sequence = newObject(run, NamedObject::Kind::Sequence, space, name.name);
    applySequenceOptions(run, sequence, node["options"]);
    run.schema.put(std::move(sequence));
}

void alterSequence(const Execution &run, Ast node)
{
    const Relation found = locateRelation(run, "OBJECT_SEQUENCE", Name::ofRelation(node["sequence"]),
                                          static_cast<bool>(node["missing_ok"]), false);
    if (!found)
        return;
    NamedObject sequence = *found.sequence;
    applySequenceOptions(run, sequence, node["options"]);
    run.schema.put(std::move(sequence));
}

} // namespace migrascope::sql::postgres
