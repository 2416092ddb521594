#pragma once

#include "formats/rorm/replay/chain.h"
#include "models/runbook/runbook.h"

namespace migrascope::rorm {

/// `_rorm__last_migration`, which has a row for each migration that ran. Only the newest counts.
class LastMigrationTable {
public:
    /// An empty name is the default one.
    LastMigrationTable(Dialect dialect, const QString &name);

    /// It is the table, or its sequence, trigger or function.
    bool owns(const QString &name) const;

    bool existsIn(DatabaseReader &database) const;
    tl::expected<TrackingRecord, EngineError> read(DatabaseReader &database, const Chain &chain) const;

    QString creation() const;
    QString insertion(int number) const;

private:
    Dialect m_dialect;
    QString m_name;
    QString m_sqlName;
};

} // namespace migrascope::rorm
