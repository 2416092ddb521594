#pragma once

#include "tests/support/project.h"

namespace migrascope::testing {

QByteArray bytesAt(const QString &path);

/// Every file in and below a folder, hidden ones too, sorted by relative path.
Files filesBelow(const QString &folder);

/// While it lives, no file of this process can grow beyond `bytes`, as on a disk that is all but full.
class FullDisk {
    Q_DISABLE_COPY_MOVE(FullDisk)

public:
    explicit FullDisk(int bytes);
    ~FullDisk();
};

} // namespace migrascope::testing
