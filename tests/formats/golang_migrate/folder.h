#pragma once

#include "tests/support/project.h"

namespace migrascope::testing {

/// A folder of golang-migrate files.
class MigrationFolder : public Project {
public:
    explicit MigrationFolder(const Files &files, Dialect dialect = Dialect::Postgres)
        : Project(files), m_dialect(dialect)
    {
    }
    /// Each holds only a comment.
    static Files named(const QStringList &names);

    History load() const;
    /// Saves the edit. Gives its message, or that of the save, or nothing.
    static QString save(const EditResult &edit);
    /// Of all files, sorted.
    QStringList names() const;

private:
    Dialect m_dialect;
};

} // namespace migrascope::testing
