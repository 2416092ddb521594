#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/queries/result_types.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

/// The one function of the history that a call can mean. Overloads are told apart by their number of arguments, and
/// then by types that match exactly.
NamedObjectPtr calledFunction(const Execution &run, const Name &name, const QList<Type> &arguments)
{
    QStringList spellings;
    for (const Type &type : arguments)
        spellings << type.bare().spelling;
    for (const QString &space : spacesFor(run, name)) {
        QList<NamedObjectPtr> overloads = run.schema.objects(NamedObject::Kind::Function, space, name.name);
        if (overloads.size() > 1)
            overloads.removeIf([&](const NamedObjectPtr &each) { return each->values.size() != arguments.size(); });
        if (overloads.size() > 1)
            overloads.removeIf([&](const NamedObjectPtr &each) { return each->values != spellings; });
        if (overloads.size() == 1)
            return overloads.first();
    }
    return nullptr;
}

QList<Ast> listed(Ast list)
{
    QList<Ast> items;
    for (const Ast item : list)
        items << item;
    return items;
}

} // namespace

void QueryResolver::use(const QList<Dependency> &dependencies)
{
    for (const Dependency &dependency : dependencies) {
        if (dependency.object != 0 && !m_uses.contains(dependency))
            m_uses << dependency;
    }
}

Type QueryResolver::expression(Ast node, const Table &table)
{
    return expression(node, {.sources = {sourceOf(m_run.schema, table)}});
}

Type QueryResolver::expression(Ast node, const Scope &scope)
{
    if (node.is("A_Const"))
        return constantType(node);
    if (node.is("ColumnRef"))
        return columnReference(node, scope);
    if (node.is("A_Expr"))
        return operation(node, scope);
    if (node.is("FuncCall"))
        return call(node, scope);
    if (node.is("TypeCast"))
        return cast(node, scope);
    if (node.is("SQLValueFunction"))
        return keywordType(node);
    if (node.is("CoalesceExpr") || node.is("MinMaxExpr"))
        return alternatives(listed(node["args"]), scope);
    if (node.is("A_ArrayExpr")) {
        const Type element = alternatives(listed(node["elements"]), scope);
        return element.isKnown() && !element.isArray() && node["elements"] ? Type{element.spelling + "[]", element.id}
                                                                           : Type();
    }
    if (node.is("CaseExpr")) {
        expression(node["arg"], scope);
        QList<Ast> results{node["defresult"]};
        for (const Ast when : node["args"]) {
            expression(when["expr"], scope);
            results << when["result"];
        }
        return alternatives(results, scope);
    }
    if (node.is("SubLink")) {
        expression(node["testexpr"], scope);
        const RowShape row = query(node["subselect"], &scope);
        const Type first = row.open ? Type() : row.fields.value(0).type;
        if (node["subLinkType"] == "EXPR_SUBLINK")
            return first.spelling == literalType ? Type{"text"} : first;
        return node["subLinkType"] == "ARRAY_SUBLINK" ? Type() : Type{"boolean"};
    }
    for (const Ast child : node)
        expression(child, scope);
    return node.is("BoolExpr") || node.is("NullTest") || node.is("BooleanTest") ? Type{"boolean"} : Type();
}

/// An absent value is the NULL of a CASE without ELSE.
Type QueryResolver::alternatives(const QList<Ast> &values, const Scope &scope)
{
    QList<Type> types;
    for (const Ast value : values)
        types << (value ? expression(value, scope) : Type{literalType});
    return commonType(types);
}

Type QueryResolver::operation(Ast node, const Scope &scope)
{
    const Type left = expression(node["lexpr"], scope);
    const Type right = expression(node["rexpr"], scope);
    const QString name = node["name"].last().text();
    if ((name == u"=" || name == u"<>") && (node["kind"] == "AEXPR_OP" || node["kind"] == "AEXPR_IN")) {
        for (const Ast value : node["rexpr"].is("List") ? listed(node["rexpr"]) : QList{node["rexpr"]})
            checkLabel(m_run, left, value);
    }
    if (node["kind"] == "AEXPR_NULLIF")
        return {};
    return node["kind"] == "AEXPR_OP" ? operatorType(name, node["lexpr"] ? left : right, right) : Type{"boolean"};
}

Type QueryResolver::call(Ast node, const Scope &scope)
{
    QList<Type> arguments;
    for (const Ast argument : node["args"])
        arguments << expression(argument, scope);
    for (const char *clause : {"agg_order", "agg_filter", "over"})
        expression(node[clause], scope);

    const Name name = Name::ofParts(node["funcname"].names(), node.location());
    if (name.name == u"nextval" || name.name == u"currval" || name.name == u"setval")
        useRelationNamed(node["args"].at(0));
    const Type builtIn = builtInFunctionType(name.name, arguments);
    const NamedObjectPtr function = builtIn.isKnown() && !name.space ? nullptr : calledFunction(m_run, name, arguments);
    const bool isOverloaded = !function && findObject(m_run, NamedObject::Kind::Function, name) && !builtIn.isKnown();
    if (function || isOverloaded || isExtensionDdlFunction(name.name) || name.name == u"set_config")
        m_calls << Call{node, function};
    if (!function)
        return builtIn;
    use({{function->id}});
    const QString returns = function->properties.value("returns");
    return builtInTypes().key(returns).isEmpty() || returns.startsWith("any") ? Type() : Type{returns};
}

Type QueryResolver::cast(Ast node, const Scope &scope)
{
    expression(node["arg"], scope);
    Type type = resolveType(m_run, node["typeName"]);
    use({{type.id}});
    checkLabel(m_run, type, node["arg"]);
    if (type.spelling == u"regclass")
        useRelationNamed(node["arg"]);
    return type;
}

void QueryResolver::useRelationNamed(Ast constant)
{
    const QStringList parts = splitName(constant.stringConstant().value_or(QString()));
    if (parts.isEmpty())
        return;
    const Name name = Name::ofParts(parts, constant.location());
    const Relation found = findRelation(m_run, name);
    if (found.table || found.sequence) {
        use({{found.table ? found.table->id : found.sequence->id}});
    } else if (!found) {
        const size_t before = m_run.findings.size();
        refuseMissing(m_run, fault::undefinedTable, Tr::tr("table or sequence"), name);
        if (m_run.findings.size() > before)
            m_run.findings.back().diagnostic.span = m_run.statement.spanAt(constant);
    }
}

} // namespace migrascope::sql::postgres
