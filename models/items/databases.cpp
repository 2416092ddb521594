#include "models/items/databases.h"

#include "models/items/navigator.h"

namespace migrascope {

// PLACEHOLDER
struct Databases::State {};
Databases::Databases(Navigator &navigator) : QObject(&navigator) {}
Databases::~Databases() = default;
const ConnectedDatabase *Databases::of(const QString &) const
{
    return nullptr;
}
void Databases::connectTo(const QString &, const QString &, const database::Address &) {}
void Databases::disconnectFrom(const QString &) {}
void Databases::refresh(const QString &) {}
void Databases::setAppliedThrough(const QString &, const std::optional<QString> &) {}

} // namespace migrascope
