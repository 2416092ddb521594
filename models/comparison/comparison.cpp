#include "models/comparison/comparison.h"

#include "models/comparison/reconciling.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope {

Moment Moment::latestOf(const HistoryPtr &history)
{
    return {history, static_cast<int>(history->migrations.size())};
}

const Schema &Moment::schema() const
{
    return applied == 0 ? history->initial : history->migrations.at(applied - 1).after();
}

QString Moment::text() const
{
    if (applied == 0)
        return Tr::tr("the start");
    const Migration &migration = history->migrations.at(applied - 1);
    return QString(migration.id + ' ' + migration.name).trimmed();
}

QString Comparison::title() const
{
    if (!isAcrossHistories())
        return Tr::tr("From %1 to %2").arg(from.text(), to.text());
    // Names are unique only within a workspace.
    const bool haveOneName = from.history->name == to.history->name;
    const auto side = [&](const Moment &moment) {
        return Tr::tr("%1 at %2").arg(haveOneName ? moment.history->path : moment.history->name, moment.text());
    };
    return Tr::tr("From %1 to %2").arg(side(from), side(to));
}

QStringList Comparison::doubts() const
{
    const QList<Doubt> &first = from.schema().doubts();
    const QList<Doubt> &second = to.schema().doubts();
    QList<Doubt> all = first + second;
    if (!isAcrossHistories()) {
        // An earlier doubt is on both sides. One about everything is the last to be recorded, so it stands for more.
        const QList<Doubt> &later = from.applied < to.applied ? second : first;
        const qsizetype shared = std::min(first.size(), second.size());
        const bool hidesLater = shared > 0 && later.at(shared - 1).names.isEmpty() && from.applied != to.applied;
        all = later.mid(hidesLater ? shared - 1 : shared);
    }
    QStringList sentences;
    for (const Doubt &doubt : std::as_const(all)) {
        sentences << Tr::tr("%1, line %2, could not be analysed, so changes may be missing.")
                         .arg(doubt.cause.isValid() ? doubt.cause.file->fileName() : QString(),
                              QString::number(doubt.cause.start().line));
    }
    sentences.removeDuplicates();
    return sentences;
}

Comparison compare(const Moment &from, const Moment &to)
{
    Comparison comparison{.from = from,
                          .to = to,
                          .before = from.schema(),
                          .after = to.schema(),
                          .beforeNotation = notationOf(*from.history),
                          .afterNotation = notationOf(*to.history)};
    if (comparison.isAcrossHistories())
        reconcile(comparison);
    reconcileSqliteTypes(comparison);
    comparison.changes = diff(comparison.before, comparison.after);
    return comparison;
}

bool failsGoingUp(const History &history)
{
    return std::ranges::any_of(history.diagnostics, [](const Diagnostic &each) {
        return each.severity == Severity::Error && each.direction != Direction::Down;
    });
}

ddl::Notation notationOf(const History &history)
{
    if (!history.dialect)
        return {.isNeutral = true};
    return {.dialect = history.dialect->dialect, .isNeutral = history.formatId == u"rorm"};
}

} // namespace migrascope
