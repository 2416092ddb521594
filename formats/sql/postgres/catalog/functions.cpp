#include "formats/sql/postgres/catalog/functions.h"

#include "formats/sql/postgres/catalog/extensions.h"

namespace migrascope::sql::postgres {
namespace {

bool takesCount(const NamedObject &function, qsizetype count)
{
    // A procedure is also passed its outputs, and an aggregate may be passed what it sorts by.
    if (isProcedure(function) || isAggregate(function))
        return true;
    const qsizetype required = function.values.size() - function.properties.value("optional arguments").toInt();
    return count >= required && (count <= function.values.size() || function.properties.contains("variadic"));
}

/// An argument converts by itself where a foreign key's column would.
bool takesTypes(const Schema &schema, const NamedObject &function, const QList<Type> &arguments)
{
    for (qsizetype i = 0; i < arguments.size() && !function.properties.contains("variadic"); ++i) {
        if (!mayReference(schema, arguments[i], {function.values.value(i)}))
            return false;
    }
    return true;
}

} // namespace

bool isProcedure(const NamedObject &function)
{
    return function.category == Tr::tr("procedure");
}

bool isAggregate(const NamedObject &function)
{
    return function.category == Tr::tr("aggregate");
}

QList<NamedObjectPtr> overloadsOf(const Execution &run, const Name &name)
{
    QList<NamedObjectPtr> overloads;
    for (const QString &space : spacesFor(run, name)) {
        for (const NamedObjectPtr &function : run.schema.objects(NamedObject::Kind::Function, space, name.name)) {
            if (std::ranges::count(overloads, function->values, &NamedObject::values) == 0)
                overloads << function;
        }
    }
    return overloads;
}

QList<NamedObjectPtr> candidatesFor(const Execution &run, const Name &name, const QList<Type> &arguments)
{
    QStringList spellings;
    for (const Type &type : arguments)
        spellings << type.bare().spelling;
    QList<NamedObjectPtr> candidates;
    for (const NamedObjectPtr &function : overloadsOf(run, name)) {
        if (function->values == spellings)
            return {function};
        if (takesCount(*function, arguments.size()))
            candidates << function;
    }
    if (candidates.size() > 1) {
        QList<NamedObjectPtr> fitting = candidates;
        fitting.removeIf([&](const NamedObjectPtr &each) { return !takesTypes(run.schema, *each, arguments); });
        return fitting.isEmpty() ? candidates : fitting;
    }
    return candidates;
}

bool mayBeForeignFunction(const Execution &run, const Name &name)
{
    // pgcrypto has its own copy of this one.
    if (isBuiltInFunction(name) || name.name == u"gen_random_uuid")
        return true;
    return std::ranges::any_of(installedExtensions(run.schema), [&](const NamedObjectPtr &extension) {
        const ExtensionContents *contents = contentsOf(extension->name);
        if (!contents)
            return true;
        return spacesFor(run, name).contains(extension->properties.value("schema")) &&
               (!contents->listsAllFunctions || contents->functions.contains(name.name));
    });
}

void checkUnmatchedCall(const Execution &run, const Name &name)
{
    if (findUserType(run, name) != 0 || liesOutsideHistory(run, name) || mayBeForeignFunction(run, name))
        return;
    if (!overloadsOf(run, name).isEmpty()) {
        run.refuse(fault::undefinedFunction, name.span(run),
                   Tr::tr("No function \"%1\" takes this number of arguments").arg(name.shown()), {name.name});
    } else if (name.space || !extensionProviding(name.name).isEmpty()) {
        refuseMissing(run, fault::undefinedFunction, Tr::tr("function"), name);
    } else if (!run.isInDoubt(name.name)) {
        run.mayRefuse(fault::undefinedFunction, name.span(run),
                      Tr::tr("No migration creates the function \"%1\"").arg(name.name),
                      Tr::tr("This works only where the server or an installed extension has it."));
    }
}

} // namespace migrascope::sql::postgres
