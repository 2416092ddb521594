#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/tables/columns.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

bool hasUniqueIndexOn(const Table &table, const QStringList &columns)
{
    const QSet<QString> wanted(columns.begin(), columns.end());
    return std::ranges::any_of(table.indexes, [&](const Index &index) {
        const QStringList names = namesOf(index.columns);
        return index.unique && QSet<QString>(names.begin(), names.end()) == wanted;
    });
}

void refuseRepeatedTargets(const Execution &run, Ast targets)
{
    QSet<QString> seen;
    for (const Ast target : targets) {
        const QString name = target["name"].text();
        if (!target["indirection"] && seen.contains(name))
            run.refuse(fault::wrongCount, run.statement.spanAt(target),
                       Tr::tr("Column \"%1\" is given two values").arg(name), {});
        seen << name;
    }
}

} // namespace

RowShape QueryResolver::changeRows(Ast node, const Scope &outer)
{
    const Name name = Name::ofRelation(node["relation"]);
    const TablePtr table = requireTable(m_run, name);
    const QString alias = node["relation"]["alias"] ? node["relation"]["alias"]["aliasname"].text() : name.name;
    Scope scope{&outer, {table ? sourceOf(m_run.schema, *table, alias) : Source{alias, {.open = true}}}};
    if (table)
        use({{table->id}});
    if (table && (table->kind == Table::Kind::MaterializedView || table->kind == Table::Kind::Structure))
        refuseWrongKind(m_run, name, nounOf(*table), Tr::tr("table"));
    refuseRepeatedTargets(m_run, node[node.is("InsertStmt") ? "cols" : "targetList"]);

    if (node.is("InsertStmt")) {
        insertRows(node, table.get(), outer);
        onConflict(node["onConflictClause"], table.get(), scope);
    }
    fromClause(node[node.is("DeleteStmt") ? "usingClause" : "fromClause"], scope);
    assignments(node["targetList"], table.get(), scope);
    expression(node["whereClause"], scope);
    if (node.is("MergeStmt")) {
        const Scope incoming{&outer, fromItem(node["sourceRelation"], {&outer})};
        scope.sources << incoming.sources;
        expression(node["joinCondition"], scope);
        for (const Ast when : node["mergeWhenClauses"]) {
            const bool unmatched =
                when["matchKind"] ? when["matchKind"] == "MERGE_WHEN_NOT_MATCHED_BY_TARGET" : !when["matched"];
            const Scope &visible = unmatched ? incoming : scope;
            expression(when["condition"], visible);
            expression(when["values"], visible);
            assignments(when["targetList"], table.get(), visible);
        }
    }
    // From PostgreSQL 18 on, RETURNING can name the row before and after.
    scope.sources << Source{"old", {.open = true}, {}, false} << Source{"new", {.open = true}, {}, false};
    return targets(node["returningList"], scope);
}

void QueryResolver::insertRows(Ast node, const Table *table, const Scope &outer)
{
    const Ast select = node["selectStmt"];
    if (!table || table->hasUnknownColumns) {
        query(select, &outer);
        return;
    }
    QList<const Column *> columns;
    for (const Ast target : node["cols"]) {
        const Column *column = requireColumn(m_run, *table, target["name"].text(), target.location());
        columns << (target["indirection"] ? nullptr : column);
    }
    for (qsizetype i = 0; !node["cols"] && i < table->columns.size(); ++i)
        columns << &table->columns[i];

    const auto store = [&](const RowShape &row, Ast values) {
        if (row.open)
            return;
        if (row.fields.size() > columns.size() || (node["cols"] && row.fields.size() < columns.size())) {
            m_run.refuse(fault::wrongCount, m_run.statement.spanAt(values ? values : select),
                         Tr::tr("The INSERT has %1 values for %2 columns").arg(row.fields.size()).arg(columns.size()),
                         {table->name});
            return;
        }
        for (int i = 0; i < row.fields.size(); ++i) {
            if (columns[i])
                assign(*table, *columns[i], values ? values.at(i) : select, row.fields[i].type,
                       node["override"] != "OVERRIDING_NOT_SET");
        }
    };
    if (!select["valuesLists"] || select["withClause"]) {
        if (select)
            store(query(select, &outer), Ast());
        return;
    }
    const size_t findingsBefore = m_run.findings.size();
    for (const Ast values : select["valuesLists"]) {
        RowShape row;
        for (const Ast value : values) {
            row.fields << Field{.type = expression(value, outer)};
            row.open = row.open || value["fields"].last().is("A_Star") || value["indirection"].last().is("A_Star");
        }
        store(row, values);
        if (m_run.findings.size() > findingsBefore)
            break;
    }
}

void QueryResolver::assign(const Table &table, const Column &column, Ast value, const Type &type, bool overrides)
{
    const Type wanted = typeOf(m_run.schema, column);
    use({{table.id, column.id}});
    checkLiteral(m_run, wanted, value);
    const bool isComputed = isGenerated(column) || (column.properties.value("identity") == u"always" && !overrides);
    if (isComputed && value && !value.is("SetToDefault") && !value.is("MultiAssignRef")) {
        m_run.refuse(fault::generatedAlways, m_run.statement.spanAt(value),
                     Tr::tr("Column \"%1\" is always generated, and can be given only DEFAULT").arg(column.name),
                     {table.name});
    }
    if (!mayAssign(m_run.schema, type, wanted)) {
        m_run.refuse(fault::typeMismatch, m_run.statement.spanAt(value),
                     Tr::tr("Column \"%1\" is of type %2, but the value is of type %3")
                         .arg(column.name, wanted.spelling, type.spelling),
                     tablesUsed(), Tr::tr("Cast the value."));
    }
}

void QueryResolver::assignments(Ast list, const Table *table, const Scope &scope)
{
    for (const Ast target : list) {
        const Column *column = table ? requireColumn(m_run, *table, target["name"].text(), target.location()) : nullptr;
        // `SET (a, b) = ...` repeats its one source for each column.
        const Type type = target["val"]["colno"].number() > 1 ? Type() : expression(target["val"], scope);
        if (column && !target["indirection"])
            assign(*table, *column, target["val"], type);
    }
}

void QueryResolver::onConflict(Ast clause, const Table *table, const Scope &scope)
{
    if (!clause || !table)
        return;
    Scope withProposed = scope;
    withProposed.sources << sourceOf(m_run.schema, *table, "excluded");
    assignments(clause["targetList"], table, withProposed);
    expression(clause["whereClause"], withProposed);

    const Ast target = clause["infer"];
    if (const QString name = target["conname"].text(); !name.isEmpty() && !findPart(table->constraints, name)) {
        m_run.refuse(fault::undefinedObject, m_run.statement.spanOfName(name, target.location()),
                     Tr::tr(R"(Constraint "%1" of "%2" does not exist)").arg(name, table->qualifiedName()),
                     {table->name});
    }
    QStringList columns;
    for (const Ast element : target["indexElems"]) {
        if (!element["name"] || !requireColumn(m_run, *table, element["name"].text(), target.location()))
            return;
        columns << element["name"].text();
    }
    if (!columns.isEmpty() && table->kind == Table::Kind::Table && !hasUniqueIndexOn(*table, columns)) {
        m_run.refuse(fault::invalidReference, m_run.statement.spanAt(target),
                     Tr::tr("\"%1\" has no unique key on (%2) for ON CONFLICT to use")
                         .arg(table->qualifiedName(), columns.join(", ")),
                     {table->name});
    }
}

} // namespace migrascope::sql::postgres
