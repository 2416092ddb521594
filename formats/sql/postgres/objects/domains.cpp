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
    for (int attempt = 0; name.isEmpty() || domain.properties.contains("constraint " + name); ++attempt)
        name = madeUpName(domain.name, {}, attempt == 0 ? "check" : "check" + QString::number(attempt));
    domain.properties.insert("constraint " + name, run.statement.bracketedItems(constraint.location()).value(0));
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
    const Ast constraints = node["constraints"];
    for (int i = 0; i < constraints.size(); ++i)
        addDomainConstraint(run, domain, constraints.at(i),
                            constraints.at(i + 1) ? constraints.at(i + 1).location() : std::numeric_limits<int>::max());
    run.schema.put(std::move(domain));
}

void alterDomain(const Execution &run, Ast node)
{
    const std::optional<Dependency> found = locate(run, "OBJECT_DOMAIN", node["typeName"], false);
    if (!found)
        return;
    const NamedObjectPtr before = run.schema.object(found->object);
    if (!before || before->kind != NamedObject::Kind::Type)
        return refuseWrongKind(run, Name::ofParts(node["typeName"].names()), Tr::tr("type"), Tr::tr("domain"));

    NamedObject domain = *before;
    const Ast action = node["subtype"];
    const QString name = node["name"].text();
    if (node["name"] && !node["missing_ok"] && !domain.properties.contains("constraint " + name)) {
        return run.refuse(fault::undefinedObject, run.statement.spanOfName(name),
                          Tr::tr("Constraint \"%1\" of \"%2\" does not exist").arg(name, domain.qualifiedName()),
                          {domain.name});
    }
    if (action == "C")
        addDomainConstraint(run, domain, node["def"], std::numeric_limits<int>::max());
    else if (action == "O")
        domain.properties.insert("not null", {});
    else if (action == "T" && node["def"])
        domain.properties.insert("default", run.statement.clause("default", node["def"]));
    else if (action != "V")
        domain.properties.remove(action == "T" ? "default" : action == "N" ? "not null" : "constraint " + name);
    run.schema.put(std::move(domain));
}

} // namespace migrascope::sql::postgres
