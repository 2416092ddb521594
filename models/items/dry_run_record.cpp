#include "models/items/dry_run_record.h"

#include "models/history/reloading.h"
#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope {

namespace {

bool hasSameTexts(const History &one, const History &other)
{
    const QHash<QString, SourceFilePtr> files = filesOf(one);
    const QHash<QString, SourceFilePtr> others = filesOf(other);
    return files.size() == others.size() && std::ranges::all_of(files, [&](const SourceFilePtr &file) {
               const SourceFilePtr same = others.value(file->path());
               return same && (same == file || same->text() == file->text());
           });
}

std::optional<Dialect> chosenDialectOf(const History &history)
{
    return history.dialect ? std::optional(history.dialect->dialect) : std::nullopt;
}

bool reportsRows(const database::MigrationResult &result)
{
    return std::ranges::any_of(result.statements,
                               [](const auto &statement) { return statement.rowReport.has_value(); });
}

QString whereItRan(const DryRunRecord &record)
{
    if (!record.request.target && !record.request.rowsFolder.isEmpty())
        return Tr::tr("Rows from %1").arg(QFileInfo(record.request.rowsFolder).fileName());
    if (!record.request.target && std::ranges::any_of(record.report.migrations, reportsRows))
        return Tr::tr("No database");
    if (!record.request.target)
        return Tr::tr("From empty");
    if (record.request.rollsBack)
        return Tr::tr("Rolled back on %1").arg(record.targetName);
    const bool hasRows = record.request.data != database::DataChoice::None;
    return (hasRows ? Tr::tr("Copy of %1") : Tr::tr("Copy of %1 without rows")).arg(record.targetName);
}

} // namespace

Notice verdictOf(const DryRunRecord &record)
{
    const database::DryRunReport &report = record.report;
    if (record.failure && record.failure->kind == database::Failure::Kind::Cancelled)
        return {Symbol::Skipped, Tr::tr("The dry run was cancelled")};
    if (record.failure)
        return {Symbol::Error, Tr::tr("The dry run could not be finished")};
    if (!report.hasNoFailure())
        return {Symbol::Error, report.verdict()};
    if (report.wasCancelled)
        return {Symbol::Skipped, report.verdict()};
    if (!report.isOk())
        return {Symbol::Warning, report.verdict()};
    return {report.migrations.isEmpty() ? Symbol::Note : Symbol::Passed, report.verdict()};
}

QString circumstancesOf(const DryRunRecord &record)
{
    double milliseconds = 0;
    for (const database::MigrationResult &result : record.report.migrations)
        milliseconds += result.milliseconds();
    return joinFacts({record.hasUnsavedText ? Tr::tr("With unsaved edits") : QString(), whereItRan(record),
                      record.report.engine, milliseconds > 0 ? database::durationText(milliseconds) : QString()});
}

std::optional<Notice> stalenessOf(const DryRunRecord &record, const Outline &now,
                                  const std::optional<database::Address> &target)
{
    const History &rehearsed = record.outline->history();
    if (record.outline.get() != &now) {
        if (!hasSameTexts(rehearsed, now.history()))
            return Notice{Symbol::Warning, Tr::tr("The history has been edited since this dry run. Run it again.")};
        if (chosenDialectOf(rehearsed) != chosenDialectOf(now.history()))
            return Notice{Symbol::Warning, Tr::tr("The dialect has changed since this dry run. Run it again.")};
    }
    if (target && target != record.request.target)
        return Notice{Symbol::Warning, Tr::tr("This dry run was not made against the database that is connected now.")};
    return std::nullopt;
}

} // namespace migrascope
