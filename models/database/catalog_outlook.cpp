#include "models/database/catalog_outlook.h"

#include <array>

namespace migrascope::database {
namespace {

constexpr auto outlookName = "outlook";
constexpr std::array blindSpots{
    std::pair{"tables", &CatalogOutlook::mayMissTables}, std::pair{"triggers", &CatalogOutlook::mayMissTriggers},
    std::pair{"routines", &CatalogOutlook::mayMissRoutines}, std::pair{"events", &CatalogOutlook::mayMissEvents}};

} // namespace

CatalogOutlook CatalogOutlook::of(const Schema &catalog)
{
    CatalogOutlook outlook;
    if (const NamedObjectPtr attachment = catalog.objects(NamedObject::Kind::Attachment, {}, outlookName).value(0)) {
        outlook.homeSpace = attachment->definition;
        for (const auto &[name, flag] : blindSpots)
            outlook.*flag = attachment->values.contains(name);
    }
    return outlook;
}

void CatalogOutlook::putInto(Schema &catalog) const
{
    NamedObject attachment;
    attachment.name = outlookName;
    attachment.definition = homeSpace;
    for (const auto &[name, flag] : blindSpots) {
        if (this->*flag)
            attachment.values << name;
    }
    if (!homeSpace.isEmpty() || !attachment.values.isEmpty())
        catalog.put(std::move(attachment));
}

} // namespace migrascope::database
