#pragma once

#include "models/items/dry_run_record.h"
#include "models/items/row.h"

namespace migrascope {

/// What a row of results stands for. The pointers are into the record, and hold until it grows.
struct DryRunSubject {
    const database::MigrationResult *migration = nullptr;
    /// At most one of these two.
    const database::StatementResult *statement = nullptr;
    const database::RoundTrip *roundTrip = nullptr;
};

/// The results of one run as a tree: its notes, then each migration with its statements and its round trip.
/// The `object` of a row is its key here, which stays the same as the run goes on.
class DryRunRows {
public:
    enum Column { Statement, Result, Time, RowCount, Locks, Source };
    static QStringList headers();

    /// While one run goes on, only its new results cost work.
    void update(const DryRunRecordPtr &record);

    Rows rows() const;
    /// Only those that failed, differ or could not be tried, under their parents.
    Rows troubledRows() const;
    /// A row that stands for several things gives the one that needs attention, if any does.
    DryRunSubject subjectOf(const Row &row) const;
    /// The first failure; else the first bad round trip; else the first report on rows; else 0.
    ObjectId mostTellingKey() const;

private:
    enum class Part { Migration, Up, RoundTrip, Down, UpAgain };
    enum class Interest { None, PassedOver, Rows, RoundTrip, Untried, Failure };

    struct Entry {
        int result = 0;
        Part part = Part::Migration;
        int statement = 0;
        Interest interest = Interest::None;
        /// The key of the row, this or one below it, that has that interest.
        ObjectId telling = 0;
    };

    Row migrationRow(int result);
    Row roundTripRow(int result);
    Rows statementRows(const QList<database::StatementResult> &statements, int result, Part part);
    void enter(Row &row, Entry entry);

    DryRunRecordPtr m_record;
    bool m_isOver = false;
    Rows m_migrations;
    QList<Entry> m_entries;
};

} // namespace migrascope
