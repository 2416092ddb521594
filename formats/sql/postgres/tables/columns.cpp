#include "formats/sql/postgres/tables/columns.h"

#include "formats/sql/postgres/catalog/naming.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/options.h"

namespace migrascope::sql::postgres {
namespace {

/// Where the clause that follows this one in a column's definition begins.
int nextClause(Ast definition, Ast constraint)
{
    int next = std::numeric_limits<int>::max();
    const auto consider = [&](Ast other) {
        if (other.location() > constraint.location())
            next = std::min(next, other.location());
    };
    std::ranges::for_each(definition["constraints"], consider);
    consider(definition["collClause"]);
    return next;
}

void checkDefaultType(const Execution &run, const Table &table, const Column &column, Ast expression, const Type &given)
{
    const Type wanted = typeOf(run.schema, column);
    checkLiteral(run, wanted, expression);
    if (!mayAssign(run.schema, given, wanted)) {
        run.refuse(fault::typeMismatch, run.statement.spanAt(expression),
                   Tr::tr("Column \"%1\" is of type %2, but its default is of type %3")
                       .arg(column.name, wanted.spelling, given.spelling),
                   {table.name});
    }
}

/// These stand only for arguments and results.
bool isPseudoType(const Type &type)
{
    static const QStringList names{"record",   "void",    "trigger",    "cstring",
                                   "internal", "unknown", "anyelement", "anyarray"};
    return type.id == 0 && names.contains(type.spelling);
}

} // namespace

Column newColumn(const Execution &run, Ast definition)
{
    Column column;
    column.id = run.schema.newId();
    column.name = definition["colname"].text();
    column.source = run.statement.itemAt(definition.location());
    const QString serial = serialBase(definition["typeName"]);
    const Type type = serial.isEmpty() ? resolveType(run, definition["typeName"]) : Type{serial};
    if (isPseudoType(type))
        run.refuse(fault::invalidDefinition, column.source,
                   Tr::tr("No column can be of the type %1").arg(type.spelling), {});
    setColumnType(run.schema, column, type);
    if (const Ast collation = definition["collClause"])
        column.properties.insert("collation", collation["collname"].last().text());
    return column;
}

void setColumnType(const Schema &schema, Column &column, const Type &type)
{
    column.uses.removeAll(Dependency{typeOf(schema, column).id});
    column.type = type.spelling;
    if (type.id != 0)
        column.uses.prepend({type.id});
}

void forgetExpressionUses(const Schema &schema, Column &column)
{
    const Type type = typeOf(schema, column);
    column.uses.clear();
    setColumnType(schema, column, type);
}

void makeGenerated(const Execution &run, const Table &table, Column &column, Ast expression, const QString &text)
{
    QueryResolver resolver(run);
    const Type given = resolver.expression(expression, table);
    resolver.refuseSubqueries();
    resolver.refuseMutable();
    const auto isGeneratedColumn = [&](const Dependency &used) {
        const Column *other = used.object == table.id ? findPart(table.columns, used.part) : nullptr;
        return other && isGenerated(*other);
    };
    if (std::ranges::any_of(resolver.uses(), isGeneratedColumn))
        run.refuse(fault::invalidObject, run.statement.spanAt(expression),
                   Tr::tr("A generated column cannot use another"), {table.name});
    checkDefaultType(run, table, column, expression, given);
    column.uses << resolver.uses();
    column.properties.insert("generated", text);
}

bool isPlainNull(const Schema &schema, Ast expression, const Type &given, const Type &wanted)
{
    const bool isNull =
        expression["isnull"] || (expression.is("TypeCast") && expression["arg"]["isnull"] && given == wanted);
    const bool needsLengthCheck = wanted.spelling.contains('(') && !wanted.spelling.startsWith("interval");
    return isNull && !needsLengthCheck && (wanted.isArray() || !isDomain(schema.object(wanted.id)));
}

void setDefault(const Execution &run, const Table &table, Column &column, Ast expression, const QString &text)
{
    forgetExpressionUses(run.schema, column);
    column.defaultValue.reset();
    if (!expression)
        return;
    QueryResolver resolver(run);
    const Type given = resolver.expression(expression, Scope());
    resolver.refuseSubqueries();
    checkDefaultType(run, table, column, expression, given);
    if (isPlainNull(run.schema, expression, given, typeOf(run.schema, column)))
        return;
    column.defaultValue = text;
    for (const Dependency &used : resolver.uses()) {
        if (!column.uses.contains(used))
            column.uses << used;
    }
}

NamedObjectPtr addOwnedSequence(const Execution &run, const Table &table, const Column &column, Ast options)
{
    NamedObject sequence;
    sequence.kind = NamedObject::Kind::Sequence;
    sequence.space = table.space;
    sequence.name = options.option("sequence_name")["arg"].last().text();
    if (sequence.name.isEmpty())
        sequence.name = chooseName(run.schema, table, {column.name}, "seq", NameUse::Relation);
    else
        claimRelationName(run, table.space, {{}, sequence.name});
    if (isIdentity(column))
        sequence.properties.insert("identity", {});
    setCountingOptions(run, sequence, options);
    sequence.owner = table.id;
    sequence.uses = {{table.id, column.id}};
    sequence.source = column.source;
    return run.schema.put(std::move(sequence));
}

void addIdentity(const Execution &run, const Table &table, Column &column, Ast constraint)
{
    if (column.type != u"integer" && column.type != u"bigint" && column.type != u"smallint") {
        run.refuse(fault::invalidDefinition, run.statement.spanAt(constraint),
                   Tr::tr("An identity column must be of type smallint, integer or bigint"), {table.name});
    }
    column.properties.insert("identity", constraint["generated_when"] == "a" ? "always" : "by default");
    column.nullable = false;
    addOwnedSequence(run, table, column, constraint["options"]);
}

void applyColumnOptions(const Execution &run, Table &table, Column &column, Ast definition)
{
    int valueSources = 0;
    bool saysNull = false;
    if (!serialBase(definition["typeName"]).isEmpty()) {
        const NamedObjectPtr sequence = addOwnedSequence(run, table, column);
        column.defaultValue = nextValueOf(*sequence);
        column.uses << Dependency{sequence->id};
        column.nullable = false;
        ++valueSources;
    }
    for (const Ast constraint : definition["constraints"]) {
        const Ast kind = constraint["contype"];
        const Ast expression = constraint["raw_expr"];
        if (kind == "CONSTR_NOTNULL")
            column.nullable = false;
        else if (kind == "CONSTR_DEFAULT")
            setDefault(run, table, column, expression,
                       run.statement.clause("default", expression, nextClause(definition, constraint)));
        else if (kind == "CONSTR_IDENTITY")
            addIdentity(run, table, column, constraint);
        else if (kind == "CONSTR_GENERATED")
            makeGenerated(run, table, column, expression, run.statement.bracketedItems(constraint.location()).value(0));
        saysNull = saysNull || kind == "CONSTR_NULL";
        valueSources += kind == "CONSTR_DEFAULT" || kind == "CONSTR_IDENTITY" || kind == "CONSTR_GENERATED" ? 1 : 0;
    }
    if (valueSources > 1)
        run.refuse(fault::wrongCount, column.source,
                   Tr::tr("Column \"%1\" is given more than one default").arg(column.name), {});
    if (saysNull && !column.nullable && !column.inherited && table.parents.isEmpty())
        run.refuse(fault::wrongCount, column.source,
                   Tr::tr("Column \"%1\" is declared both NULL and NOT NULL").arg(column.name), {});
}

QString nextValueOf(const NamedObject &sequence)
{
    return QString("nextval('%1'::regclass)").arg(userTypeSpelling(sequence.space, sequence.name).replace('\'', "''"));
}

bool isGenerated(const Column &column)
{
    return column.properties.contains("generated");
}

bool isIdentity(const Column &column)
{
    return column.properties.contains("identity");
}

void retieGeneratedColumns(const Table &from, Table &to)
{
    for (const Column &source : from.columns) {
        if (const Column *copy = to.column(source.name); copy && isGenerated(source) && isGenerated(*copy)) {
            const QList<Dependency> uses = transplanted(source.uses, from, to);
            findPart(to.columns, source.name)->uses = uses;
        }
    }
}

QList<Dependency> transplanted(const QList<Dependency> &uses, const Table &from, const Table &to)
{
    QList<Dependency> moved;
    for (const Dependency &used : uses) {
        const Column *source = used.object == from.id ? findPart(from.columns, used.part) : nullptr;
        if (const Column *target = source ? to.column(source->name) : nullptr)
            moved << Dependency{to.id, target->id};
        else if (used.part == 0)
            moved << used;
    }
    return moved;
}

} // namespace migrascope::sql::postgres
