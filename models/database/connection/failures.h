#pragma once

#include "models/database/connection/address.h"

/// The causes and remedies that the engines share. `said` is the engine's own message.
namespace migrascope::database::failures {

Failure wrongPassword(const Address &address);
Failure unknownDatabase(const Address &address);
Failure unknownHost(const Address &address);
Failure nothingListens(const Address &address);
Failure silent(const Address &address);
Failure unreachable(const Address &address, const QString &said);
Failure tlsNotOffered(const Address &address);
Failure tlsDemanded(const Address &address);
Failure untrustedCertificate(const Address &address, const QString &said);
Failure tlsFailed(const Address &address, const QString &said);
Failure notAdmitted(const Address &address, const QString &said);
Failure missingPrivilege(const Address &address, const QString &said);
Failure connectionLost(const Address &address, const QString &said);
Failure refused(const Address &address, const QString &said, const QString &remedy = {});

} // namespace migrascope::database::failures
