#include "models/schema/ddl/postgres/postgres_ddl.h"

#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"

#include <algorithm>
#include <ranges>

namespace migrascope::ddl::postgres {
namespace {

/// What can go only at the end: the types of columns that are yet to be converted, and all that may have users of which
/// the schema does not know.
QList<ObjectId> lingeringIn(const Plan &plan)
{
    using enum NamedObject::Kind;
    QList<ObjectId> ids;
    const auto add = [&](ObjectId id) {
        if (plan.goes({id, 0}) && !plan.comes({id, 0}) && !ids.contains(id))
            ids << id;
    };
    for (const ObjectId id : plan.affected()) {
        const TablePtr table = plan.from.table(id);
        for (const Column &column : table ? table->columns : QList<Column>()) {
            if (plan.stays({id, column.id}))
                add(typeIdOf(plan.from, column));
        }
        const NamedObjectPtr object = plan.from.object(id);
        if (object && (object->kind == Namespace ||
                       (object->kind == Extension && plan.to.objects(Extension, {}, object->name).isEmpty())))
            add(id);
    }
    // The list grows as it is walked.
    for (qsizetype next = 0; next < ids.size();) {
        const ObjectId id = ids[next++];
        const TablePtr table = plan.from.table(id);
        for (const Key &key : (table ? partsOf(*table) : QList<Key>()) + QList{Key{id, 0}}) {
            for (const Key &need : needsOf(plan.from, key))
                add(need.first);
        }
    }
    return ids;
}

/// Else they would go, or move, with a column that is no longer to be theirs.
Statements releasingSequences(const Plan &plan)
{
    Statements statements;
    for (const NamedObjectPtr &object : plan.from.objects()) {
        if (object->kind == NamedObject::Kind::Sequence && object->owner != 0 && plan.stays({object->id, 0}) &&
            (object->uses != plan.to.object(object->id)->uses ||
             plan.goes({object->owner, object->uses.value(0).part})))
            statements << Statement{"ALTER " + addressOf(plan.from, *object) + " OWNED BY NONE"};
    }
    return statements;
}

Statements droppingLast(const Schema &schema, const QList<ObjectId> &lingering, const QList<Task> &tasks)
{
    Statements statements;
    for (const Task &task : std::views::reverse(tasks)) {
        if (task.key.second != 0 || !lingering.contains(task.key.first))
            continue;
        const TablePtr table = schema.table(task.key.first);
        statements << Statement{"DROP " + (table ? keywordOf(*table) + ' ' + nameSql(*table)
                                                 : addressOf(schema, *schema.object(task.key.first)))};
    }
    for (const ObjectId id : lingering) {
        if (const NamedObjectPtr object = schema.object(id); object && object->kind == NamedObject::Kind::Namespace)
            statements << Statement{"DROP " + addressOf(schema, *object)};
    }
    return statements;
}

} // namespace

Statements statementsFor(const Transition &transition)
{
    const Plan plan(transition);
    const QList<ObjectId> lingering = lingeringIn(plan);
    const QList<Task> oldTasks = tasksIn(plan, plan.from);
    Statements statements = releasingSequences(plan);
    for (const Task &task : oldTasks) {
        for (const Key &key : task.looseKeys)
            statements << dropping(plan, {Task::Kind::Constraint, key});
    }
    for (const Task &task : std::views::reverse(oldTasks)) {
        if (!lingering.contains(task.key.first))
            statements << dropping(plan, task);
    }

    const Schema renamed = renameAll(plan, lingering, statements);

    const QList<Task> newTasks = tasksIn(plan, plan.to);
    for (const Task &task : newTasks)
        statements << making(plan, task);
    for (const Task &task : newTasks) {
        for (const Key &key : task.looseKeys)
            statements << making(plan, {Task::Kind::Constraint, key});
    }
    for (const ObjectId id : plan.affected())
        statements << finishing(plan, id);
    return statements + droppingLast(renamed, lingering, oldTasks);
}

} // namespace migrascope::ddl::postgres
