#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/queries/result_types.h"

#include <QScopedValueRollback>

namespace migrascope::sql::postgres {
namespace {

RowShape withNames(RowShape row, const QStringList &names)
{
    row.fields.resize(std::max(row.fields.size(), names.size()));
    for (qsizetype i = 0; i < names.size(); ++i)
        row.fields[i].name = names[i];
    return row;
}

RowShape unionOf(RowShape left, const RowShape &right)
{
    for (qsizetype i = 0; i < left.fields.size(); ++i)
        left.fields[i].type = commonType({left.fields[i].type, right.open ? Type() : right.fields.value(i).type});
    return left;
}

/// As unionOf(), but in a VALUES list a later row may yet give a type to a column of string constants.
RowShape listOf(const RowShape &rows, const RowShape &next)
{
    RowShape all = unionOf(rows, next);
    for (qsizetype i = 0; i < all.fields.size(); ++i) {
        if (rows.fields[i].type.spelling == literalType && next.fields.value(i).type.spelling == literalType)
            all.fields[i].type = {literalType};
    }
    return all;
}

} // namespace

RowShape QueryResolver::query(Ast node, const Scope *outer)
{
    Scope scope{outer};
    commonTables(node["withClause"], scope);
    // The two sides of a UNION come without a tag.
    return node.is("SelectStmt") || node.tag().empty() ? select(node, scope) : changeRows(node, scope);
}

void QueryResolver::commonTables(Ast with, Scope &scope)
{
    if (with["recursive"]) {
        for (const Ast each : with["ctes"])
            scope.commonTables.insert(each["ctename"].text(), {.open = true});
    }
    for (const Ast each : with["ctes"]) {
        // The part before UNION fixes the columns that the recursive part sees.
        if (const Ast start = each["ctequery"]["larg"];
            with["recursive"] && start && !each["ctequery"]["withClause"] && !m_isLookingAhead) {
            const QScopedValueRollback lookingAhead(m_isLookingAhead, true);
            RowShape first = withNames(query(start, &scope), each["aliascolnames"].names());
            first.open = first.open || each["search_clause"] || each["cycle_clause"];
            scope.commonTables.insert(each["ctename"].text(), first);
        }
        RowShape row = withNames(query(each["ctequery"], &scope), each["aliascolnames"].names());
        row.open = row.open || each["search_clause"] || each["cycle_clause"];
        scope.commonTables.insert(each["ctename"].text(), row);
    }
}

RowShape QueryResolver::select(Ast node, const Scope &outer)
{
    Scope scope{&outer};
    RowShape row;
    if (node["larg"]) {
        const RowShape left = query(node["larg"], &outer);
        const RowShape right = query(node["rarg"], &outer);
        if (!left.open && !right.open && left.fields.size() != right.fields.size())
            m_run.refuse(fault::wrongCount, m_run.statement.spanAt(node["rarg"]),
                         Tr::tr("The two queries have different numbers of columns"), tablesUsed());
        row = unionOf(left, right);
        scope.sources << Source{.row = row};
    } else if (node["valuesLists"]) {
        for (const Ast values : node["valuesLists"]) {
            RowShape next;
            for (const Ast value : values) {
                next.fields << Field{QString("column%1").arg(next.fields.size() + 1), expression(value, scope)};
                next.open =
                    next.open || value["fields"].last().is("A_Star") || value["indirection"].last().is("A_Star");
            }
            row = row.fields.isEmpty() ? next : listOf(row, next);
        }
        scope.sources << Source{.row = row};
    } else {
        fromClause(node["fromClause"], scope);
        row = targets(node["targetList"], scope);
    }
    for (const char *clause : {"whereClause", "havingClause", "windowClause", "limitOffset", "limitCount"})
        expression(node[clause], scope);
    sortKeys(node["groupClause"], row, scope, false);
    useGroupingKeys(node, scope);
    sortKeys(node["distinctClause"], row, scope, true);
    sortKeys(node["sortClause"], row, scope, true);
    return row;
}

/// A column that is selected without being grouped by rests on its table's primary key, which is grouped by.
void QueryResolver::useGroupingKeys(Ast node, const Scope &scope)
{
    std::vector<Finding> ignored;
    QueryResolver grouped(m_run.reportingTo(ignored));
    for (const Ast key : node["groupClause"]) {
        const Ast value = key["ival"] ? node["targetList"].at(key["ival"]["ival"].number() - 1)["val"] : key;
        if (!value.is("ColumnRef"))
            return;
        grouped.expression(value, scope);
    }
    if (!node["groupClause"] || !ignored.empty())
        return;
    QueryResolver selected(m_run.reportingTo(ignored));
    for (const Ast target : node["targetList"]) {
        RowShape row;
        if (target["val"]["fields"].last().is("A_Star"))
            selected.expandStar(target["val"], scope, row);
        else if (target["val"].is("ColumnRef"))
            selected.expression(target["val"], scope);
    }
    for (const Dependency &column : selected.uses()) {
        const TablePtr table = m_run.schema.table(column.object);
        const Constraint *key = table && !grouped.uses().contains(column) ? table->primaryKey() : nullptr;
        const auto isGrouped = [&](const Reference &each) {
            return grouped.uses().contains(Dependency{table->id, each.id});
        };
        if (key && std::ranges::all_of(key->columns, isGrouped))
            use({{table->id, key->id}});
    }
}

/// A bare name here may be that of a result column. GROUP BY prefers an input column, ORDER BY the result.
void QueryResolver::sortKeys(Ast list, const RowShape &output, const Scope &scope, bool outputFirst)
{
    const auto has = [](const RowShape &row, const QString &name) {
        return std::ranges::count(row.fields, name, &Field::name) > 0;
    };
    for (const Ast item : list) {
        const Ast key = item.is("SortBy") ? item["node"] : item;
        if (key.is("GroupingSet") || key.is("RowExpr")) {
            sortKeys(key[key.is("RowExpr") ? "args" : "content"], output, scope, outputFirst);
            continue;
        }
        const QString name = key.is("ColumnRef") && key["fields"].size() == 1 ? key["fields"].at(0).text() : QString();
        const bool isInput =
            std::ranges::any_of(scope.sources, [&](const Source &source) { return has(source.row, name); });
        if (name.isEmpty() || !(output.open || has(output, name)) || (isInput && !outputFirst))
            expression(key, scope);
    }
}

RowShape QueryResolver::targets(Ast list, const Scope &scope)
{
    RowShape row;
    for (const Ast target : list) {
        const Ast value = target["val"];
        if (value["fields"].last().is("A_Star")) {
            expandStar(value, scope, row);
        } else if (value["indirection"].last().is("A_Star")) {
            expression(value, scope);
            row.open = true;
        } else {
            const QString name = target["name"] ? target["name"].text() : impliedName(value);
            row.fields << Field{name.isEmpty() ? "?column?" : name, expression(value, scope)};
        }
    }
    return row;
}

void QueryResolver::expandStar(Ast reference, const Scope &scope, RowShape &row)
{
    const QStringList parts = reference["fields"].names();
    const QString alias = parts.value(parts.size() - 2);
    bool found = false;
    for (const Scope *level = &scope; level && !found; level = alias.isEmpty() ? nullptr : level->outer) {
        for (const Source &source : level->sources) {
            if (alias.isEmpty() ? !source.showsFields : source.alias != alias)
                continue;
            found = true;
            row.open = row.open || source.row.open || mayHaveOtherColumns(m_run.schema, source.table);
            for (const Field &field : source.row.fields) {
                use(field.origins);
                row.fields << Field{field.name, field.type};
            }
        }
    }
    if (!found) {
        row.open = true;
        expression(reference, scope);
    }
}

} // namespace migrascope::sql::postgres
