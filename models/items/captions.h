#pragma once

#include "models/items/cell.h"
#include "models/items/selection.h"

namespace migrascope {

/// Something that a page says above its contents.
struct Notice {
    Symbol symbol = Symbol::Note;
    QString text{};
    /// Where it leads, if anywhere.
    Span span{};
};

/// "a · b", leaving out the empty ones.
QString joinFacts(QStringList facts);

/// "Hasura (config v3)".
QString formatCaption(const History &history);

/// The id, or just the day and minute where it is an ISO time.
QString shortId(const Migration &migration);

/// The history's name, the two ends of a range, the migration's label, or the step's summary.
QString titleOf(const Selection &selection);

/// Where the selection stands: "Step 2 of 3 in 7 widen_total", "Migration 7 of 10 in shop".
QString positionOf(const Selection &selection);

/// "2_b.up.sql:4". A file that was not read has no line.
QString locationOf(const Span &span);
/// The same with the whole path.
QString fullLocationOf(const Span &span);

/// Its name, after the folder that tells it from a namesake among `others`: "deployed/…/Visit.yml".
QString distinctName(const SourceFile &file, const QList<SourceFilePtr> &others);

/// "2 tables · 1 view".
QString contentsOf(const Schema &schema);

/// "2 histories · 31 migrations · 1 warning".
QString summaryOf(const Outlines &outlines);

std::optional<Notice> uncertaintyNotice(const Schema &schema);
std::optional<Notice> skipNotice(const Migration &migration);
std::optional<Notice> hashNotice(const Migration &migration);

} // namespace migrascope
