#include "formats/sql/mysql/catalog/lookup.h"
#include "formats/sql/mysql/statements.h"

namespace migrascope::sql::mysql {
namespace {

/// 0 if there is no such table.
ObjectId checkTrigger(const Execution &run, const CreateObject &trigger)
{
    const TablePtr table = requireBaseTable(run, trigger.table);
    if (!table)
        return 0;
    if (isTemporary(*table)) {
        run.refuse(rule::invalidSchema, trigger.table.span, Tr::tr("A temporary table cannot have a trigger"), {});
        return 0;
    }
    for (const Name &column : trigger.rowColumns)
        requireColumn(run, *table, column);
    if (!trigger.neighbour.isEmpty() && !findObject(run, ObjectKind::Trigger, trigger.neighbour))
        refuseMissing(run, ObjectKind::Trigger, trigger.neighbour);
    return table->id;
}

void store(const Execution &run, ObjectKind kind, NamedObject object)
{
    const NamedObjectPtr stored = run.schema.put(std::move(object));
    if (stored->kind == NamedObject::Kind::Function)
        run.connection.routineIds.insert(routineKey(kind, stored->space, stored->name), stored->id);
}

void dropDatabase(const Execution &run, const Name &name)
{
    const QString space = name.text == run.connection.ownDatabase ? QString() : name.text;
    for (const TablePtr &table : run.schema.tables()) {
        if (table->space == space)
            run.schema.remove(table->id);
    }
    for (const NamedObjectPtr &object : run.schema.objects()) {
        if (object->kind == NamedObject::Kind::Namespace ? object->name == name.text : object->space == space)
            run.schema.remove(object->id);
    }
}

} // namespace

void replayStatement(const Execution &run, const CreateObject &statement)
{
    const ObjectKind kind = statement.kind;
    checkName(run, statement.name);
    NamedObject object;
    object.space = kind == ObjectKind::Database ? QString() : spaceForNew(run, statement.name);
    object.owner = kind == ObjectKind::Trigger ? checkTrigger(run, statement) : 0;
    const NamedObjectPtr old = findObject(run, kind, statement.name);
    const bool meetsTable = kind == ObjectKind::Sequence && run.schema.table(object.space, statement.name.text);
    if ((old || meetsTable) && statement.onConflict != OnConflict::Replace) {
        if (statement.onConflict == OnConflict::Refuse)
            refuseDuplicate(run, nounOf(meetsTable ? ObjectKind::Table : kind), statement.name);
        return;
    }
    if (old && old->owner != object.owner && object.owner != 0)
        return refuseDuplicate(run, nounOf(kind), statement.name);
    object.id = old ? old->id : run.schema.newId();
    object.kind = schemaKindOf(kind);
    object.category = nounOf(kind);
    object.name = statement.name.text;
    object.definition = statement.definition;
    object.source = run.span;
    // It may be the very database that is being migrated, or one that others have filled.
    if (kind == ObjectKind::Database && statement.onConflict == OnConflict::Skip)
        object.properties.insert("provided", {});
    for (const Parameter &parameter : statement.routine ? statement.routine->parameters : QList<Parameter>())
        object.values << parameter.type;
    if (kind == ObjectKind::Procedure)
        run.connection.procedures.insert(object.id, statement.routine);
    store(run, kind, std::move(object));
}

void replayStatement(const Execution &run, const AlterObject &statement)
{
    const NamedObjectPtr old = findObject(run, statement.kind, statement.name);
    if (!old) {
        if (!statement.isConditional)
            refuseMissing(run, statement.kind, statement.name);
        return;
    }
    NamedObject object = *old;
    if (!statement.clauses.isEmpty())
        object.properties.insert("altered", statement.clauses);
    if (!statement.newName.isEmpty()) {
        if (findObject(run, statement.kind, statement.newName))
            return refuseDuplicate(run, nounOf(statement.kind), statement.newName);
        object.name = statement.newName.text;
        object.space = spaceOf(run, statement.newName);
    }
    store(run, statement.kind, std::move(object));
}

void replayStatement(const Execution &run, const Drop &statement)
{
    if (statement.kind == ObjectKind::Table || statement.kind == ObjectKind::View)
        return dropTables(run, statement);
    for (const Name &name : statement.names) {
        if (statement.kind == ObjectKind::Database) {
            dropDatabase(run, name);
        } else if (const NamedObjectPtr object = findObject(run, statement.kind, name)) {
            run.schema.remove(object->id);
        } else if (!statement.isConditional) {
            refuseMissing(run, statement.kind, name);
        }
    }
}

void replayStatement(const Execution &run, const Use &statement)
{
    // A history that starts by creating a database and using it has told the name of its own.
    const Name name{.qualifier = statement.database.text};
    if (run.connection.ownDatabase.isEmpty() && findObject(run, ObjectKind::Database, statement.database)) {
        const QList<TablePtr> tables = run.schema.tables();
        if (std::ranges::none_of(tables, [&](const TablePtr &table) { return table->space == name.qualifier; }))
            run.connection.ownDatabase = name.qualifier;
    }
    run.connection.space = spaceForNew(run, name);
}

} // namespace migrascope::sql::mysql
