#pragma once

#include "models/database/mysql/stage/stored_objects.h"
#include "models/runbook/query.h"

namespace migrascope::database::mysql {

/// How the rehearsal differs from the real run.
struct Circumstances {
    const Host *host = nullptr;
    /// The rehearsal's, such as "MariaDB 10.11.6".
    QString engine{};
    Settings target{};
    Gaps gaps{};

    bool isMariaDb() const { return engine.startsWith("MariaDB"); }
    /// The migration may have been written for MySQL while this is MariaDB, or the reverse.
    bool mayBeOtherEngine() const { return isMariaDb() ? !target.isMariaDb() : !target.isMySql(); }
};

/// Why a text must not even be sent, as whole sentences; empty if it may be.
QString whyNotSent(const SqlStatement &statement, const QByteArray &text, const Circumstances &circumstances);

/// Why a refusal may be the rehearsal's fault and not the migration's, as whole sentences; empty if it is the
/// migration's.
QString excuseFor(const SqlStatement &statement, const EngineError &error, const Circumstances &circumstances);

} // namespace migrascope::database::mysql
