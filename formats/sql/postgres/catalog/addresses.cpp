#include "formats/sql/postgres/catalog/addresses.h"

#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/session/slip.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

using Located = std::optional<Dependency>;

std::string_view objectTypeOf(const Relation &relation)
{
    if (!relation.table)
        return relation.index ? "OBJECT_INDEX" : "OBJECT_SEQUENCE";
    switch (relation.table->kind) {
    case Table::Kind::View:
        return "OBJECT_VIEW";
    case Table::Kind::MaterializedView:
        return "OBJECT_MATVIEW";
    case Table::Kind::Structure:
        return "OBJECT_TYPE";
    case Table::Kind::Table:
        break;
    }
    return isForeign(*relation.table) ? "OBJECT_FOREIGN_TABLE" : "OBJECT_TABLE";
}

QString relationNoun(std::string_view type)
{
    const std::map<std::string_view, QString> nouns{
        {"OBJECT_INDEX", Tr::tr("index")}, {"OBJECT_SEQUENCE", Tr::tr("sequence")},
        {"OBJECT_VIEW", Tr::tr("view")},   {"OBJECT_MATVIEW", Tr::tr("materialized view")},
        {"OBJECT_TYPE", Tr::tr("type")},   {"OBJECT_FOREIGN_TABLE", Tr::tr("foreign table")}};
    return nouns.contains(type) ? nouns.at(type) : Tr::tr("table");
}

QStringList indexNames(const Schema &schema)
{
    QStringList names;
    for (const TablePtr &table : schema.tables()) {
        for (const Index &index : table->indexes)
            names << qualify(table->space, index.name);
    }
    return names;
}

/// A procedure may also be named with the types of its outputs.
bool hasSignature(const NamedObject &function, const QStringList &arguments)
{
    const bool hasOutputs = isProcedure(function) && function.properties.value("returns") != u"void";
    return function.values == arguments || (hasOutputs && arguments.size() > function.values.size());
}

bool isOfRoutineType(const NamedObject &function, std::string_view type)
{
    if (type == "OBJECT_AGGREGATE")
        return isAggregate(function);
    return type == "OBJECT_ROUTINE" || isProcedure(function) == (type == "OBJECT_PROCEDURE");
}

Located locateFunction(const Execution &run, std::string_view type, Ast object, bool missingOk)
{
    const Name name = Name::ofParts(object["objname"].names());
    std::vector<Finding> aboutTypes;
    QStringList arguments;
    for (const Ast typeName : object["objargs"])
        arguments << resolveType(run.reportingTo(aboutTypes), typeName).bare().spelling;

    QList<NamedObjectPtr> found;
    QStringList signatures;
    for (const NamedObjectPtr &function : overloadsOf(run, name)) {
        signatures << function->name + '(' + function->values.join(", ") + ')';
        if (object["args_unspecified"] ? isOfRoutineType(*function, type) : hasSignature(*function, arguments))
            found << function;
    }
    if (found.size() == 1 && isOfRoutineType(*found.first(), type))
        return Dependency{found.first()->id};
    // What the server or an extension owns can be altered, but not dropped.
    if (found.isEmpty() && (missingOk || (!run.statement.node.is("DropStmt") && mayBeForeignFunction(run, name))))
        return std::nullopt;

    if (signatures.isEmpty()) {
        refuseMissing(run, fault::undefinedFunction, Tr::tr("function"), name);
    } else {
        const QString message = found.size() > 1
                                    ? Tr::tr("Several functions are named \"%1\"")
                                    : Tr::tr("No routine \"%1\" is of this kind and has these argument types");
        run.refuse(fault::undefinedFunction, name.span(run), message.arg(name.shown()), {name.name},
                   Tr::tr("There are: %1.").arg(signatures.join("; ")));
    }
    return std::nullopt;
}

Located locatePart(const Execution &run, std::string_view objectType, QStringList parts, bool missingOk)
{
    const QString name = parts.takeLast();
    const Name tableName = Name::ofParts(parts);
    const TablePtr table = missingOk ? findRelation(run, tableName).table : requireRelation(run, tableName).table;
    if (!table)
        return std::nullopt;
    if (const auto kind = ownedKindOf(objectType)) {
        const NamedObjectPtr owned = locateOwned(run, *kind, *table, name, missingOk);
        return owned ? Located(Dependency{owned->id}) : std::nullopt;
    }
    const Entity *part = findPart(table->constraints, name);
    if (objectType == "OBJECT_COLUMN")
        part = requireColumn(run, *table, name);
    else if (!part)
        run.refuse(fault::undefinedObject, run.statement.spanOfName(name),
                   Tr::tr(R"(Constraint "%1" of "%2" does not exist)").arg(name, table->qualifiedName()),
                   {table->name});
    return part ? Located(Dependency{table->id, part->id}) : std::nullopt;
}

