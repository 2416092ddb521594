#pragma once

#include "models/database/dry_run/dry_run.h"
#include "tests/support/targets/target.h"

namespace migrascope::testing {

using UrlOptions = QMap<QString, QString>;

/// A history's runbook, tried on a real database of its own.
class Trial {
public:
    Trial(History history, Dialect dialect, UrlOptions options = {});

    Target &database() { return *m_database; }
    const History &history() const { return *m_history; }

    /// What the runbook reads there, as a role that can only read: `applied 1 2; dirty 3`, `untracked; refused`.
    /// If there can be no runbook, why.
    QString record();
    /// The refusal of the latest record().
    const QString &refusal() const { return m_refusal; }

    /// Runs the first migrations for real, as the runbook says. Gives the engine's message, or an empty string.
    QString apply(int count);

    /// A dry run from empty, or on a copy of the database. Both give each migration's outcome, then the error's code
    /// and line, then each surprise: `passed, failed; 42601 at line 2`. If the run cannot be held, why.
    QString fromEmpty(database::DryRunRequest request = {});
    QString onCopy(database::DryRunRequest request = {});

    /// Of the latest run.
    const database::DryRunReport &report() const { return m_report; }
    /// The error and the notes of the statement that failed in it.
    QString failure() const;

private:
    database::Address withOptions(database::Address address) const;
    QString rehearse(database::DryRunRequest request);
    const database::StatementResult *failedStatement() const;

    HistoryPtr m_history;
    Dialect m_dialect;
    UrlOptions m_options;
    std::unique_ptr<Target> m_database;
    QString m_refusal;
    database::DryRunReport m_report;
};

/// What a run gives when this many migrations pass with no surprise.
QString allPassed(int count);

} // namespace migrascope::testing
