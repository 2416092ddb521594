#include "models/items/dry_run_data_rows.h"

#include "models/items/captions.h"
#include "models/items/dry_run_wording.h"
#include "models/items/text_difference.h"
#include "models/source/tr.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QLocale>

namespace migrascope {

namespace {

constexpr qsizetype mostReportedRowsShown = 1000;

Cell databaseValueCell(const QVariant &value)
{
    return {database::valueText(value), value.isNull() ? Cell::Style::Muted : Cell::Style::Plain};
}

/// As JSON, so that "1" is not taken for 1. A field that is absent has no text.
Cell fieldValueCell(const QJsonValue &value)
{
    if (value.isUndefined())
        return {};
    const QByteArray wrapped = QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact);
    return {QString::fromUtf8(wrapped.mid(1, wrapped.size() - 2)), Cell::Style::Code};
}

Row migratedFieldRow(const QString &name, const QJsonValue &old, const QJsonValue &made)
{
    Cell before = fieldValueCell(old);
    Cell after = fieldValueCell(made);
    if (old == made)
        return {.cells = {Cell{name, Cell::Style::Plain, Symbol::Column}, before, after}};
    Verb verb = old.isUndefined() ? Verb::Add : Verb::Alter;
    if (made.isUndefined())
        verb = Verb::Drop;
    before.tone = verb == Verb::Add ? Tone::Neutral : Tone::Removed;
    after.tone = verb == Verb::Drop ? Tone::Neutral : Tone::Good;
    if (verb == Verb::Alter)
        markDifferences(before, after);
    return {.cells = {Cell{name, Cell::Style::Plain, symbolOf(verb)}, before, after}, .meaning = wordFor(verb)};
}

Row reportedRow(const RowReport::Row &one, const QStringList &columns, const Selection &selection)
{
    using Fate = RowReport::Row::Fate;
    Cell title{Tr::tr("Row %1").arg(one.number), Cell::Style::Strong, Symbol::Passed, Tr::tr("migrated")};
    Rows children;
    if (one.fate == Fate::FilteredOut) {
        title.symbol = Symbol::Skipped;
        title.note = Tr::tr("filtered out");
    } else if (one.fate == Fate::Failed) {
        title.symbol = Symbol::Error;
        title.note = Tr::tr("failed");
        children << noticeRow(Symbol::Error, one.error, locationOf(one.errorSpan));
        children.last().link = {selection, one.errorSpan};
    }
    QStringList names = columns + one.before.keys() + one.after.keys();
    names.removeDuplicates();
    for (const QString &name : std::as_const(names)) {
        const QJsonValue before = one.before.value(name);
        const QJsonValue after = one.after.value(name);
        if (one.fate == Fate::Migrated && !(before.isUndefined() && after.isUndefined()))
            children << migratedFieldRow(name, before, after);
        else if (!before.isUndefined())
            children << Row{.cells = {Cell{name, Cell::Style::Plain, Symbol::Column}, fieldValueCell(before), Cell()}};
    }
    return {.cells = {title}, .kind = Row::Kind::Heading, .link = {selection, one.errorSpan}, .children = children};
}

} // namespace

Rows resultSetRows(const ResultSet &result)
{
    Rows rows;
    for (const QVariantList &values : result.rows) {
        Row &row = rows.emplace_back();
        for (const QVariant &value : values)
            row.cells << databaseValueCell(value);
    }
    return rows;
}

QStringList rowReportHeaders()
{
    return {Tr::tr("Field"), Tr::tr("Before"), Tr::tr("After")};
}

Rows rowReportRows(const RowReport &report, const Selection &selection)
{
    const QStringList columns = report.sourceColumns + report.targetColumns;
    Rows rows;
    for (const bool wantsFailed : {true, false}) {
        for (const RowReport::Row &one : report.rows) {
            if (rows.size() < mostReportedRowsShown && (one.fate == RowReport::Row::Fate::Failed) == wantsFailed)
                rows << reportedRow(one, columns, selection);
        }
    }
    const qint64 total = report.migrated + report.filteredOut + report.failed;
    QString shown;
    if (rows.size() < total)
        shown = Tr::tr("%1 of %2 shown").arg(QLocale().toString(rows.size()), QLocale().toString(total));
    rows.prepend(noticeRow(report.failed > 0 ? Symbol::Error : Symbol::Note, countsText(report),
                           joinFacts({report.origin, shown})));
    return rows;
}

} // namespace migrascope
