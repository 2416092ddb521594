#pragma once

#include "models/history/history.h"
#include "models/schema/ddl/definition/definition.h"

namespace migrascope {

/// A history when some of its migrations have run.
struct Moment {
    HistoryPtr history{};
    /// How many: 0 is before the first.
    int applied = 0;

    static Moment latestOf(const HistoryPtr &history);

    const Schema &schema() const;
    /// "12 add_orders", or "the start".
    QString text() const;
};

/// What differs between two moments, of one history or of two.
struct Comparison {
    Moment from{};
    Moment to{};
    /// They share their ids. Of two histories, `after` has the spelling of `before` wherever only that differed.
    Schema before{};
    Schema after{};
    /// For the definitions of each.
    ddl::Notation beforeNotation{};
    ddl::Notation afterNotation{};
    Changes changes{};
    /// Sentences that say which differences between two histories are not among the changes.
    QStringList setAside{};

    bool isAcrossHistories() const { return from.history != to.history; }
    /// "From 3 users to 12 add_orders", with the names of the histories if there are two.
    QString title() const;
    /// Sentences about the statements that were not analysed, and that may hide changes.
    QStringList doubts() const;
};

/// Within one history it follows identity, forwards or backwards, and costs what differs. Two histories are paired by
/// name, which visits all of both.
Comparison compare(const Moment &from, const Moment &to);

ddl::Notation notationOf(const History &history);
/// An up has an error, so a database may never reach the schemas that replay gives.
bool failsGoingUp(const History &history);

} // namespace migrascope
