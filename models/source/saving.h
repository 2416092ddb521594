#pragma once

#include "models/source/edit.h"

namespace migrascope {

/// What is to be written to disk in one go.
struct Save {
    struct File {
        /// As it was read; the save is refused if the disk holds something else by now.
        /// Null for a new file, which is refused if the path is taken.
        SourceFilePtr before{};
        SourceFilePtr after{};
    };

    QList<File> files{};
    QList<Edit::Move> moves{};
};

/// The texts that an edit results in. Writes nothing.
tl::expected<Save, QString> planSave(const Edit &edit);

/// Writes all of it, or gives a message and leaves the disk as it was. Each file is replaced atomically, through any
/// symbolic link, and keeps its permissions.
tl::expected<void, QString> commit(const Save &save);
tl::expected<void, QString> commit(const Edit &edit);

} // namespace migrascope
