#include "models/items/schema_parts.h"

#include "models/source/tr.h"

namespace migrascope {

const Entity &subjectOf(const Change &change)
{
    return *std::visit([](const auto &one) -> const Entity * { return (one.after ? one.after : one.before).get(); },
                       change);
}

Verb verbOf(const Change &change)
{
    return std::visit([](const auto &one) { return one.verb; }, change);
}

const Table *wholeTableOf(const Change &change)
{
    if (const auto *added = std::get_if<AddTable>(&change))
        return added->after.get();
    const auto *dropped = std::get_if<DropTable>(&change);
    return dropped ? dropped->before.get() : nullptr;
}

QString sectionTitle(NamedObject::Kind kind)
{
    switch (kind) {
    case NamedObject::Kind::Namespace:
        return Tr::tr("Schemas");
    case NamedObject::Kind::Enum:
        return Tr::tr("Enums");
    case NamedObject::Kind::Type:
        return Tr::tr("Types");
    case NamedObject::Kind::Sequence:
        return Tr::tr("Sequences");
    case NamedObject::Kind::Function:
        return Tr::tr("Functions");
    case NamedObject::Kind::Trigger:
        return Tr::tr("Triggers");
    case NamedObject::Kind::Policy:
        return Tr::tr("Policies");
    case NamedObject::Kind::Rule:
        return Tr::tr("Rules");
    case NamedObject::Kind::Extension:
        return Tr::tr("Extensions");
    case NamedObject::Kind::Attachment:
        break;
    }
    return Tr::tr("Metadata");
}

QString sectionTitle(Table::Kind kind)
{
    switch (kind) {
    case Table::Kind::View:
        return Tr::tr("Views");
    case Table::Kind::MaterializedView:
        return Tr::tr("Materialized views");
    case Table::Kind::Structure:
        return Tr::tr("Structures");
    case Table::Kind::Table:
        break;
    }
    return Tr::tr("Tables");
}

} // namespace migrascope
