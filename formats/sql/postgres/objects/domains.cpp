#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

/// A domain's checks are its properties "constraint NAME".
void addDomainConstraint(const Execution &run, NamedObject &domain, Ast constraint, int limit)
{
    const Ast kind = constraint["contype"];
    if (kind == "CONSTR_NOTNULL")
        domain.properties.insert("not null", {});
    if (kind == "CONSTR_DEFAULT")
        domain.properties.insert("default", run.statement.clause("default", constraint["raw_expr"], limit));
    if (kind != "CONSTR_CHECK")
        return;
    QString name = constraint["conname"].text();
    if (domain.properties.contains("constraint " + name))
        return refuseDuplicate(run, fault::duplicateObject, Tr::tr("constraint"), {{}, name}, domain.name);
    for (int attempt = 0; name.isEmpty(); ++attempt) {
        name = madeUpName(domain.name, {}, attempt == 0 ? "check" : "check" + QString::number(attempt));
        if (domain.properties.contains("constraint " + name) || run.schema.hasConstraintNamed(domain.space, name))
            name.clear();
    }
    domain.properties.insert("constraint " + name, run.statement.bracketedItems(constraint.location()).value(0));
}

bool requireDomainConstraint(const Execution &run, const NamedObject &domain, const QString &name)
{
    // From PostgreSQL 17 on, NOT NULL is a constraint with a name.
    if (domain.properties.contains("constraint " + name) ||
        (domain.properties.contains("not null") && name.endsWith("_not_null")))
        return true;
    run.refuse(fault::undefinedObject, run.statement.spanOfName(name),
               Tr::tr(R"(Constraint "%1" of "%2" does not exist)").arg(name, domain.qualifiedName()), {domain.name});
    return false;
}

} // namespace

void createDomain(const Execution &run, Ast node)
{
    const Name name = Name::ofParts(node["domainname"].names());
    NamedObject domain = newObject(run, NamedObject::Kind::Type, creationSpace(run, name), name.name);
    if (!claimTypeName(run, domain.space, name))
        return;
    const Type base = resolveType(run, node["typeName"]);
    domain.category = Tr::tr("domain");
    domain.definition = base.spelling;
    if (base.id != 0)
        domain.uses = {{base.id}};
    // The server copies it, so it does not follow later changes.
    if (const NamedObjectPtr parent = run.schema.object(base.id);
        parent && !base.isArray() && parent->properties.contains("default"))
        domain.properties.insert("default", parent->properties.value("default"));
    const Ast constraints = node["constraints"];
    for (int i = 0; i < constraints.size(); ++i)
        addDomainConstraint(run, domain, constraints.at(i),
                            constraints.at(i + 1) ? constraints.at(i + 1).location() : std::numeric_limits<int>::max());
    run.schema.put(std::move(domain));
}

void renameDomainConstraint(const Execution &run, Ast node)
{
    const std::optional<Dependency> found = locate(run, "OBJECT_DOMAIN", node["object"], false);
    if (!found || !requireDomainConstraint(run, *run.schema.object(found->object), node["subname"].text()))
        return;
    NamedObject domain = *run.schema.object(found->object);
    domain.properties.insert("constraint " + node["newname"].text(),
                             domain.properties.take("constraint " + node["subname"].text()));
    run.schema.put(std::move(domain));
}

void alterDomain(const Execution &run, Ast node)
{
    const std::optional<Dependency> found = locate(run, "OBJECT_DOMAIN", node["typeName"], false);
    if (!found)
        return;
    const NamedObjectPtr before = run.schema.object(found->object);

    NamedObject domain = *before;
    const Ast action = node["subtype"];
    const QString name = node["name"].text();
    if (node["name"] && !node["missing_ok"] && !requireDomainConstraint(run, domain, name))
        return;
    if (action == "C")
        addDomainConstraint(run, domain, node["def"], std::numeric_limits<int>::max());
    else if (action == "O")
        domain.properties.insert("not null", {});
    else if (action == "T" && node["def"])
        domain.properties.insert("default", run.statement.clause("default", node["def"]));
    else if (action == "T")
        domain.properties.remove("default");
    else if (action != "V")
        domain.properties.remove(action == "N" ? "not null" : "constraint " + name);
    run.schema.put(std::move(domain));
}

} // namespace migrascope::sql::postgres
