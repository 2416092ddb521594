#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"

#include <ranges>

namespace migrascope::sql::postgres {
namespace {

/// OR if `decisive` is true, AND if it is false.
Value combined(const QList<Value> &values, bool decisive)
{
    Value result = Value::ofBoolean(!decisive);
    for (const Value &value : values) {
        if (decisive ? value.isTrue() : value.isFalse())
            return value;
        if (value.kind != Value::Kind::Boolean && !result.isUnknown())
            result = value.isNull() ? value : Value();
    }
    return result;
}

Value comparedWithEach(const QString &name, const Value &left, const QList<Value> &values, bool anyWillDo)
{
    QList<Value> results;
    for (const Value &right : values)
        results << applyOperator(name, left, right);
    return combined(results, anyWillDo);
}

} // namespace

QList<Value> Evaluator::valuesOf(Ast list, const Bindings &rows)
{
    QList<Value> values;
    for (const Ast item : list)
        values << value(item.is("NamedArgExpr") ? item["arg"] : item, rows);
    return values;
}

Value Evaluator::value(Ast node, const Bindings &rows)
{
    if (node.is("A_Const"))
        return constant(node);
    if (node.is("ColumnRef") || node.is("ParamRef"))
        return reference(node.is("ParamRef") ? QStringList{QString("$%1").arg(node["number"].number())}
                                             : node["fields"].names(),
                         rows);
    if (node.is("BoolExpr") || node.is("NullTest") || node.is("BooleanTest"))
        return logic(node, rows);
    if (node.is("A_Expr"))
        return operation(node, rows);
    if (node.is("SubLink"))
        return subquery(node, rows);
    if (node.is("TypeCast"))
        return converted(value(node["arg"], rows), node["typeName"]);
    if (node.is("CaseExpr"))
        return caseOf(node, rows);
    if (node["op"] == "SVFOP_CURRENT_CATALOG")
        return thisDatabase();
    if (node.is("FuncCall") || node["op"] == "SVFOP_CURRENT_SCHEMA")
        return call(node, rows);
    if (node.is("A_ArrayExpr"))
        return {.kind = Value::Kind::Array, .items = valuesOf(node["elements"], rows)};
    if (node.is("CoalesceExpr")) {
        const QList<Value> values = valuesOf(node["args"], rows);
        const auto first = std::ranges::find_if_not(values, &Value::isNull);
        return first == values.end() ? Value::null() : *first;
    }
    return {};
}

Value Evaluator::constant(Ast node) const
{
    if (const std::optional<QString> text = node.stringConstant())
        return Value::ofText(*text);
    if (node["boolval"])
        return Value::ofBoolean(static_cast<bool>(node["boolval"]["boolval"]));
    // The tree of some versions shows a negative number as zero.
    const bool isNegative = m_run.statement.text().text().mid(node.location(), 1) == "-";
    if (node["ival"] && !isNegative)
        return Value::ofNumber(node["ival"]["ival"].number());
    return node["isnull"] ? Value::null() : Value();
}

Value Evaluator::reference(const QStringList &parts, const Bindings &rows) const
{
    for (const auto &[alias, row] : std::views::reverse(rows)) {
        if (parts.size() == 1 ? row.contains(parts.first()) : alias == parts[parts.size() - 2])
            return row.value(parts.last());
    }
    return m_variables.value(parts.join('.'));
}

Value Evaluator::logic(Ast node, const Bindings &rows)
{
    if (node.is("NullTest")) {
        const Value tested = value(node["arg"], rows);
        const bool isDecided = !tested.isUnknown() || tested.isSameAs(Value::somethingUnknown());
        return !isDecided ? Value() : Value::ofBoolean(tested.isNull() == (node["nulltesttype"] == "IS_NULL"));
    }
    if (node.is("BooleanTest")) {
        const Value tested = value(node["arg"], rows);
        const QString test = node["booltesttype"].text();
        const QString state = tested.isNull() ? "UNKNOWN" : tested.text.toUpper();
        const bool isDecided = tested.isNull() || tested.kind == Value::Kind::Boolean;
        return isDecided ? Value::ofBoolean(test.endsWith(state) != test.contains("NOT")) : Value();
    }
    if (node["boolop"] == "NOT_EXPR") {
        const Value operand = value(node["args"].at(0), rows);
        if (operand.kind == Value::Kind::Boolean)
            return Value::ofBoolean(operand.isFalse());
        return operand.isNull() ? operand : Value();
    }
    const bool isOr = node["boolop"] == "OR_EXPR";
    QList<Value> operands;
    for (const Ast operand : node["args"]) {
        operands << value(operand, rows);
        if (isOr ? operands.last().isTrue() : operands.last().isFalse())
            break;
    }
    return combined(operands, isOr);
}

Value Evaluator::operation(Ast node, const Bindings &rows)
{
    const QString name = node["name"].last().text();
    const Ast kind = node["kind"];
    const Value left = value(node["lexpr"], rows);
    if (kind == "AEXPR_IN")
        return comparedWithEach(name, left, valuesOf(node["rexpr"], rows), name == u"=");
    const Value right = value(node["rexpr"], rows);
    if ((kind == "AEXPR_OP_ANY" || kind == "AEXPR_OP_ALL") && right.kind == Value::Kind::Array)
        return comparedWithEach(name, left, right.items, kind == "AEXPR_OP_ANY");
    if ((kind == "AEXPR_DISTINCT" || kind == "AEXPR_NOT_DISTINCT") && !left.isUnknown() && !right.isUnknown()) {
        const bool isDistinct = kind == "AEXPR_DISTINCT";
        if (left.isNull() || right.isNull())
            return Value::ofBoolean((left.kind != right.kind) == isDistinct);
        return applyOperator(isDistinct ? "<>" : "=", left, right);
    }
    return kind == "AEXPR_OP" || kind == "AEXPR_LIKE" || kind == "AEXPR_ILIKE" ? applyOperator(name, left, right)
                                                                               : Value();
}

Value Evaluator::subquery(Ast node, const Bindings &rows)
{
    const Ast kind = node["subLinkType"];
    const QueryResult result = query(node["subselect"], rows);
    if (kind == "EXISTS_SUBLINK" && (result.complete || !result.rows.isEmpty()))
        return Value::ofBoolean(!result.rows.isEmpty());
    if (!result.complete)
        return {};
    QList<Value> column;
    for (const QList<Value> &row : result.rows)
        column << (result.isInOrder ? row.value(0) : Value());
    if (kind == "ANY_SUBLINK")
        return comparedWithEach(node["operName"] ? node["operName"].last().text() : "=", value(node["testexpr"], rows),
                                column, true);
    if (kind == "ARRAY_SUBLINK")
        return {.kind = Value::Kind::Array, .items = column};
    return kind != "EXPR_SUBLINK" || column.size() > 1 ? Value() : column.value(0, Value::null());
}

Value Evaluator::caseOf(Ast node, const Bindings &rows)
{
    for (const Ast when : node["args"]) {
        Value matches = value(when["expr"], rows);
        if (node["arg"])
            matches = applyOperator("=", value(node["arg"], rows), matches);
        if (!matches.isFalse() && !matches.isNull())
            return matches.isTrue() ? value(when["result"], rows) : Value();
    }
    return node["defresult"] ? value(node["defresult"], rows) : Value::null();
}

Value Evaluator::call(Ast node, const Bindings &rows)
{
    const QString name = node.is("FuncCall") ? node["funcname"].last().text() : "current_schema";
    const QList<Value> arguments = valuesOf(node["args"], rows);
    if (name == u"to_regclass" || name == u"to_regtype" || name == u"to_regnamespace")
        return lookUp(name.mid(3), arguments.value(0), true);
    if (name == u"current_database")
        return thisDatabase();
    if (name == u"current_setting" && arguments.value(0).text == u"search_path") {
        QStringList names;
        for (const QString &space : std::as_const(m_run.connection.searchPath))
            names << quotedIfNeeded(schemaNameOf(space));
        return Value::ofText(names.join(", "));
    }
    if (const Name called = Name::ofParts(node["funcname"].names()); node["funcname"] && !isBuiltInFunction(called)) {
        const QList<NamedObjectPtr> candidates = candidatesFor(m_run, called, QList<Type>(arguments.size()));
        return candidates.size() == 1 ? resultOfCall(m_run, *candidates.first(), node, arguments) : Value();
    }
    if (name != u"current_schema")
        return applyFunction(name, arguments);
    const QStringList &path = m_run.connection.searchPath;
    const auto first = std::ranges::find_if(path, [&](const QString &space) { return spaceExists(m_run, space); });
    return first == path.end() ? Value::null() : Value::ofText(schemaNameOf(*first));
}

} // namespace migrascope::sql::postgres
