#pragma once

#include "models/database/postgres/running/measuring_runner.h"
#include "models/database/postgres/running/rollback/shields.h"
#include "models/database/postgres/running/rollback/time_limits.h"

namespace migrascope::database::postgres {

/// Decides which statements may be sent to the target itself, and prepares it for them.
class TargetGuard {
public:
    TargetGuard(MeasuringRunner &runner, const TimeLimits &limits);

    /// Opens the transaction around the rehearsal.
    Result<> open();
    /// A result stands in for the statement.
    std::optional<Execution> admit(const SqlStatement &statement);
    /// Tells a failure of the migration's from one that only this mode brings about.
    void judge(Execution &failed) const;
    /// After each query, however it ended.
    void review();
    QStringList notes() const;

private:
    std::optional<Execution> checkReach(const SqlStatement &statement);
    Execution skipAnalyze(const SqlStatement &statement);
    Execution unprepared(const EngineError &error) const;

    MeasuringRunner &m_runner;
    Wire &m_wire;
    TimeLimits m_limits;
    Shields m_shields;
    QByteArray m_login;
    QByteArray m_observerProcess;
    bool m_firedTriggers = false;
    bool m_isUnsureOfSequences = false;
};

} // namespace migrascope::database::postgres
