#pragma once

#include "formats/golang_migrate/listing.h"
#include "models/runbook/runbook.h"

namespace migrascope::golang_migrate {

/// `schema_migrations`, which holds at most one row.
class TrackingTable {
public:
    /// An empty `space` is the connection's current schema.
    TrackingTable(Dialect dialect, QString space, QString name);

    const QString &name() const { return m_name; }
    bool is(const QString &space, const QString &name) const;

    tl::expected<TrackingRecord, EngineError> read(DatabaseReader &database, const Versions &versions) const;

    /// Settles on the current schema, as the driver does when it opens, and looks whether the table is there.
    void survey(DatabaseReader &database);
    /// Empty if the survey found it.
    QString creation() const;
    /// The SQL by which the driver stores a version; -1 is none.
    QString storing(qint64 version, bool isDirty) const;

private:
    QString sqlName() const;
    /// Nothing if the search path has no schema that exists.
    tl::expected<std::optional<TrackingTable>, EngineError> locatedIn(DatabaseReader &database) const;

    Dialect m_dialect;
    QString m_space;
    QString m_name;
    bool m_exists = false;
};

} // namespace migrascope::golang_migrate
