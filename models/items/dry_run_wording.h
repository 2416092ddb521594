#pragma once

#include "models/database/dry_run/report.h"
#include "models/items/row.h"

namespace migrascope {

Symbol symbolOf(database::Outcome outcome);
Symbol symbolOf(database::RoundTrip::Verdict verdict);
/// In lower case.
QString wordFor(database::RoundTrip::Verdict verdict);
/// "generated", "simulated"; empty for what stands in a file.
QString wordFor(database::StatementResult::Kind kind);

/// The start of a statement on one line, without the comments before it.
QString gistOf(const QString &sql);

/// What some statements took together.
database::Execution totalOf(const QList<database::StatementResult> &statements, database::Outcome outcome);
bool blocksWrites(const database::TableLock &lock);
/// "ACCESS EXCLUSIVE on orders, products · SHARE on customers": the strongest first, and each table once.
QString locksText(const QList<database::TableLock> &locks);
/// "Rewrites orders".
QString rewritesText(QStringList tables);
/// "12 migrated · 1 filtered out · 2 failed".
QString countsText(const RowReport &report);

/// A tinted paragraph across all columns.
Row noticeRow(Symbol symbol, const QString &text, const QString &advice = {});

} // namespace migrascope
