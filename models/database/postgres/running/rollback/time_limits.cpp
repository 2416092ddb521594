#include "models/database/postgres/running/rollback/time_limits.h"

namespace migrascope::database::postgres {
namespace {

/// The server's own time-outs get this long to act first, and so does our interrupt.
constexpr int marginMilliseconds = 300;
constexpr int lookMilliseconds = 100;

/// From `250ms` or `2s`. 0 for no limit, and for minutes and more.
int millisecondsIn(const QString &setting)
{
    return setting.endsWith("ms")  ? setting.chopped(2).toInt()
           : setting.endsWith('s') ? setting.chopped(1).toInt() * 1000
                                   : 0;
}

} // namespace

std::optional<EngineError> TimeLimits::impose(Wire &wire) const
{
    const Reply now = wire.command("SHOW lock_timeout; SHOW statement_timeout");
    if (now.error)
        return now.error;
    const auto lowest = [&](int row, int limit) {
        const int own = millisecondsIn(now.rows[row][0]);
        return QByteArray::number(own > 0 ? std::min(own, limit) : limit);
    };
    // A client that was killed, or whose machine has gone, must not keep its locks.
    const Reply set = wire.command("SET lock_timeout = " + lowest(0, lockMilliseconds) +
                                   "; SET statement_timeout = " + lowest(1, statementMilliseconds) +
                                   "; SET idle_in_transaction_session_timeout = '30s'");
    // Before 14, and on some systems, the server cannot check on its client while a statement runs.
    if (!set.error && wire.serverMajor() >= 14 &&
        wire.command("SAVEPOINT migrascope_limits; SET client_connection_check_interval = 250;"
                     "RELEASE migrascope_limits")
            .error)
        return wire.command("ROLLBACK TO migrascope_limits; RELEASE migrascope_limits").error;
    return set.error;
}

Wire::Tick TimeLimits::watchdog(Wire &wire, Wire &observer, const QByteArray &process) const
{
    struct Times {
        qint64 looked = 0;
        qint64 seenWorking = 0;
        qint64 interrupted = -1;
    };
    return [limits = *this, &wire, &observer, process, times = Times()](qint64 elapsed) mutable {
        if (times.interrupted >= 0) {
            if (elapsed - times.interrupted > marginMilliseconds)
                wire.abandon();
            return;
        }
        if (elapsed - times.looked < lookMilliseconds)
            return;
        times.looked = elapsed;
        const Reply state = observer.ask("SELECT wait_event_type FROM pg_stat_get_activity(" + process + ')');
        if (state.rows.value(0).value(0) != u"Lock")
            times.seenWorking = elapsed;
        if (elapsed - times.seenWorking > limits.lockMilliseconds + marginMilliseconds ||
            elapsed > limits.statementMilliseconds + marginMilliseconds) {
            times.interrupted = elapsed;
            wire.interrupt();
        }
    };
}

} // namespace migrascope::database::postgres
