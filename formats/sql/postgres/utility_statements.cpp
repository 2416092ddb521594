#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/inheritance.h"

namespace migrascope::sql::postgres {
namespace {

void setSearchPath(const Execution &run, QStringList schemas, bool isLocal)
{
    schemas.removeIf([](const QString &name) {
        return name.isEmpty() || name == u"$user" || name == u"pg_catalog" || name == temporarySpace;
    });
    std::ranges::transform(schemas, schemas.begin(), spaceOf);
    Connection &connection = run.connection;
    if (!isLocal)
        connection.searchPathAfterCommit.reset();
    else if (!connection.searchPathAfterCommit)
        connection.searchPathAfterCommit = connection.searchPath;
    connection.searchPath = schemas;
}

void requireAllIn(const Execution &run, Ast node)
{
    if (node["relname"]) {
        requireRelation(run, Name::ofRelation(node));
    } else if (node.is("SelectStmt")) {
        QueryResolver(run).query(node);
    } else {
        for (const Ast child : node)
            requireAllIn(run, child);
    }
}

} // namespace

void runQuery(const Execution &run, Ast node)
{
    Ast first = node;
    while (first["larg"])
        first = first["larg"];
    if (first["intoClause"])
        return selectInto(run, node, first["intoClause"]);

    QueryResolver resolver(run);
    if (node.is("CallStmt")) {
        const Name name = Name::ofParts(node["funccall"]["funcname"].names());
        if (!findObject(run, NamedObject::Kind::Function, name))
            refuseMissing(run, fault::undefinedFunction, Tr::tr("procedure"), name);
        resolver.call(node["funccall"], Scope());
    } else {
        resolver.query(node);
    }
    runCalls(run, node, resolver.calls());
}

void setConfiguration(const Execution &run, const QString &name, const QString &value, bool isLocal)
{
    static const QStringList off{"off", "false", "no", "0"};
    if (name.toLower() == u"search_path")
        setSearchPath(run, splitName(value), isLocal);
    else if (name.toLower() == u"check_function_bodies")
        run.connection.checksFunctionBodies = !off.contains(value.toLower());
}

void setVariable(const Execution &run, Ast node)
{
    const bool isLocal = static_cast<bool>(node["is_local"]);
    QStringList values;
    for (const Ast value : node["args"])
        values << value.stringConstant().value_or(QString::number(value["ival"]["ival"].number()));
    if (node["kind"] == "VAR_SET_CURRENT")
        return;
    if (node["name"] == "search_path" || node["kind"] == "VAR_RESET_ALL")
        setSearchPath(run, node["kind"] == "VAR_SET_VALUE" ? values : QStringList{"public"}, isLocal);
    else
        setConfiguration(run, node["name"].text(), values.value(0), isLocal);
}

void checkNamedRelations(const Execution &run, Ast node)
{
    const bool isConcurrent = node["params"].option("concurrently") || node["kind"] == "REINDEX_OBJECT_SCHEMA" ||
                              node["kind"] == "REINDEX_OBJECT_DATABASE";
    if (node["is_vacuumcmd"] || (node.is("ReindexStmt") && isConcurrent) || node.is("CreatedbStmt") ||
        node.is("DropdbStmt") || node.is("AlterSystemStmt"))
        requireNoTransaction(run, spelled(run.statement.tokens().begin(),
                                          run.statement.tokens().begin() + (node["is_vacuumcmd"] ? 1 : 2))
                                      .toUpper());
    if (node.is("CopyStmt") && node["is_from"] && !node["filename"]) {
        run.findings.push_back(
            {Diagnostic::error(rule::clientCommand, run.statement.span(),
                               Tr::tr("COPY FROM STDIN needs a client that sends the rows, such as psql"),
                               Tr::tr("Use INSERT statements.")),
             {},
             fault::wrongCount});
    }
    if (node.is("RefreshMatViewStmt"))
        locateRelation(run, "OBJECT_MATVIEW", Name::ofRelation(node["relation"]), false, false);
    else if (node.is("AlterOwnerStmt"))
        locate(run, node["objectType"].word(), node["object"], false);
    else
        requireAllIn(run, node);
}

void truncateTables(const Execution &run, Ast node)
{
    QList<ObjectId> emptied;
    for (const Ast rangeVar : node["relations"]) {
        if (const TablePtr table = locateRelation(run, "OBJECT_TABLE", Name::ofRelation(rangeVar), false, true).table)
            emptied << withDescendants(run.schema, table->id);
    }
    for (const ObjectId id : node["behavior"] == "DROP_CASCADE" ? QList<ObjectId>() : emptied) {
        const TablePtr table = run.schema.table(id);
        for (const Dependent &dependent : directDependents(run.schema, {id})) {
            const TablePtr other = run.schema.table(dependent.what.object);
            const Constraint *key =
                other && !emptied.contains(other->id) ? findPart(other->constraints, dependent.what.part) : nullptr;
            if (key && key->referencedTable.id == id) {
                return run.refuse(fault::typeInUse, run.statement.spanOfName(table->name),
                                  Tr::tr("Cannot truncate \"%1\", which \"%2\" references")
                                      .arg(table->qualifiedName(), other->qualifiedName()),
                                  {table->name, other->name}, Tr::tr("Truncate both in one statement, or use DELETE."));
            }
        }
    }
}

void requireNoTransaction(const Execution &run, const QString &what)
{
    if (run.connection.inTransactionBlock || run.depth > 0) {
        run.refuse(
            fault::inTransaction, run.statement.span(), Tr::tr("%1 cannot run inside a transaction").arg(what), {},
            Tr::tr(
                "A file with several statements runs as one transaction. Give this statement a migration of its own, "
                "which the runner does not wrap."));
    }
}

} // namespace migrascope::sql::postgres
