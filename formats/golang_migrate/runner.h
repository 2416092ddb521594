#pragma once

#include "formats/settings/settings.h"
#include "formats/sql/sql.h"

namespace migrascope::golang_migrate {

struct PreparedFile {
    SourceFilePtr file{};
    /// What the driver sends, one after the other.
    std::vector<sql::ParsedSqlPtr> queries{};
    bool namesTrackingTable = false;
};

/// `sqlName` is quoted already.
QString trackingTableSql(Dialect dialect, const QString &sqlName);

/// How golang-migrate's driver for one engine sends a file.
class Runner {
public:
    Runner(Dialect dialect, Settings settings) : m_dialect(dialect), m_settings(std::move(settings)) {}

    Dialect dialect() const { return m_dialect; }
    bool cutsAtSemicolons() const { return m_dialect == Dialect::Postgres && m_settings.multiStatement; }
    bool wrapsInTransaction() const { return m_dialect == Dialect::Sqlite && !m_settings.noTransactionWrap; }
    /// Differs between two runners that could treat a file differently.
    QString setUp() const;

    /// The parts of a file that each go as one query.
    QList<Span> piecesOf(const SourceFilePtr &file) const;
    bool namesTrackingTable(const SourceFilePtr &file) const;

    /// Safe on any thread.
    PreparedFile prepare(const SourceFilePtr &file) const;
    Script run(const PreparedFile &prepared, sql::Session &session, Replay replay) const;

    /// What is there before the first migration: the provided schemas, and perhaps the tracking table.
    Schema initialSchema(bool withTrackingTable, sql::Session &session) const;

private:
    Dialect m_dialect;
    Settings m_settings;
};

} // namespace migrascope::golang_migrate
