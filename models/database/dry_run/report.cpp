#include "models/database/dry_run/report.h"

#include "models/source/tr.h"

#include <QLocale>
#include <QRegularExpression>

namespace migrascope::database {
namespace {

using Verdict = RoundTrip::Verdict;

int countOf(const QList<MigrationResult> &migrations, std::initializer_list<Verdict> verdicts)
{
    return static_cast<int>(std::ranges::count_if(migrations, [&](const MigrationResult &result) {
        return result.roundTrip && std::ranges::count(verdicts, result.roundTrip->verdict) > 0;
    }));
}

/// For a run that went on after a migration which did not pass.
QString tallyOf(const QList<MigrationResult> &migrations)
{
    const auto countWith = [&](Outcome outcome) {
        return static_cast<int>(std::ranges::count_if(migrations, [&](const MigrationResult &result) {
            return result.outcome == outcome && !result.isPassedOver;
        }));
    };
    QStringList parts;
    if (const int failed = countWith(Outcome::Failed); failed > 0)
        parts << Tr::tr("%n migration(s) failed", nullptr, failed);
    if (const int untried = countWith(Outcome::NotRehearsable); untried > 0)
        parts << Tr::tr("%n migration(s) cannot be rehearsed", nullptr, untried);
    parts << Tr::tr("%1 passed").arg(countWith(Outcome::Passed));
    return parts.join(", ");
}

QString verdictOnUps(const DryRunReport &report)
{
    const int passed =
        static_cast<int>(std::ranges::count(report.migrations, Outcome::Passed, &MigrationResult::outcome));
    const auto stop = std::ranges::find_if_not(report.migrations, &MigrationResult::letsRunGoOn);
    if (stop == report.migrations.end() && !report.wasCancelled)
        return report.migrations.isEmpty() ? Tr::tr("No migration is pending")
                                           : Tr::tr("%n migration(s) passed", nullptr, passed);
    const auto hasRun = [](const MigrationResult &result) { return result.outcome != Outcome::NotRun; };
    if (!report.wasCancelled && std::any_of(std::next(stop), report.migrations.end(), hasRun))
        return tallyOf(report.migrations);
    QString cause = Tr::tr("Cancelled");
    if (stop != report.migrations.end() && stop->outcome != Outcome::NotRun) {
        cause = (stop->outcome == Outcome::Failed ? Tr::tr("Migration %1 failed")
                                                  : Tr::tr("Migration %1 cannot be rehearsed"))
                    .arg(report.history->migrations[stop->migration].id);
    }
    return passed == 0 ? cause : Tr::tr("%1, after %n migration(s) passed", nullptr, passed).arg(cause);
}

} // namespace

double MigrationResult::milliseconds() const
{
    double total = 0;
    for (const StatementResult &statement : statements)
        total += statement.execution.milliseconds;
    return total;
}

bool DryRunReport::hasNoFailure() const
{
    return std::ranges::count(migrations, Outcome::Failed, &MigrationResult::outcome) == 0 &&
           countOf(migrations, {Verdict::Differs, Verdict::Failed}) == 0;
}

QStringList DryRunReport::notesAndCaveats() const
{
    QStringList all = notes + result.caveats + (surprise ? surprise->caveats : QStringList());
    all.removeDuplicates();
    return all;
}

bool DryRunReport::isOk() const
{
    return !wasCancelled && std::ranges::all_of(migrations, &MigrationResult::letsRunGoOn) &&
           countOf(migrations, {Verdict::Differs, Verdict::Failed, Verdict::NotRehearsable}) == 0;
}

QString DryRunReport::verdict() const
{
    QStringList parts{verdictOnUps(*this)};
    if (const auto others = std::ranges::count_if(migrations, &MigrationResult::isPassedOver); others > 0)
        parts << Tr::tr("%n with steps not tried here", nullptr, static_cast<int>(others));
    if (const int broken = countOf(migrations, {Verdict::Differs, Verdict::Failed}); broken > 0)
        parts << Tr::tr("%n down(s) broken", nullptr, broken);
    if (const int untried = countOf(migrations, {Verdict::NotRehearsable}); untried > 0)
        parts << Tr::tr("%n round trip(s) not rehearsable", nullptr, untried);
    return parts.join("; ");
}

QString DryRunReport::setting() const
{
    return mode == Mode::Scratch ? Tr::tr("from empty in %1").arg(engine)
           : mode == Mode::Copy  ? Tr::tr("on a copy of %1 in %2").arg(target, engine)
                                 : Tr::tr("on %1 in %2, rolled back").arg(target, engine);
}

QString modeId(Mode mode)
{
    return QStringList{"scratch", "copy", "rollback"}.at(static_cast<int>(mode));
}

QString outcomeId(Outcome outcome)
{
    return QStringList{"passed", "failed", "not-rehearsable", "not-run"}.at(static_cast<int>(outcome));
}

QString verdictId(RoundTrip::Verdict verdict)
{
    return QStringList{"restored", "differs", "failed", "no-down", "not-rehearsable"}.at(static_cast<int>(verdict));
}

QString outcomeText(Outcome outcome)
{
    return QStringList{Tr::tr("passed"), Tr::tr("failed"), Tr::tr("not rehearsable"), Tr::tr("not run")}.at(
        static_cast<int>(outcome));
}

QString durationText(double milliseconds)
{
    const QLocale locale;
    if (milliseconds < 999.5)
        return Tr::tr("%1 ms").arg(locale.toString(milliseconds, 'f', milliseconds < 9.95 ? 1 : 0));
    if (milliseconds < 59'950)
        return Tr::tr("%1 s").arg(locale.toString(milliseconds / 1000, 'f', 1));
    const qint64 seconds = qRound64(milliseconds / 1000);
    return Tr::tr("%1 min %2 s").arg(seconds / 60).arg(seconds % 60);
}

QString valueText(const QVariant &value)
{
    if (value.isNull())
        return "NULL";
    return value.typeId() == QMetaType::QByteArray ? "\\x" + QString::fromLatin1(value.toByteArray().toHex())
                                                   : value.toString();
}

QString lockText(const TableLock &lock)
{
    static const QRegularExpression wordBoundary("(?<=[a-z])(?=[A-Z])");
    QStringList words = lock.mode.split(wordBoundary);
    words.removeAll(u"Lock");
    return words.join(' ').toUpper();
}

} // namespace migrascope::database
