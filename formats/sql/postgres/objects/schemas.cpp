#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/statements.h"

namespace migrascope::sql::postgres {

void createSchema(const Execution &run, Ast node)
{
    const QString name = node["schemaname"] ? node["schemaname"].text() : node["authrole"]["rolename"].text();
    if (name.isEmpty())
        return run.giveUp(run.statement.span(), Tr::tr("The schema is named after the user who runs the migration"));
    if (name.startsWith("pg_"))
        return run.refuse(fault::invalidDefinition, run.statement.spanOfName(name),
                          Tr::tr("Names of schemas that start with \"pg_\" are kept for the server"), {});
    const QString space = spaceOf(name);
    const NamedObjectPtr existing = run.schema.objects(NamedObject::Kind::Namespace, {}, name).value(0);
    if (spaceExists(run, space)) {
        if (!node["if_not_exists"] && !(existing && existing->properties.contains("provided")))
            refuseDuplicate(run, fault::duplicateSchema, Tr::tr("schema"), {{}, name});
    } else if (space.isEmpty()) {
        run.connection.hasPublicSchema = true;
    } else {
        run.schema.put(newObject(run, NamedObject::Kind::Namespace, {}, name));
    }

    // The server makes the elements kind by kind, so one may name another that is written later.
    run.connection.searchPath.prepend(space);
    for (const char *kind : {"CreateSeqStmt", "CreateStmt", "ViewStmt", "IndexStmt", "CreateTrigStmt", "GrantStmt"}) {
        for (const Ast element : node["schemaElts"]) {
            if (element.is(kind))
                execute(run, element);
        }
    }
    run.connection.searchPath.removeFirst();
}

void createExtension(const Execution &run, Ast node)
{
    const QString name = node["extname"].text();
    if (name == u"plpgsql" || installedExtension(run.schema, name)) {
        if (!node["if_not_exists"])
            refuseDuplicate(run, fault::duplicateObject, Tr::tr("extension"), {{}, name});
        return;
    }
    const Ast schema = node["options"].option("schema");
    const Name place{schema ? std::optional(spaceOf(schema["arg"].text())) : std::nullopt, name};
    // One that is not well known may choose a schema of its own.
    std::vector<Finding> ignored;
    const QString space = creationSpace(schema || contentsOf(name) ? run : run.reportingTo(ignored), place);
    const QStringList prerequisites = node["options"].option("cascade") ? prerequisitesOf(name) : QStringList();
    for (const QString &each : prerequisites + QStringList{name}) {
        NamedObject extension = newObject(run, NamedObject::Kind::Extension, {}, each);
        if (!space.isEmpty())
            extension.properties.insert("schema", space);
        if (!installedExtension(run.schema, each))
            run.schema.put(std::move(extension));
    }
}

} // namespace migrascope::sql::postgres
