#pragma once

#include "models/database/dry_run/offenders.h"

namespace migrascope::database {

/// What became of some actions.
struct Performance {
    /// That of the first statement which did not pass.
    Outcome outcome = Outcome::Passed;
    QList<StatementResult> statements{};
    /// A step was not tried, which did not stop the others.
    bool passedOverStep = false;

    /// Why it stopped, as one line. Empty if it did not.
    QString problem() const;
};

/// Carries out a runbook's actions on a stage.
class Performer {
public:
    /// Gets a statement's span, and is asked only after a violation.
    using IntentAt = std::function<Intent(const Span &)>;

    Performer(Stage &stage, Cancellation &cancellation) : m_stage(stage), m_cancellation(cancellation) {}

    /// What follows the first action that does not pass is listed as NotRun.
    Result<Performance> perform(const Actions &actions, const IntentAt &intentAt = {});

private:
    using Results = Result<QList<StatementResult>>;

    Results perform(const Query &query, bool runs, const IntentAt &intentAt);
    static Results perform(const Simulation &simulation, bool runs, const IntentAt &intentAt);
    static Results perform(const Obstacle &obstacle, bool runs, const IntentAt &intentAt);
    Results perform(const RowWork &work, bool runs, const IntentAt &intentAt);

    Stage &m_stage;
    Cancellation &m_cancellation;
};

} // namespace migrascope::database
