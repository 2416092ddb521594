#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "models/schema/wording.h"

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

/// The statement's name if it refuses to run inside a transaction; else empty.
QString nameIfStandalone(Ast node)
{
    if (node["is_vacuumcmd"])
        return "VACUUM";
    if (node.is("ReindexStmt") && node["params"].hasOptionOn("concurrently"))
        return "REINDEX CONCURRENTLY";
    static const QHash<QString, QString> names{{"REINDEX_OBJECT_SCHEMA", "REINDEX SCHEMA"},
                                               {"REINDEX_OBJECT_DATABASE", "REINDEX DATABASE"},
                                               {"CreatedbStmt", "CREATE DATABASE"},
                                               {"DropdbStmt", "DROP DATABASE"},
                                               {"AlterSystemStmt", "ALTER SYSTEM"}};
    return names.value(node.is("ReindexStmt") ? node["kind"].text() : QString::fromLatin1(node.tag()));
}

void refresh(const Execution &run, Ast node)
{
    const Name name = Name::ofRelation(node["relation"]);
    const TablePtr view = locateRelation(run, "OBJECT_MATVIEW", name, false, false).table;
    if (view && node["concurrent"] && std::ranges::none_of(view->indexes, &Index::unique)) {
        run.refuse(fault::invalidState, name.span(run),
                   Tr::tr("\"%1\" needs a unique index to be refreshed concurrently").arg(name.shown()), {name.name});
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
            return refuseMissing(run, fault::undefinedFunction, Tr::tr("procedure"), name);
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
    if (node["kind"] == "VAR_RESET_ALL")
        run.connection.checksFunctionBodies = true;
    if (node["name"] == "search_path" || node["kind"] == "VAR_RESET_ALL")
        setSearchPath(run, node["kind"] == "VAR_SET_VALUE" ? values : QStringList{"public"}, isLocal);
    else
        setConfiguration(run, node["name"].text(), values.value(0), isLocal);
}

void discard(const Execution &run, Ast node)
{
    if (node["target"] == "DISCARD_ALL") {
        requireNoTransaction(run, "DISCARD ALL");
        setSearchPath(run, {"public"}, false);
        run.connection.checksFunctionBodies = true;
    }
    if (node["target"] == "DISCARD_ALL" || node["target"] == "DISCARD_TEMP")
        dropWithDependents(run, membersOf(run.schema, temporarySpace), true, run.statement.span());
}

void grant(const Execution &run, Ast node)
{
    const bool namesSchemas = node["targtype"] == "ACL_TARGET_ALL_IN_SCHEMA";
    for (const Ast object : node["objects"]) {
        if (!object["relname"]) {
            locate(run, namesSchemas ? "OBJECT_SCHEMA" : node["objtype"].word(), object, false);
            continue;
        }
        const TablePtr table = requireRelation(run, Name::ofRelation(object)).table;
        for (const Ast privilege : table ? node["privileges"] : Ast()) {
            for (const QString &column : privilege["cols"].names())
                requireColumn(run, *table, column);
        }
    }
}

void checkNamedRelations(const Execution &run, Ast node)
{
    if (const QString name = nameIfStandalone(node); !name.isEmpty())
        requireNoTransaction(run, name);
    if (node.is("CopyStmt") && node["is_from"] && !node["filename"]) {
        run.findings.push_back(
            {Diagnostic::error(rule::clientCommand, run.statement.span(),
                               Tr::tr("COPY FROM STDIN needs a client that sends the rows, such as psql"),
                               Tr::tr("Use INSERT statements.")),
             {},
             fault::wrongCount});
    }
    if (node.is("RefreshMatViewStmt"))
        refresh(run, node);
    else if (node.is("AlterOwnerStmt"))
        locate(run, node["objectType"].word(), node["object"], false);
    else
        requireAllIn(run, node);
}

void truncateTables(const Execution &run, Ast node)
{
    QList<ObjectId> emptied;
    for (const Ast rangeVar : node["relations"]) {
        const Name name = Name::ofRelation(rangeVar);
        const TablePtr table = requireTable(run, name);
        if (table && table->kind != Table::Kind::Table)
            refuseWrongKind(run, name, nounOf(*table), Tr::tr("table"));
        else if (table)
            emptied << (rangeVar["inh"] ? withDescendants(run.schema, table->id) : QList{table->id});
    }
    for (const ObjectId id : node["behavior"] == "DROP_CASCADE" ? QList<ObjectId>() : emptied) {
        const TablePtr table = run.schema.table(id);
        for (const Dependent &dependent : directDependents(run.schema, {id})) {
            const TablePtr other = run.schema.table(dependent.what.object);
            const Constraint *key =
                other && !emptied.contains(other->id) ? findPart(other->constraints, dependent.what.part) : nullptr;
            if (key && key->kind == Constraint::Kind::ForeignKey) {
                return run.refuse(fault::typeInUse, run.statement.spanOfName(table->name),
                                  Tr::tr(R"(Cannot truncate "%1", which "%2" references)")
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
