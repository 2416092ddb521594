#pragma once

#include "models/schema/table.h"

/// When two spellings mean the same. Types and expressions may be those of any engine or format.
namespace migrascope {

/// As far as the two engines can tell them apart: SQLite has one width of integer, and keeps as text or numbers what
/// it has no type for.
bool isCounterpart(const QString &type, bool isSqlite, const QString &other, bool isOtherSqlite);

/// Of two declared types in SQLite, such as `int` and `INTEGER`.
bool isSqliteAlias(const QString &type, const QString &other);

/// Equal for defaults, checks and queries that differ only in casts, brackets, quotes, case, or the names of the clock
/// and of truth.
QString gistAcrossEngines(const QString &expression);

} // namespace migrascope
