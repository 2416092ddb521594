#pragma once

#include "models/database/stage_request.h"
#include "models/database/status/drift.h"

namespace migrascope::database {

/// The rows that stand in the way of a new constraint.
struct Offenders {
    /// "3 rows of orders have NULL in customer_id".
    QString summary{};
    qint64 count = 0;
    /// The first few.
    ResultSet sample{};
    /// Finds them all.
    QString query{};
};

struct StatementResult {
    enum class Kind { Written, Generated, Bookkeeping, Simulated, Rows };

    Kind kind = Kind::Written;
    /// The statement, or a summary of a step that is not SQL.
    QString sql{};
    Span span{};
    Execution execution{};
    /// As exactly as the engine tells.
    Span errorSpan{};
    std::optional<Offenders> offenders{};
    std::optional<RowReport> rowReport{};
};

struct RoundTrip {
    enum class Verdict { Restored, Differs, Failed, NoDown, NotRehearsable };

    Verdict verdict = Verdict::NoDown;
    /// One sentence.
    QString summary{};
    QList<StatementResult> down{};
    QList<StatementResult> upAgain{};
    /// For Differs: from what should be there to what is.
    SchemaComparison difference{};
};

struct MigrationResult {
    /// An index into the history.
    int migration = 0;
    Outcome outcome = Outcome::NotRun;
    QList<StatementResult> statements{};
    std::optional<RoundTrip> roundTrip{};
    /// It is NotRehearsable only for a step that is meant for another engine, and the run went on.
    bool isPassedOver = false;

    bool letsRunGoOn() const { return outcome == Outcome::Passed || isPassedOver; }
    double milliseconds() const;
};

struct DryRunReport {
    /// With the unsaved text that was rehearsed.
    HistoryPtr history{};
    QString engine{};
    Dialect dialect = Dialect::Sqlite;
    Mode mode = Mode::Scratch;
    /// The target's label; empty for Scratch.
    QString target{};
    /// The pending ones, in order.
    QList<MigrationResult> migrations{};
    /// What limits the meaning of a pass, in whole sentences: no rows, a projection.
    QStringList notes{};
    /// From the catalog before the run to that after it.
    SchemaComparison result{};
    /// From what replay predicted to what resulted, less what differed before the run. Absent if not all passed.
    std::optional<SchemaComparison> surprise{};
    /// The migrations that it did not finish are NotRun.
    bool wasCancelled = false;

    /// No migration and no round trip failed or differed.
    bool hasNoFailure() const;
    /// That, and all ran to their end.
    bool isOk() const;
    /// With what the comparisons of the schemas had to leave out.
    QStringList notesAndCaveats() const;
    /// One line: "3 migrations passed".
    QString verdict() const;
    /// "on a copy of shop in PostgreSQL 15.18".
    QString setting() const;
};

/// As scripts see them.
QString modeId(Mode mode);
QString outcomeId(Outcome outcome);
QString verdictId(RoundTrip::Verdict verdict);
/// As people do, in lower case.
QString outcomeText(Outcome outcome);
QString durationText(double milliseconds);
/// `NULL`, `\x00ff`, or the value as text.
QString valueText(const QVariant &value);
/// "ACCESS EXCLUSIVE".
QString lockText(const TableLock &lock);

} // namespace migrascope::database
