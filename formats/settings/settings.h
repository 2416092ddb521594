#pragma once

#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope {

/// The contents of `migrascope.toml`.
struct Settings {
    std::optional<Dialect> dialect{};
    /// PostgreSQL schemas that the database comes with, such as a host's `auth`.
    QStringList providedSchemas{};
    /// golang-migrate's options of the same names.
    QString migrationsTable = "schema_migrations";
    bool multiStatement = false;
    bool noTransactionWrap = false;
    /// Hasura's `--no-transaction` and `--per-migration-transaction`.
    bool noTransaction = false;
    bool perMigrationTransaction = false;
};

/// Reads the nearest `migrascope.toml` in or above `folder`. What is wrong in it is reported and left at its default.
Settings readSettings(const QString &folder, const LoadContext &context, Diagnostics &sink);

/// The dialect that the user has named, by an option or else in the settings.
std::optional<DialectChoice> namedDialect(const Settings &settings, const LoadContext &context);

/// The provided schemas, as namespaces whose contents are never reported missing.
Schema providedSchema(const Settings &settings);

} // namespace migrascope
