#include "models/items/dry_run_wording.h"

#include "models/items/captions.h"
#include "models/source/tr.h"

#include <QLocale>
#include <QMap>

namespace migrascope {

namespace {

qsizetype strengthOf(const database::TableLock &lock)
{
    static const QStringList weakestFirst{
        "AccessShareLock", "RowShareLock",          "RowExclusiveLock", "ShareUpdateExclusiveLock",
        "ShareLock",       "ShareRowExclusiveLock", "ExclusiveLock",    "AccessExclusiveLock"};
    return weakestFirst.indexOf(lock.mode);
}

} // namespace

Symbol symbolOf(database::Outcome outcome)
{
    switch (outcome) {
    case database::Outcome::Passed:
        return Symbol::Passed;
    case database::Outcome::Failed:
        return Symbol::Error;
    case database::Outcome::NotRehearsable:
        return Symbol::Warning;
    case database::Outcome::NotRun:
        break;
    }
    return Symbol::Skipped;
}

Symbol symbolOf(database::RoundTrip::Verdict verdict)
{
    using enum database::RoundTrip::Verdict;
    switch (verdict) {
    case Restored:
        return Symbol::Passed;
    case Differs:
    case Failed:
        return Symbol::Error;
    case NotRehearsable:
        return Symbol::Warning;
    case NoDown:
        break;
    }
    return Symbol::Skipped;
}

QString wordFor(database::RoundTrip::Verdict verdict)
{
    using enum database::RoundTrip::Verdict;
    switch (verdict) {
    case Restored:
        return Tr::tr("restored");
    case Differs:
        return Tr::tr("differs");
    case Failed:
        return Tr::tr("failed");
    case NotRehearsable:
        return Tr::tr("not rehearsable");
    case NoDown:
        break;
    }
    return Tr::tr("no down");
}

QString wordFor(database::StatementResult::Kind kind)
{
    using Kind = database::StatementResult::Kind;
    if (kind == Kind::Generated)
        return Tr::tr("generated");
    if (kind == Kind::Simulated)
        return Tr::tr("simulated");
    return kind == Kind::Bookkeeping ? Tr::tr("the runner's") : QString();
}

QString gistOf(const QString &sql)
{
    constexpr qsizetype longestGist = 2000;
    QStringView rest = QStringView(sql).trimmed();
    while (rest.startsWith(u"--") || (rest.startsWith(u"/*") && !rest.startsWith(u"/*!"))) {
        const QStringView closer = rest.startsWith(u"--") ? QStringView(u"\n") : QStringView(u"*/");
        const qsizetype end = rest.indexOf(closer, 2);
        if (end < 0)
            break;
        rest = rest.mid(end + closer.size()).trimmed();
    }
    return rest.left(longestGist).toString().simplified();
}

database::Execution totalOf(const QList<database::StatementResult> &statements, database::Outcome outcome)
{
    database::Execution total{.outcome = outcome};
    for (const database::StatementResult &statement : statements) {
        total.milliseconds += statement.execution.milliseconds;
        if (statement.execution.rows)
            total.rows = total.rows.value_or(0) + *statement.execution.rows;
        total.locks << statement.execution.locks;
        total.rewrites << statement.execution.rewrites;
    }
    return total;
}

bool blocksWrites(const database::TableLock &lock)
{
    return strengthOf(lock) >= strengthOf({.mode = "ShareLock"});
}

QString locksText(const QList<database::TableLock> &locks)
{
    QMap<QString, database::TableLock> strongest;
    for (const database::TableLock &lock : locks) {
        if (!strongest.contains(lock.table) || strengthOf(lock) > strengthOf(strongest.value(lock.table)))
            strongest.insert(lock.table, lock);
    }
    std::map<std::pair<qsizetype, QString>, QStringList> tablesByMode;
    for (const database::TableLock &lock : std::as_const(strongest))
        tablesByMode[{-strengthOf(lock), database::lockText(lock)}] << lock.table;
    QStringList parts;
    for (const auto &[mode, tables] : tablesByMode)
        parts << Tr::tr("%1 on %2").arg(mode.second, tables.join(u", "));
    return joinFacts(parts);
}

QString rewritesText(QStringList tables)
{
    tables.removeDuplicates();
    return tables.isEmpty() ? QString() : Tr::tr("Rewrites %1").arg(tables.join(u", "));
}

QString countsText(const RowReport &report)
{
    const QLocale locale;
    return joinFacts(
        {Tr::tr("%1 migrated").arg(locale.toString(report.migrated)),
         report.filteredOut > 0 ? Tr::tr("%1 filtered out").arg(locale.toString(report.filteredOut)) : QString(),
         report.failed > 0 ? Tr::tr("%1 failed").arg(locale.toString(report.failed)) : QString()});
}

Row noticeRow(Symbol symbol, const QString &text, const QString &advice)
{
    return {.cells = {Cell{.text = text, .symbol = symbol, .advice = advice, .tone = toneOf(symbol)}},
            .kind = Row::Kind::Message};
}

} // namespace migrascope
