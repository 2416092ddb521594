#include "formats/hasura/metadata/item.h"

#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

const QMap<Item::Kind, QString> &permissionVerbs()
{
    static const QMap<Item::Kind, QString> verbs{{Item::Kind::SelectPermission, "select"},
                                                 {Item::Kind::InsertPermission, "insert"},
                                                 {Item::Kind::UpdatePermission, "update"},
                                                 {Item::Kind::DeletePermission, "delete"}};
    return verbs;
}

} // namespace

ItemKey ItemKey::of(const Item &item)
{
    if (item.kind == Item::Kind::Tracking)
        return {item.kind, item.table, {}};
    // The name of an event trigger is unique across all tables.
    return {item.kind, item.kind == Item::Kind::EventTrigger ? 0 : item.table, item.name};
}

size_t qHash(const ItemKey &key, size_t seed)
{
    return qHashMulti(seed, static_cast<int>(key.kind), key.table, key.name);
}

QString permissionVerb(Item::Kind kind)
{
    return permissionVerbs().value(kind);
}

std::optional<Item::Kind> permissionKindOf(const QString &verb)
{
    const QList<Item::Kind> kinds = permissionVerbs().keys(verb);
    return kinds.isEmpty() ? std::nullopt : std::optional(kinds.first());
}

QString itemNoun(Item::Kind kind)
{
    switch (kind) {
    case Item::Kind::Tracking:
        return Tr::tr("tracking");
    case Item::Kind::Relationship:
        return Tr::tr("relationship");
    case Item::Kind::ComputedField:
        return Tr::tr("computed field");
    case Item::Kind::RemoteRelationship:
        return Tr::tr("remote relationship");
    case Item::Kind::SelectPermission:
        return Tr::tr("select permission");
    case Item::Kind::InsertPermission:
        return Tr::tr("insert permission");
    case Item::Kind::UpdatePermission:
        return Tr::tr("update permission");
    case Item::Kind::DeletePermission:
        return Tr::tr("delete permission");
    case Item::Kind::EventTrigger:
        return Tr::tr("event trigger");
    case Item::Kind::Function:
        return Tr::tr("tracked function");
    case Item::Kind::RemoteSchema:
        return Tr::tr("remote schema");
    case Item::Kind::CustomType:
        return Tr::tr("custom type");
    case Item::Kind::Action:
        return Tr::tr("action");
    case Item::Kind::ActionPermission:
        return Tr::tr("action permission");
    case Item::Kind::CronTrigger:
        return Tr::tr("cron trigger");
    }
    return {};
}

QString itemNoun(const Item &item)
{
    return item.noun.isEmpty() ? itemNoun(item.kind) : item.noun;
}

} // namespace migrascope::hasura
