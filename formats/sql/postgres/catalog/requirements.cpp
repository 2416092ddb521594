#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/catalog/lookup.h"
#include "formats/sql/session/slip.h"
#include "models/source/sentence.h"
#include "models/source/suggestion.h"

namespace migrascope::sql::postgres {
namespace {

/// An installed extension whose contents are not known, and which may have this name. Such extensions keep their
/// tables out of `public`.
QString unreadExtensionFor(const Execution &run, const Name &name, bool isRelation)
{
    const bool lacksSchema = name.space && !spaceExists(run, *name.space);
    for (const NamedObjectPtr &extension : installedExtensions(run.schema)) {
        const QString space = extension->properties.value("schema");
        const bool sharesSchema = !space.isEmpty() && spacesFor(run, name).contains(space);
        if (!contentsOf(extension->name) && (!isRelation || lacksSchema || sharesSchema))
            return extension->name;
    }
    return {};
}

Advice guessAt(const Execution &run, const Name &name, const QStringList &candidates, const QStringList &builtIns)
{
    const Slip slip{Dialect::Postgres, name.span(run), name.name};
    if (!name.space && builtIns.contains(nearestName(name.name, candidates + builtIns)))
        return slip.forWord(builtIns);
    return slip.forQualifiedName(candidates, spacesFor(run, name), name.space.has_value());
}

} // namespace

bool liesOutsideHistory(const Execution &run, const Name &name)
{
    if (name.space == "pg_catalog" || name.space == "information_schema" ||
        (!name.space && name.name.startsWith("pg_")))
        return true;
    return std::ranges::any_of(spacesFor(run, name), [&](const QString &space) {
        const NamedObjectPtr schema =
            run.schema.objects(NamedObject::Kind::Namespace, {}, schemaNameOf(space)).value(0);
        return schema && schema->properties.contains("provided");
    });
}

void refuseMissing(const Execution &run, const Fault &fault, const QString &noun, const Name &name,
                   const QStringList &candidates, const QStringList &builtIns)
{
    if (liesOutsideHistory(run, name))
        return;
    const QString message = capitalized(Tr::tr("%1 \"%2\" does not exist").arg(noun, name.shown()));
    const bool isRelation = fault.rule == std::string_view(rule::unknownTable);
    const ExtensionContents *contents = contentsOf(extensionProviding(name.name));
    const bool isProvided = contents && isRelation == contents->relations.contains(name.name);
    const QString extension = isProvided ? extensionProviding(name.name) : QString();
    const bool lacksSchema = name.space && !spaceExists(run, *name.space);
    if (!extension.isEmpty()) {
        if (!installedExtension(run.schema, extension)) {
            run.mayRefuse(fault, name.span(run), message,
                          Tr::tr("It comes with the extension %1, which no migration creates. This works only where "
                                 "that is installed.")
                              .arg(extension));
        }
    } else if (const QString unread = unreadExtensionFor(run, name, isRelation); !unread.isEmpty()) {
        run.mayRefuse(fault, name.span(run), message,
                      Tr::tr("It may come with the extension %1, whose contents are not known.").arg(unread));
    } else {
        const Advice help =
            lacksSchema
                ? Advice(Tr::tr("No migration creates the schema \"%1\". If the database comes with it, list it "
                                "under provided-schemas in migrascope.toml.")
                             .arg(schemaNameOf(*name.space)))
                : guessAt(run, name, candidates, builtIns);
        run.refuse(fault, name.span(run), message, {name.name}, help);
        if (lacksSchema) {
            run.findings.back().subjects << schemaNameOf(*name.space);
            run.findings.back().otherConditions = {fault::undefinedSchema.condition, fault::undefinedSchema.sqlState};
        }
    }
}

void refuseWrongKind(const Execution &run, const Name &name, const QString &actual, const QString &wanted)
{
    run.refuse(fault::wrongKind, name.span(run),
               Tr::tr(R"("%1" is of the kind "%2", and this statement needs "%3")").arg(name.shown(), actual, wanted),
               {name.name});
}

void refuseDuplicate(const Execution &run, const Fault &fault, const QString &noun, const Name &name,
                     const QString &owner)
{
    const QString message = owner.isEmpty()
                                ? Tr::tr("%1 \"%2\" already exists").arg(noun, name.shown())
                                : Tr::tr(R"(%1 "%2" of "%3" already exists)").arg(noun, name.shown(), owner);
    run.refuse(fault, name.span(run), capitalized(message), {owner.isEmpty() ? name.name : owner});
}

Relation requireRelation(const Execution &run, const Name &name)
{
    Relation found = findRelation(run, name);
    if (!found && !liesOutsideHistory(run, name))
        refuseMissing(run, fault::undefinedTable, Tr::tr("table"), name, run.schema.tableNames());
    return found;
}

TablePtr requireTable(const Execution &run, const Name &name)
{
    const Relation found = requireRelation(run, name);
    if (found && !found.table)
        refuseWrongKind(run, name, found.noun(), Tr::tr("table"));
    return found.table;
}

const Column *requireColumn(const Execution &run, const Table &table, const QString &name, int location)
{
    const Column *column = table.column(name);
    if (!column && !table.hasUnknownColumns) {
        const Span span = run.statement.spanOfName(name, location);
        run.refuse(fault::undefinedColumn, span,
                   Tr::tr(R"(Column "%1" of "%2" does not exist)").arg(name, table.qualifiedName()), {table.name},
                   Slip{Dialect::Postgres, span, name}.forName(table.columnNames()));
    }
    return column;
}

bool claimRelationName(const Execution &run, const QString &space, const Name &name)
{
    const Relation taken = relationIn(run.schema, space, name.name);
    if (taken) {
        refuseDuplicate(run, fault::duplicateTable, taken.noun(), {space, name.name, name.location});
        if (taken.indexed)
            run.findings.back().subjects << taken.indexed->name;
    }
    return !taken;
}

bool claimTypeName(const Execution &run, const QString &space, const Name &name)
{
    const bool taken = run.schema.table(space, name.name) ||
                       !run.schema.objects(NamedObject::Kind::Enum, space, name.name).isEmpty() ||
                       !run.schema.objects(NamedObject::Kind::Type, space, name.name).isEmpty();
    if (taken)
        refuseDuplicate(run, fault::duplicateObject, Tr::tr("type"), {space, name.name, name.location});
    return !taken;
}

} // namespace migrascope::sql::postgres
