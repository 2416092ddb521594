#pragma once

#include "models/database/status/status.h"

#include <QSet>

namespace migrascope::database {

/// One catalog, to be held against points of one history. The history leaves a trace in catalogs.
struct Prospect {
    const History &history;
    const Runbook &runbook;
    const Reading &reading;

    Schema expectedAfter(int migration) const { return runbook.expectedAfter(migration).value_or(Schema()); }
    SchemaComparison driftFrom(const Schema &expected) const
    {
        return driftOf(expected, reading.catalog, reading.dialect, runbook);
    }
    /// "7 widen_total".
    QString labelOf(int migration) const;
    /// "after 7 widen_total", or "before the first migration" for -1.
    QString pointText(int migration) const;
};

/// Each change in words that are the same in every comparison that has it. What two drifts share has nothing to do with
/// the difference between their two expectations.
QSet<QString> findingsOf(const SchemaComparison &drift);

/// The points, from -1 on, that the catalog matches, but for tables and objects that the history never has.
QList<int> matchingPoints(const Prospect &prospect);

} // namespace migrascope::database
