#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/session/slip.h"

namespace migrascope::sql::postgres {
namespace {

bool claimLabel(const Execution &run, const NamedObject &type, const QString &label)
{
    if (type.values.contains(label))
        refuseDuplicate(run, fault::duplicateObject, Tr::tr("value"), {{}, label}, type.name);
    return !type.values.contains(label);
}

} // namespace

void createEnum(const Execution &run, Ast node)
{
    const Name name = Name::ofParts(node["typeName"].names());
    NamedObject type = newObject(run, NamedObject::Kind::Enum, creationSpace(run, name), name.name);
    if (!claimTypeName(run, type.space, name))
        return;
    for (const QString &label : node["vals"].names()) {
        if (claimLabel(run, type, label))
            type.values << label;
    }
    run.connection.uncommittedEnums << run.schema.put(std::move(type))->id;
}

void alterEnum(const Execution &run, Ast node)
{
    const std::optional<Dependency> found = locate(run, "OBJECT_TYPE", node["typeName"], false);
    if (!found)
        return;
    const NamedObjectPtr before = run.schema.object(found->object);
    if (!before || before->kind != NamedObject::Kind::Enum)
        return refuseWrongKind(run, Name::ofParts(node["typeName"].names()), Tr::tr("type"), Tr::tr("enum"));

    NamedObject type = *before;
    const QString label = node["newVal"].text();
    const Ast anchor = node["oldVal"] ? node["oldVal"] : node["newValNeighbor"];
    if (node["skipIfNewValExists"] && type.values.contains(label))
        return;
    const qsizetype position = anchor ? type.values.indexOf(anchor.text()) : type.values.size();
    if (position < 0) {
        const Span span = run.statement.spanOfName(anchor.text());
        return run.refuse(fault::undefinedAnchor, span,
                          Tr::tr(R"(Enum "%1" has no value "%2")").arg(type.qualifiedName(), anchor.text()),
                          {type.name}, Slip{Dialect::Postgres, span, anchor.text()}.forLabel(type.values));
    }
    if (!claimLabel(run, type, label))
        return;
    if (node["oldVal"]) {
        type.values[position] = label;
        if (run.connection.uncommittedLabels.remove({type.id, anchor.text()}))
            run.connection.uncommittedLabels.insert({type.id, label});
    } else {
        type.values.insert(position + (anchor && node["newValIsAfter"] ? 1 : 0), label);
        run.connection.uncommittedLabels.insert({type.id, label});
    }
    type.source = run.statement.span();
    run.schema.put(std::move(type));
}

} // namespace migrascope::sql::postgres
