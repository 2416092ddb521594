#include "formats/golang_migrate/authoring/numbering.h"

#include "models/source/tr.h"

#include <numeric>
#include <ranges>

namespace migrascope::golang_migrate {
namespace {

/// In seconds, or with three, six or nine digits more.
std::optional<QString> asUnixTime(const QString &highest, const QDateTime &now)
{
    constexpr qsizetype secondsWidth = 10;
    constexpr qint64 earliest = 1'100'000'000;
    const qint64 seconds = highest.left(secondsWidth).toLongLong();
    if (highest.size() % 3 != secondsWidth % 3 || seconds < earliest || seconds > now.addYears(1).toSecsSinceEpoch())
        return std::nullopt;
    return QString::number(now.toMSecsSinceEpoch()).leftJustified(highest.size(), '0', true);
}

/// Digits after the date that are no time of day count that day's migrations.
std::optional<QString> asDate(const QString &highest, const QDateTime &now)
{
    const QString day = "yyyyMMdd";
    if (!highest.startsWith("20") || !QDate::fromString(highest.left(day.size()), day).isValid())
        return std::nullopt;
    const qsizetype rest = highest.size() - day.size();
    const QString time = now.toUTC().toString(day + "HHmmsszzz");
    if (rest == 0 || rest == 4 || rest >= 6)
        return time.leftJustified(highest.size(), '0', true);
    return time.left(day.size()) + QString("1").rightJustified(rest, '0');
}

/// A gap may only be a migration that was removed, so it takes a round number or three equal gaps to make a step.
quint64 stepOf(const Versions &versions)
{
    constexpr qsizetype mostGaps = 3;
    QList<quint64> gaps;
    quint64 later = versions.back().number;
    for (const Version &version : versions | std::views::reverse) {
        if (version.up && version.number != later && gaps.size() < mostGaps)
            gaps << std::exchange(later, version.number) - version.number;
    }
    if (gaps.size() == mostGaps && gaps.count(gaps.first()) == mostGaps)
        return gaps.first();
    quint64 divisor = versions.back().number;
    for (const quint64 gap : std::as_const(gaps))
        divisor = std::gcd(divisor, gap);
    return !gaps.isEmpty() && divisor % 5 == 0 ? divisor : 1;
}

} // namespace

tl::expected<QString, QString> nextVersion(const Versions &versions, const QDateTime &now)
{
    if (versions.empty())
        return QString("000001");
    const quint64 highest = versions.back().number;
    const QString digits = versions.back().firstFile().digits();
    std::optional<QString> time = asUnixTime(digits, now);
    if (!time)
        time = asDate(digits, now);
    const quint64 step = time ? 1 : stepOf(versions);
    if (highest >= highestVersion || step > highestVersion - highest)
        return tl::make_unexpected(Tr::tr("golang-migrate cannot record the version that follows %1").arg(digits));
    const quint64 next = std::max(highest + step, time ? std::min(time->toULongLong(), highestVersion) : 0);
    return QString::number(next).rightJustified(digits.size(), '0');
}

} // namespace migrascope::golang_migrate
