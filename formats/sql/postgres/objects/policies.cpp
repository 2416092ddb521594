#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

QList<Dependency> usesOfClause(const Execution &run, const Table &table, Ast clause)
{
    QueryResolver resolver(run);
    resolver.expression(clause, table);
    return resolver.uses();
}

/// What a clause that ALTER POLICY leaves alone depends on. It is read again from its text, so a name that has changed
/// since is lost: better to miss a dependency than to claim a stale one.
QList<Dependency> usesOfKeptClause(const Execution &run, const Table &table, const NamedObject &policy, const char *key)
{
    std::vector<Finding> ignored;
    QList<Dependency> uses;
    for (const Statement &statement : parseStatements(Excerpt::derived(policy.source, policy.definition.toUtf8()))) {
        if (const Ast clause = statement.node[key])
            uses = usesOfClause(run.nested(statement).reportingTo(ignored), table, clause);
    }
    uses.removeIf([&](const Dependency &used) { return !policy.uses.contains(used); });
    return uses;
}

void checkClauses(const Execution &run, Ast node)
{
    const Ast command = node["cmd_name"];
    if (command == "insert" && node["qual"])
        run.refuse(fault::wrongCount, run.statement.spanAt(node["qual"]),
                   Tr::tr("A policy for INSERT can have only WITH CHECK, not USING"), {});
    if ((command == "select" || command == "delete") && node["with_check"])
        run.refuse(fault::wrongCount, run.statement.spanAt(node["with_check"]),
                   Tr::tr("A policy for SELECT or DELETE can have only USING, not WITH CHECK"), {});
}

} // namespace

void createPolicy(const Execution &run, Ast node)
{
    const Name tableName = Name::ofRelation(node["table"]);
    const TablePtr table = requireTable(run, tableName);
    checkClauses(run, node);
    if (!table)
        return;
    if (table->kind != Table::Kind::Table)
        return refuseWrongKind(run, tableName, nounOf(*table), Tr::tr("table"));
    if (auto policy = newOwnedObject(run, NamedObject::Kind::Policy, *table, node["policy_name"].text(), false)) {
        policy->uses = usesOfClause(run, *table, node["qual"]) + usesOfClause(run, *table, node["with_check"]);
        run.schema.put(std::move(*policy));
    }
}

void alterPolicy(const Execution &run, Ast node)
{
    const TablePtr table = requireTable(run, Name::ofRelation(node["table"]));
    const NamedObjectPtr before =
        table ? locateOwned(run, NamedObject::Kind::Policy, *table, node["policy_name"].text(), false) : nullptr;
    if (!before)
        return;
    NamedObject policy = *before;
    policy.definition += ";\n" + run.statement.written();
    if (node["qual"] || node["with_check"]) {
        policy.uses.clear();
        for (const char *key : {"qual", "with_check"})
            policy.uses << (node[key] ? usesOfClause(run, *table, node[key])
                                      : usesOfKeptClause(run, *table, *before, key));
    }
    run.schema.put(std::move(policy));
}

} // namespace migrascope::sql::postgres
