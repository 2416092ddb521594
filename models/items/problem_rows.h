#pragma once

#include "models/items/row.h"

namespace migrascope {

class Databases;

/// Pending: what the database of the selected history is still to get.
enum class ProblemScope { Selection, Pending, History, All };

struct ProblemFilter {
    ProblemScope scope = ProblemScope::History;
    QList<Severity> severities{Severity::Error, Severity::Warning, Severity::Note};
    QString text{};
};

struct ProblemReport {
    /// The gravest first. Their columns are problemHeaders().
    Rows rows{};
    /// Of all in scope, whatever the other filters hide.
    DiagnosticCounts counts{};
};

QStringList problemHeaders();

/// What the scope makes of the selection: whole histories, or runs of migrations in both directions.
QList<Selection> inScope(const Outlines &outlines, const Selection &selection, ProblemScope scope,
                         const Databases *databases = nullptr);

ProblemReport problemReport(const Outlines &outlines, const Selection &selection, const ProblemFilter &filter,
                            const Databases *databases = nullptr);

/// A problem as it stands among the changes of `selection`.
Row problemMessage(const Selection &selection, const Problem &problem);

} // namespace migrascope