Located locateType(const Execution &run, std::string_view type, Ast object, bool missingOk)
{
    const Name name = Name::ofParts((object.is("TypeName") ? object["names"] : object).names());
    const ObjectId id = findUserType(run, name);
    if (const TablePtr table = run.schema.table(id); table && table->kind != Table::Kind::Structure) {
        refuseWrongKind(run, name, nounOf(*table), Tr::tr("type"));
        return std::nullopt;
    }
    if (id != 0 && type == "OBJECT_DOMAIN" && !isDomain(run.schema.object(id))) {
        refuseWrongKind(run, name, Tr::tr("type"), Tr::tr("domain"));
        return std::nullopt;
    }
    if (id == 0 && !missingOk)
        refuseMissing(run, fault::undefinedObject, Tr::tr("type"), name, userTypeNames(run.schema));
    return id != 0 ? Located(Dependency{id}) : std::nullopt;
}

Located locateGlobal(const Execution &run, NamedObject::Kind kind, const QString &name, bool missingOk)
{
    if (const NamedObjectPtr found = run.schema.objects(kind, {}, name).value(0))
        return Dependency{found->id};
    if (kind == NamedObject::Kind::Namespace && !missingOk && !spaceExists(run, spaceOf(name))) {
        refuseMissing(run, fault::undefinedSchema, Tr::tr("schema"), {{}, name});
    } else if (kind == NamedObject::Kind::Extension && !missingOk && name != u"plpgsql") {
        run.mayRefuse(fault::undefinedObject, run.statement.spanOfName(name),
                      Tr::tr("No migration creates the extension \"%1\"").arg(name),
                      Tr::tr("This works only where it is installed."));
    }
    return std::nullopt;
}

} // namespace

bool isRelationType(std::string_view type)
{
    return type == "OBJECT_TABLE" || type == "OBJECT_VIEW" || type == "OBJECT_MATVIEW" || type == "OBJECT_INDEX" ||
           type == "OBJECT_SEQUENCE" || type == "OBJECT_FOREIGN_TABLE";
}

std::optional<NamedObject::Kind> ownedKindOf(std::string_view type)
{
    if (type == "OBJECT_TRIGGER")
        return NamedObject::Kind::Trigger;
    if (type == "OBJECT_POLICY")
        return NamedObject::Kind::Policy;
    return type == "OBJECT_RULE" ? std::optional(NamedObject::Kind::Rule) : std::nullopt;
}

Relation locateRelation(const Execution &run, std::string_view objectType, const Name &name, bool missingOk,
                        bool lenient)
{
    Relation found = findRelation(run, name);
    if (!found) {
        const bool isIndex = objectType == "OBJECT_INDEX";
        if (!missingOk)
            refuseMissing(run, isIndex ? fault::undefinedObject : fault::undefinedTable, relationNoun(objectType), name,
                          isIndex ? indexNames(run.schema) : run.schema.tableNames());
        return {};
    }
    const std::string_view actual = objectTypeOf(found);
    if (actual == objectType || (lenient && objectType == "OBJECT_TABLE" && actual != "OBJECT_TYPE"))
        return found;
    refuseWrongKind(run, name, relationNoun(actual), relationNoun(objectType));
    return {};
}

NamedObjectPtr locateOwned(const Execution &run, NamedObject::Kind kind, const Table &table, const QString &name,
                           bool missingOk)
{
    NamedObjectPtr found = findOwnedObject(run.schema, table, kind, name);
    if (!found && !missingOk) {
        QStringList names;
        for (const NamedObjectPtr &owned : run.schema.objectsOwnedBy(table.id))
            names << (owned->kind == kind ? owned->name : QString());
        NamedObject sample;
        sample.kind = kind;
        const Span span = run.statement.spanOfName(name);
        run.refuse(fault::undefinedObject, span,
                   Tr::tr(R"("%1" has no %2 "%3")").arg(table.qualifiedName(), nounOf(sample), name),
                   {name, table.name}, Slip{Dialect::Postgres, span, name}.forName(names));
    }
    return found;
}

Located locate(const Execution &run, std::string_view type, Ast object, bool missingOk)
{
    if (isRelationType(type)) {
        const Relation found = locateRelation(run, type, Name::ofParts(object.names()), missingOk, false);
        if (found.index)
            return Dependency{found.indexed->id, found.index->id};
        return found ? Located(Dependency{found.table ? found.table->id : found.sequence->id}) : std::nullopt;
    }
    if ((type == "OBJECT_COLUMN" || type == "OBJECT_TABCONSTRAINT" || ownedKindOf(type)) && object.size() > 1)
        return locatePart(run, type, object.names(), missingOk);
    if (type == "OBJECT_TYPE" || type == "OBJECT_DOMAIN")
        return locateType(run, type, object, missingOk);
    if (type == "OBJECT_FUNCTION" || type == "OBJECT_PROCEDURE" || type == "OBJECT_ROUTINE" ||
        type == "OBJECT_AGGREGATE")
        return locateFunction(run, type, object, missingOk);
    if (type == "OBJECT_SCHEMA" || type == "OBJECT_EXTENSION")
        return locateGlobal(run, type == "OBJECT_SCHEMA" ? NamedObject::Kind::Namespace : NamedObject::Kind::Extension,
                            object.text(), missingOk);
    return std::nullopt;
}

} // namespace migrascope::sql::postgres
