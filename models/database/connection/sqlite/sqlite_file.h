#pragma once

#include "models/database/connection/connection.h"

namespace migrascope::database::connecting {

struct SqliteFile {
    QSqlDatabase database{};
    /// SQLite's locks on a file in WAL mode need two files beside it. Where those are missing, no program has it open,
    /// and it is read without locks: this then tells whether one has written to it since.
    std::function<bool()> hasChanged = [] { return false; };
};

Result<SqliteFile> openSqliteFile(const Address &address, Connection::Access access);

} // namespace migrascope::database::connecting
