#include "models/schema/ddl/mysql/object_sql.h"

#include "models/schema/ddl/mysql/table_sql.h"
#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <ranges>

namespace migrascope::ddl::mysql {
namespace {

using ObjectKind = NamedObject::Kind;

QString addressOf(const NamedObject &object)
{
    static const QMap<ObjectKind, QString> keywords{
        {ObjectKind::Namespace, "DATABASE"}, {ObjectKind::Sequence, "SEQUENCE"}, {ObjectKind::Trigger, "TRIGGER"}};
    const QString routine = object.category == Tr::tr("procedure") ? "PROCEDURE"
                            : object.category == Tr::tr("event")   ? "EVENT"
                                                                   : "FUNCTION";
    return keywords.value(object.kind, routine) + ' ' + quoted(Dialect::MySql, object.space, object.name);
}

/// ALGORITHM, DEFINER and SQL SECURITY are not recorded, but stand in the statement that made it.
QString writtenPrefix(const Entity &entity)
{
    const QString pattern = R"(^(?:create|alter)\s+(?:or\s+replace\s+)?((?:algorithm|definer|sql\s+security)\b.*?)\s+)"
                            R"((?:view|procedure|function|trigger|event)\s)";
    const QString prefix = groupIn(entity.source.text(), pattern);
    return clauseIf(!prefix.isEmpty(), prefix);
}

bool objectDiffers(const Transition &transition, ObjectId id)
{
    const NamedObjectPtr was = transition.from.object(id);
    const NamedObjectPtr now = transition.to.object(id);
    return !was || !now || was->qualifiedName() != now->qualifiedName() || was->definition != now->definition ||
           was->properties != now->properties || writtenPrefix(*was) != writtenPrefix(*now);
}

QList<NamedObjectPtr> differingObjects(const Transition &transition, const Schema &schema,
                                       const QList<ObjectKind> &kinds)
{
    QList<NamedObjectPtr> objects;
    for (const ObjectId id : transition.changed) {
        if (const NamedObjectPtr object = schema.object(id);
            object && kinds.contains(object->kind) && objectDiffers(transition, id))
            objects << object;
    }
    return objects;
}

Statements makingObjects(const Transition &transition, const QList<ObjectKind> &kinds)
{
    Statements statements;
    for (const NamedObjectPtr &object : differingObjects(transition, transition.to, kinds))
        statements << creationOf(transition.to, *object);
    return statements;
}

Statements makingViews(const Transition &transition)
{
    QList<TablePtr> views;
    for (const ObjectId id : transition.changed) {
        const TablePtr was = transition.renamed.table(id);
        const TablePtr now = transition.to.table(id);
        if (now && now->isView() &&
            (!was || viewSql(*was) != viewSql(*now) || was->columnNames() != now->columnNames()))
            views << now;
    }
    Statements statements;
    for (const TablePtr &view : inMentionOrder(views)) {
        const bool replaces = transition.from.table(view->id) != nullptr;
        statements << Statement{"CREATE" + clauseIf(replaces, "OR REPLACE") + viewSql(*view),
                                replaces ? QList<Key>() : QList{Key{view->id, 0}}};
    }
    return statements;
}

} // namespace

QString viewSql(const Table &view)
{
    const bool hadList =
        !groupIn(view.source.text(), R"(\bview\s+(?:if\s+not\s+exists\s+)?)" + qualifiedNamePattern() + R"(\s*(\())")
             .isEmpty();
    return writtenPrefix(view) + " VIEW " + nameSql(view) +
           clauseIf(hadList, quotedList(Dialect::MySql, view.columnNames())) + " AS\n" + view.definition;
}

Statements creationOf(const Schema &schema, const NamedObject &object)
{
    QString rest = object.definition;
    if (const TablePtr owner = schema.table(object.owner))
        rest = withGroupReplaced(rest, R"(\bon\s+()" + qualifiedNamePattern() + ')', nameSql(*owner));
    Statements statements{Statement{"CREATE" + writtenPrefix(object) + ' ' + addressOf(object) +
                                        (rest.startsWith('(') ? rest : clauseIf(!rest.isEmpty(), rest)),
                                    {Key{object.id, 0}}}};
    if (object.properties.contains("altered") && !mentions(object.properties.value("altered"), "rename"))
        statements << Statement{"ALTER " + addressOf(object) + clauseFor(object, "altered", {})};
    return statements;
}

Statements droppingObjects(const Transition &transition)
{
    Statements statements;
    const QList<NamedObjectPtr> objects = differingObjects(
        transition, transition.from, {ObjectKind::Trigger, ObjectKind::Function, ObjectKind::Sequence});
    for (const NamedObjectPtr &object : std::views::reverse(objects)) {
        const bool goesWithTable = object->owner != 0 && !transition.to.table(object->owner);
        if (!goesWithTable)
            statements << Statement{"DROP " + addressOf(*object)};
    }
    for (const ObjectId id : std::views::reverse(transition.changed)) {
        if (const TablePtr view = transition.from.table(id); view && view->isView() && !transition.to.table(id))
            statements << Statement{"DROP VIEW " + nameSql(*view)};
    }
    return statements;
}

Statements makingEarlyObjects(const Transition &transition)
{
    return makingObjects(transition, {ObjectKind::Namespace, ObjectKind::Sequence});
}

Statements makingLateObjects(const Transition &transition)
{
    return makingObjects(transition, {ObjectKind::Function}) + makingViews(transition) +
           makingObjects(transition, {ObjectKind::Trigger});
}

Statements keptDatabases(const Transition &transition)
{
    Statements statements;
    for (const NamedObjectPtr &database : differingObjects(transition, transition.from, {ObjectKind::Namespace})) {
        // It may be the very database that is being migrated.
        const QString message =
            Tr::tr(R"(Database "%1" is left in place, since it may hold more than these migrations made.)");
        statements << Statement{
            .caveats = {Caveat{Caveat::Kind::Impossible, database->name, message.arg(database->name)}}};
    }
    return statements;
}

} // namespace migrascope::ddl::mysql
