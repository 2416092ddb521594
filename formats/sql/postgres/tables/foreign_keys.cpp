#include "formats/sql/postgres/catalog/naming.h"
#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

ReferentialAction actionOf(Ast code)
{
    using enum ReferentialAction;
    static const QHash<QString, ReferentialAction> actions{
        {"r", Restrict}, {"c", Cascade}, {"n", SetNull}, {"d", SetDefault}};
    return actions.value(code.text(), NoAction);
}

/// The oldest index that makes these columns unique at once, in any order.
const Index *uniqueIndexOn(const Table &table, QStringList columns)
{
    columns.sort();
    for (const Index &index : table.indexes) {
        QStringList own = namesOf(index.columns);
        own.sort();
        const Constraint *key = keyBackedBy(table, index);
        const bool isDeferrable =
            key && (key->properties.contains("deferrable") || key->properties.contains("initially deferred"));
        if (index.unique && index.predicate.isEmpty() && own == columns && !isDeferrable)
            return &index;
    }
    return nullptr;
}

/// A key to a partitioned table has a hidden twin for each partition, and these use up the names that follow.
int hiddenKeyCount(const Schema &schema, const Table &table, const QStringList &columns)
{
    qsizetype count = 0;
    for (const Constraint &key : table.constraints) {
        const TablePtr target = schema.table(key.referencedTable.id);
        if (target && isPartitioned(*target) && namesOf(key.columns) == columns && !isTiedToParent(schema, table, key))
            count += withDescendants(schema, target->id).size() - 1;
    }
    return static_cast<int>(count);
}

bool writesToColumns(const Constraint &key)
{
    using enum ReferentialAction;
    return key.onDelete == SetNull || key.onDelete == SetDefault ||
           (key.onUpdate != NoAction && key.onUpdate != Restrict);
}

void bindToKey(const Execution &run, const Table &table, const Table &target, Constraint &key, int location)
{
    const auto refuse = [&](const Fault &fault, const QString &message) {
        run.refuse(fault, key.source, message, {table.name, target.name});
    };
    if ((table.space == temporarySpace) != (target.space == temporarySpace))
        return refuse(fault::invalidDefinition,
                      Tr::tr("A foreign key cannot join a temporary table and a lasting one"));
    if (isPartitioned(table) && target.id != table.id && withDescendants(run.schema, table.id).contains(target.id))
        return refuse(fault::invalidForeignKey, Tr::tr("A table cannot reference one of its own partitions"));
    if (target.hasUnknownColumns)
        return;
    const bool meansPrimaryKey = key.referencedColumns.isEmpty();
    if (meansPrimaryKey && !target.primaryKey())
        return refuse(fault::invalidForeignKey,
                      Tr::tr("The referenced table \"%1\" has no primary key").arg(target.qualifiedName()));
    if (meansPrimaryKey)
        key.referencedColumns = target.primaryKey()->columns;
    for (const Reference &column : std::as_const(key.referencedColumns)) {
        if (!requireColumn(run, target, column.name, location))
            return;
    }
    const QStringList referenced = namesOf(key.referencedColumns);
    const Index *index = uniqueIndexOn(target, referenced);
    if (!index)
        return refuse(fault::invalidForeignKey, Tr::tr("The referenced table \"%1\" has no unique key on (%2)")
                                                    .arg(target.qualifiedName(), referenced.join(", ")));
    key.uses << Dependency{target.id, (meansPrimaryKey ? indexBehind(target, *target.primaryKey()) : index)->id};
    if (referenced.size() != key.columns.size())
        return refuse(fault::invalidForeignKey,
                      Tr::tr("The foreign key has %1 columns, and the key that it references has %2")
                          .arg(key.columns.size())
                          .arg(referenced.size()));
    for (qsizetype i = 0; i < referenced.size(); ++i) {
        const Column *from = table.column(key.columns[i].name);
        const Column *to = target.column(referenced[i]);
        if (from && isGenerated(*from) && writesToColumns(key))
            return refuse(
                fault::wrongCount,
                Tr::tr("The action of this foreign key would write to the generated column \"%1\"").arg(from->name));
        if (from && !mayReference(run.schema, typeOf(run.schema, *from), typeOf(run.schema, *to)))
            return refuse(fault::typeMismatch, Tr::tr(R"(Column "%1" of type %2 cannot reference "%3" of type %4)")
                                                   .arg(from->name, from->type, to->name, to->type));
    }
}

} // namespace

void addForeignKey(const Execution &run, ObjectId tableId, const ConstraintSpec &spec, bool recurse)
{
    TablePtr table = run.schema.table(tableId);
    Constraint key = spec.outline(run);
    if (!recurse && isPartitioned(*table))
        run.refuse(fault::wrongKind, key.source,
                   Tr::tr("A foreign key must be added to the partitions of \"%1\" too").arg(table->qualifiedName()),
                   {table->name});
    const QStringList columns = spec.column.isEmpty() ? spec.node["fk_attrs"].names() : QStringList{spec.column};
    if (key.name.isEmpty())
        key.name = chooseName(run.schema, *table, columns, "fkey", NameUse::Constraint,
                              hiddenKeyCount(run.schema, *table, columns));
    else if (!claimConstraintName(run, *table, {{}, key.name, spec.node.location()}))
        return;
    key.columns = referencesTo(columns);
    key.referencedColumns = referencesTo(spec.node["pk_attrs"].names());
    key.onDelete = actionOf(spec.node["fk_del_action"]);
    key.onUpdate = actionOf(spec.node["fk_upd_action"]);
    if (spec.node["fk_matchtype"] == "f")
        key.properties.insert("match full", {});

    const Name name = Name::ofRelation(spec.node["pktable"]);
    const TablePtr target = requireTable(run, name);
    key.referencedTable = target ? Reference{target->qualifiedName(), target->id} : Reference{name.shown()};
    const auto exists = [&](const QString &column) {
        return requireColumn(run, *table, column, spec.column.isEmpty() ? spec.node.location() : 0) != nullptr;
    };
    if (target && target->kind != Table::Kind::Table)
        refuseWrongKind(run, name, nounOf(*target), Tr::tr("table"));
    else if (std::ranges::all_of(columns, exists) && target)
        bindToKey(run, *table, *target, key, name.location);

    table = editTable(run.schema, tableId, [&](Table &edited) { edited.constraints << key; });
    for (const TablePtr &child : isPartitioned(*table) ? childrenOf(run.schema, tableId) : QList<TablePtr>())
        shareConstraint(run, *table, table->constraints.last(), child->id);
}

} // namespace migrascope::sql::postgres
