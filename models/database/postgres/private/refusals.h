#pragma once

#include "models/runbook/database_reader.h"

namespace migrascope::database::postgres {

/// How a rehearsal's database differs from the one that the real runner would meet.
struct Surroundings {
    bool isPrivate = true;
    bool isCopy = false;
    /// The bare names of what the real runner would find, and this connection does not.
    QStringList absent{};
};

/// The name in `role "NAME" does not exist`, for the noun "role". Empty for any other message.
QString missingName(const EngineError &error, const QString &noun);

/// The statement was refused the use of a file, a program or the network.
bool reachesOutside(const EngineError &error);

/// Why this refusal says nothing about the real run, as a sentence. Empty if the real run would be refused too.
QString whyNotRehearsable(const EngineError &error, const Surroundings &surroundings);

} // namespace migrascope::database::postgres
