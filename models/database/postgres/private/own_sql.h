#pragma once

#include "models/database/connection/postgres/postgres_native.h"

/// For the SQL that we write ourselves, as opposed to a migration's.
namespace migrascope::database::postgres::own {

using Rows = QList<QStringList>;

QString name(const QString &identifier);
/// Means the same under any setting of standard_conforming_strings.
QString text(const QString &value);
QString randomHex(int digits);

int majorVersion(const Connection &connection);
bool isInTransaction(const Connection &connection);

Result<> perform(Connection &connection, const QString &sql);
/// One after the other, each in its own transaction.
Result<> performEach(Connection &connection, const QStringList &statements);
Result<Rows> rows(Connection &connection, const QString &sql);
Result<QStringList> column(Connection &connection, const QString &sql);
/// A refusal leaves an open transaction as it was.
tl::expected<void, EngineError> attempt(Connection &connection, const QString &sql);

/// "a, b, c and 7 more".
QString someOf(const QStringList &names);

} // namespace migrascope::database::postgres::own
