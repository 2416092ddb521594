#pragma once

#include "models/database/connection/address.h"
#include "models/history/format.h"

namespace migrascope::database {

struct SampleDatabase {
    /// The example's folder, and the path of its history.
    QString example{};
    QString historyPath{};
    Address address{};
};

/// Takes the first example that has a file `sample/after-ID.sql`. Applies its migrations up to ID to a new SQLite
/// database in `folder`, as their runner would, and then that file. An earlier sample is replaced. Blocks.
Result<SampleDatabase> makeSampleDatabase(const Formats &formats, const QString &examplesFolder, const QString &folder);

} // namespace migrascope::database
