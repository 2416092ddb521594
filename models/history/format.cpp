#include "models/history/format.h"

#include "models/source/tr.h"

namespace migrascope {

EditResult Format::newHistory(const QString & /*folder*/, const QString & /*name*/,
                              std::optional<Dialect> /*dialect*/) const
{
    return tl::make_unexpected(Tr::tr("A history cannot be started in the format %1").arg(name()));
}

} // namespace migrascope
