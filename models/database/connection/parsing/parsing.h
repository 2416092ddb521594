#pragma once

#include "models/database/connection/address.h"

/// No failure here quotes the text, since any part of a malformed URL may be part of its password.
namespace migrascope::database::parsing {

using Options = QList<std::pair<QString, QString>>;

/// What follows `postgres://` or `mysql://`.
Result<Address> serverUrl(Dialect dialect, const QString &rest);
/// `user:password@tcp(host:port)/database`, as Go's MySQL driver takes it.
bool isGoDsn(const QString &text);
Result<Address> goDsn(const QString &text);
/// What follows `sqlite://`.
Result<Address> sqliteUrl(const QString &rest);
/// libpq's `host=... dbname=...`.
Result<Address> keywordString(const QString &text);
Result<Address> rormConfiguration(const QString &path);

/// Sets the fields that options stand for, in any driver's spelling, and keeps the others as options.
Result<Address> withOptions(Address address, const Options &options);
Result<int> portIn(const QString &text);

} // namespace migrascope::database::parsing
