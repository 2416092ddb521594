#pragma once

#include "formats/golang_migrate/file_name.h"
#include "models/history/folder.h"

namespace migrascope::golang_migrate {

struct ListedFile {
    QString path{};
    FileName name{};
};

/// One step of the runner. It has an up, a down or both.
struct Version {
    quint64 number = 0;
    std::optional<ListedFile> up{};
    std::optional<ListedFile> down{};

    QString id() const { return QString::number(number); }
    const ListedFile &firstFile() const { return up ? *up : *down; }
};

/// The folder's versions in the order in which they run, and all that is wrong with its file names.
/// Files that clash are each listed, so a version may come twice.
std::vector<Version> listVersions(const Folder &folder, Diagnostics &sink);

} // namespace migrascope::golang_migrate
