#pragma once

#include "formats/golang_migrate/file_name.h"
#include "models/history/folder.h"

namespace migrascope::golang_migrate {

struct ListedFile {
    QString path{};
    FileName name{};

    QString fileName() const { return path.mid(path.lastIndexOf('/') + 1); }
    /// The version as it is written.
    QString digits() const { return fileName().section('_', 0, 0); }
};

/// One step of the runner. It has an up, a down or both.
struct Version {
    quint64 number = 0;
    std::optional<ListedFile> up{};
    std::optional<ListedFile> down{};

    QString id() const { return QString::number(number); }
    const ListedFile &firstFile() const { return up ? *up : *down; }
    const std::optional<ListedFile> &file(Direction direction) const { return direction == Direction::Up ? up : down; }
};

using Versions = std::vector<Version>;
using VersionsPtr = std::shared_ptr<const Versions>;

/// That of the latest file that has one of SQL's.
QString usualExtension(const Versions &versions);

/// The folder's versions in the order in which they run, and all that is wrong with its file names.
/// Files that clash are each listed, so a version may come twice.
VersionsPtr listVersions(const Folder &folder, Diagnostics &sink);

} // namespace migrascope::golang_migrate
