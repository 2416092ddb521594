#include "formats/sql/postgres/tables/constraints.h"

#include "formats/sql/postgres/catalog/naming.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/options.h"
#include "formats/sql/session/slip.h"

namespace migrascope::sql::postgres {
namespace {

void addCheck(const Execution &run, ObjectId tableId, const ConstraintSpec &spec, bool recurse)
{
    TablePtr table = run.schema.table(tableId);
    Constraint check = spec.outline(run);
    QueryResolver resolver(run);
    resolver.expression(spec.node["raw_expr"], *table);
    resolver.refuseSubqueries();
    for (const Dependency &used : resolver.uses()) {
        if (const Column *column = used.object == tableId ? findPart(table->columns, used.part) : nullptr)
            check.columns << Reference{column->name, column->id};
        else
            check.uses << used;
    }
    check.expression = '(' + run.statement.bracketedItems(spec.node.location()).join(", ") + ')';
    if (spec.node["is_no_inherit"])
        check.properties.insert("no inherit", {});

    const Constraint *inherited = findPart(table->constraints, check.name);
    if (inherited && namesOf(inherited->columns) == namesOf(check.columns) &&
        inherited->properties.contains("inherited")) {
        // It is merged with the parent's, which it then outlives unless the table is a partition.
        if (!isPartition(*table))
            editTable(run.schema, tableId,
                      [&](Table &edited) { findPart(edited.constraints, check.name)->properties.remove("inherited"); });
        return;
    }
    const QList<TablePtr> children = spec.node["is_no_inherit"] ? QList<TablePtr>() : childrenOf(run.schema, tableId);
    if (!recurse && !children.isEmpty())
        run.refuse(fault::invalidDefinition, check.source,
                   Tr::tr("A check must be added to the children of \"%1\" too").arg(table->qualifiedName()),
                   {table->name});
    if (check.name.isEmpty())
        check.name = chooseName(run.schema, *table, check.columns.size() == 1 ? namesOf(check.columns) : QStringList(),
                                "check", NameUse::Constraint);
    else if (!claimConstraintName(run, *table, {{}, check.name, spec.node.location()}))
        return;
    table = editTable(run.schema, tableId, [&](Table &edited) { edited.constraints << check; });
    for (const TablePtr &child : children)
        shareConstraint(run, *table, table->constraints.last(), child->id);
}

/// ADD CONSTRAINT ... USING INDEX: the index takes the key's name.
void adoptIndex(const Execution &run, ObjectId tableId, const ConstraintSpec &spec, bool recurse)
{
    const TablePtr table = run.schema.table(tableId);
    const Name name{table->space, spec.node["indexname"].text(), spec.node.location()};
    const Index *index = findPart(table->indexes, name.name);
    if (!index) {
        refuseMissing(run, fault::undefinedObject, Tr::tr("index"), name);
        return;
    }
    const bool hasExpression = std::ranges::count(index->columns, 0U, &Reference::id) > 0;
    const bool isDescending = index->properties.values().join(' ').split(' ').contains("desc");
    if (!index->unique || index->backsConstraint || !index->predicate.isEmpty() || hasExpression || isDescending ||
        isPartitioned(*table)) {
        run.refuse(fault::wrongKind, name.span(run), Tr::tr("Index \"%1\" cannot back a key").arg(name.name),
                   {name.name, table->name},
                   Tr::tr("It must be unique, on plain columns in rising order, without a WHERE clause, and not back "
                          "another key."));
        return;
    }
    NewIndex adopted{*index, spec.outline(run), spec.node.location()};
    if (!adopted.key->name.isEmpty())
        adopted.index.name = adopted.key->name;
    editTable(run.schema, tableId,
              [&](Table &edited) { edited.indexes.removeIf([&](const Index &each) { return each.id == index->id; }); });
    addIndex(run, tableId, adopted, recurse);
}

bool readExclusion(const Execution &run, const Table &table, const ConstraintSpec &spec, NewIndex &added)
{
    const QStringList texts = run.statement.bracketedItems(added.location);
    for (const Ast pair : spec.node["exclusions"]) {
        if (!addIndexKey(run, table, added.index, pair.at(0), texts.value(added.index.columns.size()), added.location))
            return false;
    }
    setPredicate(run, table, added.index, spec.node["where_clause"]);
    added.key->expression = '(' + texts.join(", ") + ')';
    added.index.properties.insert("using", spec.node["access_method"].text());
    return true;
}

} // namespace

ConstraintSpec ConstraintSpec::ofTable(Ast constraint)
{
    return {constraint, {}, static_cast<bool>(constraint["deferrable"]), static_cast<bool>(constraint["initdeferred"])};
}

QList<ConstraintSpec> ConstraintSpec::ofColumn(Ast definition)
{
    QList<ConstraintSpec> specs;
    for (const Ast constraint : definition["constraints"]) {
        const Ast kind = constraint["contype"];
        if (kind == "CONSTR_PRIMARY" || kind == "CONSTR_UNIQUE" || kind == "CONSTR_CHECK" || kind == "CONSTR_FOREIGN") {
            specs << ConstraintSpec{constraint, definition["colname"].text()};
        } else if (!specs.isEmpty() && (kind == "CONSTR_ATTR_DEFERRABLE" || kind == "CONSTR_ATTR_DEFERRED")) {
            specs.last().deferrable = true;
            specs.last().deferred = specs.last().deferred || kind == "CONSTR_ATTR_DEFERRED";
        }
    }
    return specs;
}

Constraint::Kind ConstraintSpec::kind() const
{
    using enum Constraint::Kind;
    static const QHash<QString, Constraint::Kind> kinds{{"CONSTR_PRIMARY", PrimaryKey},
                                                        {"CONSTR_UNIQUE", Unique},
                                                        {"CONSTR_FOREIGN", ForeignKey},
                                                        {"CONSTR_EXCLUSION", Exclusion}};
    return kinds.value(node["contype"].text(), Check);
}

Constraint ConstraintSpec::outline(const Execution &run) const
{
    Constraint constraint;
    constraint.kind = kind();
    constraint.name = node["conname"].text();
    constraint.source = run.statement.itemAt(node.location());
    constraint.validated = !node["skip_validation"];
    if (deferrable)
        constraint.properties.insert(deferred ? "initially deferred" : "deferrable", {});
    return constraint;
}

std::optional<NewIndex> readKey(const Execution &run, const Table &table, const ConstraintSpec &spec)
{
    NewIndex added{.key = spec.outline(run), .location = spec.node.location()};
    added.index.name = added.key->name;
    added.index.source = added.key->source;
    added.index.unique = spec.kind() != Constraint::Kind::Exclusion;
    setStorageOptions(run, added.index, spec.node["options"]);
    if (spec.node["nulls_not_distinct"])
        added.index.properties.insert("nulls not distinct", {});
    if (spec.kind() == Constraint::Kind::Exclusion && !readExclusion(run, table, spec, added))
        return std::nullopt;
    for (const QString &name : spec.column.isEmpty() ? spec.node["keys"].names() : QStringList{spec.column}) {
        const Column *column = requireColumn(run, table, name, added.location);
        if (!column && !table.hasUnknownColumns)
            return std::nullopt;
        if (namesOf(added.index.columns).contains(name))
            run.refuse(fault::duplicateColumn, added.key->source,
                       Tr::tr("Column \"%1\" stands twice in one key").arg(name), {});
        added.index.columns << Reference{name, column ? column->id : 0};
    }
    if (!addIncludedColumns(run, table, added.index, spec.node["including"].names(), added.location))
        return std::nullopt;
    return added;
}

void addConstraint(const Execution &run, ObjectId table, const ConstraintSpec &spec, bool recurse)
{
    if (spec.kind() == Constraint::Kind::Check)
        addCheck(run, table, spec, recurse);
    else if (spec.kind() == Constraint::Kind::ForeignKey)
        addForeignKey(run, table, spec, recurse);
    else if (spec.node["indexname"])
        adoptIndex(run, table, spec, recurse);
    else if (const std::optional<NewIndex> key = readKey(run, *run.schema.table(table), spec))
        addIndex(run, table, *key, recurse);
}

void addKeys(const Execution &run, ObjectId table, QList<ConstraintSpec> specs, bool recurse)
{

    std::ranges::stable_partition(
        specs, [](const ConstraintSpec &spec) { return spec.kind() == Constraint::Kind::PrimaryKey; });
    QList<NewIndex> keys;
    for (const ConstraintSpec &spec : std::as_const(specs)) {
        const std::optional<NewIndex> key =
            spec.needsIndex() ? readKey(run, *run.schema.table(table), spec) : std::nullopt;
        if (!key)
            continue;
        const auto earlier = std::ranges::find_if(keys, [&](const NewIndex &each) {
            return isSameIndex(each.index, key->index) && each.key->properties == key->key->properties &&
                   each.key->expression == key->key->expression;
        });
        if (earlier == keys.end() || spec.kind() == Constraint::Kind::PrimaryKey)
            keys << *key;
        else if (earlier->index.name.isEmpty())
            earlier->index.name = key->index.name;
    }
    for (const NewIndex &key : std::as_const(keys))
        addIndex(run, table, key, recurse);
}

bool claimConstraintName(const Execution &run, const Table &table, const Name &name)
{
    if (!findPart(table.constraints, name.name))
        return true;
    refuseDuplicate(run, fault::duplicateObject, Tr::tr("constraint"), name, table.name);
    return false;
}

const Constraint *requireConstraint(const Execution &run, const Table &table, const QString &name)
{
    const Constraint *constraint = findPart(table.constraints, name);
    if (constraint)
        return constraint;
    QStringList names;
    for (const Constraint &each : table.constraints)
        names << each.name;
    const Span span = run.statement.spanOfName(name);
    const Advice guess = Slip{Dialect::Postgres, span, name}.forName(names);
    run.refuse(fault::undefinedObject, span,
               Tr::tr(R"(Constraint "%1" of "%2" does not exist)").arg(name, table.qualifiedName()), {table.name},
               !guess.text.isEmpty() || names.isEmpty()
                   ? guess
                   : Advice(Tr::tr("Its constraints are %1.").arg(names.join(", "))));
    return nullptr;
}

} // namespace migrascope::sql::postgres
