#include "formats/sql/postgres/queries/query_resolver.h"

namespace migrascope::sql::postgres {
namespace {

/// A cast or CASE takes the name of what is inside it only if that name is firm.
struct Guess {
    QString name{};
    bool firm = false;
};

Guess guessName(Ast node)
{
    static const QHash<QString, QString> byTag{
        {"A_ArrayExpr", "array"}, {"RowExpr", "row"}, {"CoalesceExpr", "coalesce"}, {"GroupingFunc", "grouping"}};
    if (const QString name = byTag.value(QString::fromLatin1(node.tag())); !name.isEmpty())
        return {name, true};
    if (node.is("ColumnRef") || node.is("A_Indirection")) {
        QStringList parts = node[node.is("ColumnRef") ? "fields" : "indirection"].names();
        parts.removeAll(QString());
        return parts.isEmpty() ? guessName(node["arg"]) : Guess{parts.last(), true};
    }
    if (node.is("FuncCall"))
        return {node["funcname"].last().text(), true};
    if (node.is("TypeCast") || node.is("CaseExpr")) {
        const Guess inner = guessName(node[node.is("TypeCast") ? "arg" : "defresult"]);
        return inner.firm ? inner : Guess{node.is("TypeCast") ? node["typeName"]["names"].last().text() : "case"};
    }
    if (node.is("CollateClause"))
        return guessName(node["arg"]);
    if (node.is("MinMaxExpr") || node.is("SQLValueFunction"))
        return {node["op"].text().section('_', 1).toLower().remove("_n"), true};
    if (node["kind"] == "AEXPR_NULLIF")
        return {"nullif", true};
    if (node["subLinkType"] == "EXISTS_SUBLINK" || node["subLinkType"] == "ARRAY_SUBLINK")
        return {node["subLinkType"].text().section('_', 0, 0).toLower(), true};
    if (node["subLinkType"] == "EXPR_SUBLINK") {
        Ast select = node["subselect"];
        while (select["larg"])
            select = select["larg"];
        const Ast target = select["targetList"].at(0);
        return {target["name"] ? target["name"].text() : guessName(target["val"]).name, true};
    }
    return {};
}

} // namespace

QString impliedName(Ast expression)
{
    return guessName(expression).name;
}

} // namespace migrascope::sql::postgres
