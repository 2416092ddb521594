#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/indexes.h"
#include "formats/sql/postgres/tables/inheritance.h"

namespace migrascope::sql::postgres {
namespace {

/// Keys and indexes are rebuilt for the new type; views, triggers, policies and generated columns are not.
void checkUsers(const Alteration &alteration, const Table &table, const Column &column)
{
    const Schema &schema = alteration.run.schema;
    for (const Dependent &dependent : directDependents(schema, {table.id, column.id})) {
        const TablePtr owner = schema.table(dependent.what.object);
        if (dependent.goesAlong || (owner && findPart(owner->constraints, dependent.what.part)))
            continue;
        const QString user = describeDependency(schema, dependent.what);
        alteration.run.refuse(
            fault::typeInUse, alteration.nameSpan(),
            Tr::tr("The type of column \"%1\" cannot change, because %2 uses it").arg(column.name, user),
            {table.name, owner ? owner->name : schema.object(dependent.what.object)->name},
            Tr::tr("Drop %1 first, and create it again afterwards.").arg(user));
        return;
    }
}

void checkForeignKeys(const Alteration &alteration, const Table &table, const Column &column)
{
    const Schema &schema = alteration.run.schema;
    for (const Dependent &dependent : directDependents(schema, {table.id, column.id})) {
        const TablePtr owner = schema.table(dependent.what.object);
        const Constraint *key = owner ? findPart(owner->constraints, dependent.what.part) : nullptr;
        const TablePtr target = key ? schema.table(key->referencedTable.id) : nullptr;
        for (qsizetype i = 0; target && i < key->columns.size(); ++i) {
            const Column *from = findPart(owner->columns, key->columns[i].id);
            const Column *to = findPart(target->columns, key->referencedColumns.value(i).id);
            if (from && to && !mayReference(schema, typeOf(schema, *from), typeOf(schema, *to))) {
                return alteration.refuse(fault::typeMismatch,
                                         Tr::tr("Foreign key \"%1\" would join a column of type %2 to one of type %3")
                                             .arg(key->name, from->type, to->type),
                                         Tr::tr("Drop the key, change both columns, and add it again."));
            }
        }
    }
}

/// Checks and indexes are built again from their text.
void checkExpressions(const Alteration &alteration, const Table &table, const Column &column)
{
    QStringList texts;
    for (const Constraint &check : table.constraints) {
        if (check.kind == Constraint::Kind::Check && namesOf(check.columns).contains(column.name))
            texts << check.expression;
    }
    for (const Index &index : table.indexes) {
        if (index.uses.contains(Dependency{table.id, column.id}) && !index.predicate.isEmpty())
            texts << index.predicate;
        if (!canSortKeys(alteration.run.schema, table, index))
            return alteration.refuse(
                fault::typeMismatch,
                Tr::tr("Index \"%1\" cannot be built on the type %2").arg(index.name, column.type));
    }
    for (const QString &text : std::as_const(texts)) {
        std::vector<Finding> findings;
        QueryResolver(alteration.run.reportingTo(findings)).expression(ParsedExpression(text).node(), table);
        const auto lacksOperator = [](const Finding &each) {
            return each.fault && each.fault->rule == std::string_view(fault::undefinedOperator.rule) &&
                   each.fault->sqlState == std::string_view(fault::undefinedOperator.sqlState);
        };
        if (std::ranges::any_of(findings, lacksOperator)) {
            alteration.refuse(fault::undefinedOperator,
                              Tr::tr("The condition %1 does not work with the type %2").arg(text, column.type),
                              Tr::tr("Drop the check or index first, and add it again afterwards."));
        }
    }
}

/// The server does not rewrite the rows that other tables hold in a column of this table's type.
void checkRowTypeUsers(const Alteration &alteration, const Table &table)
{
    const Schema &schema = alteration.run.schema;
    for (const ObjectId id : schema.dependentsOf(table.id)) {
        const TablePtr user = schema.table(id);
        const auto holdsRows = [&](const Column &column) { return typeOf(schema, column).id == table.id; };
        if (user && user->kind == Table::Kind::Table && std::ranges::any_of(user->columns, holdsRows)) {
            alteration.refuse(fault::typeInUse,
                              Tr::tr(R"(No type in "%1" can change, because "%2" has a column of that type)")
                                  .arg(table.qualifiedName(), user->qualifiedName()));
        }
    }
}

void checkConversion(const Alteration &alteration, const Table &original, const Column &column, const Type &to)
{
    const Execution &run = alteration.run;
    const Ast conversion = alteration.command["def"]["raw_default"];
    QueryResolver resolver(run);
    const Type from = conversion ? resolver.expression(conversion, original) : typeOf(run.schema, column);
    resolver.refuseSubqueries();
    const Column *first = original.column(column.name);
    if (conversion && isGenerated(column))
        alteration.refuse(fault::invalidDefinition,
                          Tr::tr("Column \"%1\" is generated, so it takes no USING").arg(column.name));
    if (isIdentity(first ? *first : column) && to.spelling != u"smallint" && to.spelling != u"integer" &&
        to.spelling != u"bigint")
        alteration.refuse(fault::invalidDefinition,
                          Tr::tr("An identity column must be of type smallint, integer or bigint"));
    if (first && first->type != column.type)
        alteration.refuse(fault::notSupported, Tr::tr("The type of column \"%1\" is changed twice").arg(column.name));
    if (original.kind == Table::Kind::Table && !isForeign(original) && !mayAssign(run.schema, from, to)) {
        alteration.refuse(fault::typeMismatch,
                          Tr::tr("Column \"%1\" cannot be converted from %2 to %3 by itself")
                              .arg(column.name, from.spelling, to.spelling),
                          conversion ? Tr::tr("Cast the result of USING.") : Tr::tr("Say how, with USING."));
    }
}

/// USING does not apply to the default, which keeps the type that it had when it was set.
void carryDefault(const Alteration &alteration, Column &column, const Type &from, const Type &to)
{
    if (!column.defaultValue)
        return;
    const ParsedExpression parsed(*column.defaultValue);
    std::vector<Finding> ignored;
    const Execution quiet = alteration.run.reportingTo(ignored);
    const Ast expression = parsed.node();
    Type own = QueryResolver(quiet).expression(expression, Scope());
    if (isPlainNull(alteration.run.schema, expression, own, to) &&
        (own.spelling != literalType || from.bare() == to.bare())) {
        column.defaultValue.reset();
        return;
    }
    if (expression.stringConstant() || expression["isnull"]) {
        own = from;
        if (from.bare() != to.bare())
            *column.defaultValue += "::" + from.bare().spelling;
    }
    if (ignored.empty() && !mayAssign(alteration.run.schema, own, to)) {
        alteration.refuse(
            fault::typeMismatch,
            Tr::tr("The default of column \"%1\" cannot be converted to %2").arg(column.name, to.spelling),
            Tr::tr("Drop the default first, and set a new one afterwards."));
    } else if (own.id != 0 && !column.uses.contains(Dependency{own.id})) {
        column.uses << Dependency{own.id};
    }
}

} // namespace

void changeColumnType(const Alteration &alteration, const Table &original)
{
    const Execution &run = alteration.run;
    const TablePtr table = alteration.table();
    const QString name = alteration.name();
    const Column *column = requireColumn(run, *table, name, alteration.location + 1);
    if (!column || !requireWholeFamily(run, *table, {{}, name, alteration.location + 1}, alteration.recurse))
        return;
    const Ast definition = alteration.command["def"];
    const Type from = typeOf(run.schema, *column);
    const Type to = resolveType(run, definition["typeName"]);
    checkConversion(alteration, original, *column, to);
    checkRowTypeUsers(alteration, *table);

    for (const ObjectId id : withDescendants(run.schema, table->id)) {
        const TablePtr before = run.schema.table(id);
        if (!before->column(name) || !requireOutsidePartitionKey(alteration, *before))
            continue;
        checkUsers(alteration, *before, *before->column(name));
        editTable(run.schema, id, [&](Table &edited) {
            Column &changed = *findPart(edited.columns, name);
            setColumnType(run.schema, changed, to);
            carryDefault(alteration, changed, from, to);
            changed.properties.remove("collation");
            if (const Ast collation = definition["collClause"])
                changed.properties.insert("collation", collation["collname"].last().text());
            changed.source = run.statement.itemAt(definition.location());
        });
    }
}

void recheckUsersOfType(const Alteration &alteration)
{
    for (const ObjectId id : withDescendants(alteration.run.schema, alteration.tableId)) {
        const TablePtr table = alteration.run.schema.table(id);
        if (const Column *column = table->column(alteration.name())) {
            checkForeignKeys(alteration, *table, *column);
            checkExpressions(alteration, *table, *column);
            rebuildIndexesOn(alteration.run, *table, *column);
        }
    }
}

} // namespace migrascope::sql::postgres
