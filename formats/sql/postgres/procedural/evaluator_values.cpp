#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"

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
        values << value(item, rows);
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
    if (node.is("BoolExpr") || node.is("NullTest"))
        return logic(node, rows);
    if (node.is("A_Expr"))
        return operation(node, rows);
    if (node.is("SubLink"))
        return subquery(node, rows);
    if (node.is("TypeCast"))
        return cast(node, rows);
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
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
        if (parts.size() == 1 ? row->second.contains(parts.first()) : row->first == parts[parts.size() - 2])
            return row->second.value(parts.last());
    }
    return m_variables.value(parts.join('.'));
}

Value Evaluator::logic(Ast node, const Bindings &rows)
{
    if (node.is("NullTest")) {
        const Value tested = value(node["arg"], rows);
        return tested.isUnknown() ? Value() : Value::ofBoolean(tested.isNull() == (node["nulltesttype"] == "IS_NULL"));
    }
    if (node["boolop"] == "NOT_EXPR") {
        const Value operand = value(node["args"].at(0), rows);
        return operand.kind == Value::Kind::Boolean ? Value::ofBoolean(operand.isFalse())
               : operand.isNull()                   ? operand
                                                    : Value();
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
        column << row.value(0);
    if (kind == "ANY_SUBLINK")
        return comparedWithEach(node["operName"] ? node["operName"].last().text() : "=", value(node["testexpr"], rows),
                                column, true);
    if (kind == "ARRAY_SUBLINK")
        return {.kind = Value::Kind::Array, .items = column};
    return kind != "EXPR_SUBLINK" || column.size() > 1 ? Value() : column.value(0, Value::null());
}

/// `'orders'::regclass` and `to_regclass('orders')`, and the same for types and namespaces.
Value Evaluator::lookUp(const QString &type, const Value &text, bool missingIsNull, int location)
{
    if (text.kind != Value::Kind::Text)
        return text.kind == Value::Kind::Oid ? text : Value();
    const Name name = Name::ofParts(splitName(text.text), location);
    if (m_run.schema.doubtAbout(name.name))
        return {};
    if (type == u"regnamespace")
        return spaceExists(m_run, spaceOf(name.name)) ? oidOfSpace(spaceOf(name.name))
               : missingIsNull                        ? Value::null()
                                                      : Value();

    std::vector<Finding> findings;
    const Execution quiet{m_run.schema, m_run.connection, m_run.statement, findings};
    Value found;
    if (type == u"regclass") {
        const Relation relation = requireRelation(quiet, name);
        found = relation ? oidOfRelation(relation) : Value();
    } else if (const auto tree = AstTree::ofSql("SELECT NULL::" + text.text.toUtf8())) {
        const Type resolved =
            resolveType(quiet, (*tree)->root()["stmts"].at(0)["stmt"]["targetList"].at(0)["val"]["typeName"]);
        found = findings.empty() ? oidOfType(resolved.bare().spelling) : Value();
    }
    const bool isMissing = !findings.empty() && findings.front().diagnostic.severity == Severity::Error;
    return isMissing && missingIsNull ? Value::null() : found;
}

Value Evaluator::cast(Ast node, const Bindings &rows)
{
    Value operand = value(node["arg"], rows);
    const QString type = node["typeName"]["names"].last().text();
    if (operand.isNull() || node["typeName"]["arrayBounds"])
        return operand.isNull() || operand.kind == Value::Kind::Array ? operand : Value();
    if (type == u"regclass" || type == u"regtype" || type == u"regnamespace")
        return lookUp(type, operand, false, node.location());
    if (type == u"text" || type == u"name" || (type == u"varchar" && !node["typeName"]["typmods"]))
        return operand.isUnknown() || operand.kind == Value::Kind::Array ? Value() : Value::ofText(operand.text);
    const bool keepsKind = (type == u"oid" && operand.kind == Value::Kind::Oid) ||
                           (type.startsWith("int") && operand.kind == Value::Kind::Number);
    return keepsKind ? operand : Value();
}

Value Evaluator::call(Ast node, const Bindings &rows)
{
    const QString name = node.is("FuncCall") ? node["funcname"].last().text() : "current_schema";
    const QList<Value> arguments = valuesOf(node["args"], rows);
    if (name == u"to_regclass" || name == u"to_regtype" || name == u"to_regnamespace")
        return lookUp(name.mid(3), arguments.value(0), true, node.location());
    if (name != u"current_schema")
        return applyFunction(name, arguments);
    const QStringList &path = m_run.connection.searchPath;
    const auto first = std::ranges::find_if(path, [&](const QString &space) { return spaceExists(m_run, space); });
    return first == path.end() ? Value::null() : Value::ofText(schemaNameOf(*first));
}

} // namespace migrascope::sql::postgres
