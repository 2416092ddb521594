#pragma once

#include "models/source/diagnostic.h"

#include <functional>

namespace migrascope::hasura {

inline constexpr auto configFileName = "config.yaml";

using FileReader = std::function<SourceFilePtr(const QString &path)>;

/// What a project's `config.yaml` and `.env` say of its layout. It holds no other text of those files.
struct Config {
    /// Many tools have a file of this name, so its keys must say whose it is.
    enum class Likeness { Foreign, Possible, Certain };

    QString path{};
    Likeness likeness = Likeness::Foreign;
    /// 1, 2 or 3. Absent if the file is too broken to tell.
    std::optional<int> version{};
    /// Both absolute.
    QString migrationsFolder{};
    QString metadataFolder{};
    /// Their spans are in a copy of the file in which every value is masked.
    Diagnostics problems{};

    /// `folder` is the migrations folder, or that of one database in it.
    bool covers(const QString &folder) const;
};

Config readConfig(const QString &path, const FileReader &read);

/// The nearest configuration in or above `folder` that covers it.
std::optional<Config> configAbove(const QString &folder, const FileReader &read);

/// The `kind` that the exported metadata gives a database, such as `postgres` or `mssql`. Empty if it gives none.
QString databaseKind(const QString &metadataFolder, const QString &database, const FileReader &read);

} // namespace migrascope::hasura
