#pragma once

#include "formats/depot/runbook/row_run.h"
#include "formats/depot/runbook/stand_in.h"

#include <map>

namespace migrascope::depot {

/// Raw SQL runs after the deployment, so it must not meet the deployed tables of schemas that change. Those get
/// stand-ins with the migrated rows, and so do all where there is no database.
class RawSqlRehearsal {
public:
    RawSqlRehearsal(const History &history, const Rollout &rollout, const RowSupply &supply);

    /// The schema changes in this run. The result takes its new rows; it is null if no SQL will read them.
    StandIn *change(const Definition &definition);
    Actions actionsOf(const RawSql &raw);

private:
    QString whyNotTried(const RawSql &raw) const;
    /// The error is whole sentences.
    tl::expected<QString, QString> tableFor(const QString &schema) const;
    Actions standInsFor(const RawSql &raw);

    const Definitions &m_definitions;
    const RowSupply &m_supply;
    /// The schemas that SQL which can run here names.
    QSet<QString> m_named;
    std::map<QString, StandIn> m_changed;
    QSet<QString> m_made;
    bool m_hasPassedOver = false;
};

} // namespace migrascope::depot
