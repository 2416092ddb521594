#pragma once

#include "models/database/connection/connection.h"

namespace migrascope::database::postgres {

struct Extension {
    QString name{};
    /// Each may be empty for the default.
    QString schema{};
    QString version{};
    bool cascades = false;
};

/// For a superuser to run in an empty database. It makes the one function that installExtension() calls.
QString extensionInstallerSql();

/// Only a superuser may create it, yet it is known to reach no file, program or network.
bool staysInside(const QString &extension);

/// Creates such an extension for the connection's role, within its transaction.
tl::expected<void, EngineError> installExtension(Connection &connection, const Extension &extension);

/// What the first CREATE EXTENSION of this name in the text asks for, also within a DO block.
std::optional<Extension> extensionAskedFor(const QString &name, const QString &sql);

} // namespace migrascope::database::postgres
