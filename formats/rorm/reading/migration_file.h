#pragma once

#include "formats/rorm/model/operation.h"

namespace migrascope::rorm {

/// One migration, as it is written. What is absent or malformed has been reported, and is Missing.
struct MigrationFile {
    SourceFilePtr file{};
    /// `0002_add_email` is number 2 with the name `add_email`.
    QString stem{};
    int number = 0;

    Node hash{};
    Node initial{};
    /// Both hold numbers, or in the published spelling the stems of files. An empty `Dependency` is Missing.
    Node dependency{};
    std::vector<Node> replaces{};
    std::vector<Operation> operations{};

    bool isPublished = false;
    /// `Initial` or `Dependency` could not be read, so its place in the chain is a guess.
    bool hasUnknownPlace = false;
    Diagnostics problems{};

    QString id() const { return QString::number(number); }
    QString name() const { return stem.section('_', 1); }
    /// All of every operation could be read.
    bool hasSoundOperations() const;
};

using MigrationFilePtr = std::shared_ptr<const MigrationFile>;
using MigrationFiles = std::vector<MigrationFilePtr>;

/// Pure, so files can be read in parallel.
MigrationFile readMigrationFile(const SourceFilePtr &file);

} // namespace migrascope::rorm
