#pragma once

#include "formats/settings/settings.h"
#include "formats/sql/sql.h"

namespace migrascope::golang_migrate {

struct PreparedFile {
    SourceFilePtr file{};
    /// What the driver sends, one after the other.
    std::vector<sql::ParsedSqlPtr> queries{};
};

/// How golang-migrate's driver for one engine sends a file.
class Runner {
public:
    Runner(Dialect dialect, Settings settings) : m_dialect(dialect), m_settings(std::move(settings)) {}

    /// Safe on any thread.
    PreparedFile prepare(const SourceFilePtr &file) const;
    Script run(const PreparedFile &prepared, sql::Session &session, Replay replay) const;

    /// What is there before the first migration: the provided schemas, and the tracking table if a file names it.
    Schema initialSchema(const QList<SourceFilePtr> &files, sql::Session &session) const;

private:
    Dialect m_dialect;
    Settings m_settings;
};

} // namespace migrascope::golang_migrate
