#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/statements.h"

namespace migrascope::sql::postgres {
namespace {

/// Why something can be dropped only with what it is part of; empty if it can go alone.
QString partOfWhole(const Schema &schema, const Dependency &target)
{
    if (const NamedObjectPtr sequence = schema.object(target.object);
        sequence && sequence->kind == NamedObject::Kind::Sequence) {
        const TablePtr table = schema.table(sequence->owner);
        const Column *column = table ? findPart(table->columns, sequence->uses.value(0).part) : nullptr;
        return column && sequence->properties.contains("identity")
                   ? Tr::tr("It belongs to the identity column \"%1\".").arg(column->name)
                   : QString();
    }
    const TablePtr table = schema.table(target.object);
    const Index *index = table ? findPart(table->indexes, target.part) : nullptr;
    if (index && index->backsConstraint)
        return Tr::tr(R"(It backs a key. Drop the constraint "%1" of "%2" instead.)")
            .arg(index->name, table->qualifiedName());
    if (index &&
        std::ranges::any_of(index->uses, [&](const Dependency &used) { return table->parents.contains(used.object); }))
        return Tr::tr("It is part of an index of the parent table. Drop that instead.");
    return {};
}

/// `public` is no object of the schema, since every database starts with it.
void dropPublicSchema(const Execution &run, bool cascade)
{
    const QList<Dependency> members = membersOf(run.schema, {});
    const Span span = run.statement.spanOfName("public");
    if (!cascade && !members.isEmpty())
        return run.refuse(fault::stillNeeded, span, Tr::tr("Cannot drop schema \"public\", which is not empty"),
                          {"public"});
    dropWithDependents(run, members, true, span);
    run.connection.hasPublicSchema = false;
}

QString lastNameOf(Ast object)
{
    for (const char *key : {"objname", "names"}) {
        if (object[key])
            return object[key].last().text();
    }
    return (object.is("List") ? object.last() : object).text();
}

} // namespace

void drop(const Execution &run, Ast node)
{
    const std::string_view type = node["removeType"].word();
    const bool cascade = node["behavior"] == "DROP_CASCADE";
    if (node["concurrent"])
        requireNoTransaction(run, "DROP INDEX CONCURRENTLY");
    if (node["concurrent"] && (cascade || node["objects"].size() > 1))
        run.refuse(fault::notSupported, run.statement.span(),
                   Tr::tr("DROP INDEX CONCURRENTLY takes one index, and no CASCADE"), {});
    QList<Dependency> targets;
    Span span;
    for (const Ast object : node["objects"]) {
        if (type == "OBJECT_SCHEMA" && object == "public" && run.connection.hasPublicSchema) {
            dropPublicSchema(run, cascade);
            continue;
        }
        const std::optional<Dependency> target = locate(run, type, object, static_cast<bool>(node["missing_ok"]));
        if (!target)
            continue;
        const QString name = lastNameOf(object);
        if (const QString reason = partOfWhole(run.schema, *target); !reason.isEmpty()) {
            run.refuse(fault::stillNeeded, run.statement.spanOfName(name),
                       Tr::tr("Cannot drop %1 by itself").arg(describeDependency(run.schema, *target)), {name}, reason);
            continue;
        }
        if (targets.isEmpty())
            span = run.statement.spanOfName(name);
        targets << *target;
    }
    dropWithDependents(run, targets, cascade, span);
}

void comment(const Execution &run, Ast node)
{
    if (node["objtype"] == "OBJECT_COLUMN" && node["object"].size() == 1)
        return run.refuse(fault::wrongCount, run.statement.span(), Tr::tr("The column must be named with its table"),
                          {});
    const std::optional<Dependency> target = locate(run, node["objtype"].word(), node["object"], false);
    if (!target)
        return;
    const QString text = node["comment"].text().replace("\r\n", "\n");
    if (const NamedObjectPtr before = run.schema.object(target->object)) {
        NamedObject object = *before;
        object.comment = text;
        run.schema.put(std::move(object));
        return;
    }
    editTable(run.schema, target->object, [&](Table &table) {
        Entity *entity = findPart(table.columns, target->part);
        entity = entity ? entity : findPart(table.constraints, target->part);
        entity = entity ? entity : findPart(table.indexes, target->part);
        (entity ? *entity : table).comment = text;
    });
}

} // namespace migrascope::sql::postgres
