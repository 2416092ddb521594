
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/queries/result_types.h"

namespace migrascope::sql::postgres {
namespace {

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

QStringList QueryResolver::tablesUsed() const
{
    QStringList names;
    for (const Dependency &used : m_uses) {
        if (const TablePtr table = m_run.schema.table(used.object))
            names << table->name;
    }
    return names;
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
    if (node.is("SQLValueFunction")) {
        m_mutableCall = node;
        return keywordType(node);
    }
    if (node.is("CollateClause"))
        return expression(node["arg"], scope);
    if (node.is("A_Indirection")) {
        const Type whole = expression(node["arg"], scope);
        const Ast steps = node["indirection"];
        expression(steps, scope);
        return steps.size() == 1 && steps.at(0).is("A_Indices") && !steps.at(0)["is_slice"] && whole.isArray()
                   ? whole.element()
                   : Type();
    }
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
    if (node.is("SubLink"))
        return subquery(node, scope);
    for (const Ast child : node)
        expression(child, scope);
    return node.is("BoolExpr") || node.is("NullTest") || node.is("BooleanTest") ? Type{"boolean"} : Type();
}

Type QueryResolver::subquery(Ast node, const Scope &scope)
{
    m_subquery = node;
    expression(node["testexpr"], scope);
    const RowShape row = query(node["subselect"], &scope);
    Type first = row.open ? Type() : row.fields.value(0).type;
    if (first.spelling == literalType)
        first = {"text"};
    if (node["subLinkType"] == "EXPR_SUBLINK")
        return first;
    if (node["subLinkType"] == "ARRAY_SUBLINK")
        return first.isKnown() && !first.isArray() ? Type{first.spelling + "[]", first.id} : Type();
    return {"boolean"};
}

void QueryResolver::refuseSubqueries() const
{
    if (m_subquery)
        m_run.refuse(fault::notSupported, m_run.statement.spanAt(m_subquery), Tr::tr("A subquery is not allowed here"),
                     {});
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
    static const QStringList comparisons{"=", "<>", "<", ">", "<=", ">="};
    if (node["kind"] == "AEXPR_OP" && comparisons.contains(name) && !mayCompare(m_run.schema, left, right)) {
        m_run.refuse(
            fault::undefinedOperator, m_run.statement.spanAt(node),
            Tr::tr("A value of type %1 cannot be compared with one of type %2").arg(left.spelling, right.spelling),
            tablesUsed(), Tr::tr("Cast one of them."));
    }
    if (node["kind"] == "AEXPR_NULLIF")
        return left == right || (left.spelling == u"text" && right.spelling == literalType) ? left : Type();
    return node["kind"] == "AEXPR_OP" ? operatorType(name, node["lexpr"] ? left : right, right) : Type{"boolean"};
}

Type QueryResolver::cast(Ast node, const Scope &scope)
{
    const Type from = expression(node["arg"], scope);
    Type type = resolveType(m_run, node["typeName"]);
    if (!mayCast(m_run.schema, from, type)) {
        m_run.refuse(fault::typeMismatch, m_run.statement.spanAt(node),
                     Tr::tr("There is no cast from %1 to %2").arg(from.spelling, type.spelling), tablesUsed(),
                     Tr::tr("Cast to text first."));
    }
    use({{type.id}});
    checkLiteral(m_run, type, node["arg"]);
    if (type.spelling == u"regclass")
        useRelationNamed(node["arg"]);
    return type;
}

} // namespace migrascope::sql::postgres
