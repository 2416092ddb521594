#pragma once

#include "models/schema/dialect.h"

#include <QStringList>

namespace migrascope::ddl {

/// In quotes only if some release of the engine needs them.
QString quoted(Dialect dialect, const QString &name);
QString quoted(Dialect dialect, const QString &space, const QString &name);
/// `(a, "B")`.
QString quotedList(Dialect dialect, const QStringList &names);
QString literal(Dialect dialect, const QString &text);

/// Both MySQL and MariaDB refuse this lower-case word as a name.
bool isReservedInMySql(const QString &word);

} // namespace migrascope::ddl
