#pragma once

#include "models/database/dry_run/requirements.h"

namespace migrascope::database {

/// The rows that a requirement is held against.
struct RowSource {
    /// A WITH clause that `relation` needs, if any.
    QString with{};
    QString relation{};
    QStringList columns{};
};

RowSource rowsOf(const Table &table, Dialect dialect);
/// The table that an `INSERT … SELECT` fills, and the rows that it brings. SQLite changes a table by such a copy.
std::optional<std::pair<TablePtr, RowSource>> rowsInsertedBy(const QString &statement, const Schema &catalog,
                                                             Dialect dialect);

struct OffenderQuery {
    QString rows{};
    QString count{};
};

/// Nothing where no query could be exact.
std::optional<OffenderQuery> offenderQuery(const Requirement &requirement, const RowSource &source,
                                           const Schema &catalog, Dialect dialect);

} // namespace migrascope::database
