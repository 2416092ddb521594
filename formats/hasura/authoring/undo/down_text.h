#pragma once

#include "formats/hasura/record.h"

namespace migrascope::hasura {

/// What the down files of a migration are to hold. One that is empty is not needed.
struct DownText {
    QString yaml{};
    QString sql{};
};

/// The history is replayed, and the migration has an up that can be read.
DownText downTextOf(const Record &record, const History &history, int migration);

} // namespace migrascope::hasura
