#include "models/items/changes_query.h"

#include "models/items/captions.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope {

namespace {

/// Migrations, steps, changes and problems, counted together.
constexpr qsizetype mostItemsOfSmallQuery = 150;
constexpr qsizetype longestExportName = 80;

Moment momentIn(const OutlinePtr &outline, int applied)
{
    return {HistoryPtr(outline, &outline->history()), applied};
}

Moment endOf(const Selection &selection)
{
    return momentIn(selection.outline, selection.to() + 1);
}

Comparison comparisonOfDown(const Selection &selection)
{
    const Migration &migration = *selection.migration();
    Comparison comparison = compare(endOf(selection), endOf(selection));
    comparison.to.applied = selection.first;
    if (migration.down)
        comparison.after = migration.down->after;
    comparison.changes = diff(comparison.before, comparison.after);
    comparison.setAside << (migration.down ? Tr::tr("This is what the down of %1 does.") : Tr::tr("%1 has no down."))
                               .arg(labelOf(migration));
    return comparison;
}

/// Replay keeps no schema for a step, but each change carries the later state of its table or object.
Schema afterStep(Schema schema, const Step &step)
{
    const auto take = [&schema](const auto &change) {
        using OneChange = std::decay_t<decltype(change)>;
        if constexpr (std::is_same_v<OneChange, DropTable> || std::is_same_v<OneChange, DropObject>)
            schema.remove(change.before->id);
        else if constexpr (std::is_same_v<decltype(change.after), NamedObjectPtr>)
            schema.put(*change.after);
        else
            schema.put(*change.table);
    };
    for (const Change &change : step.changes)
        std::visit(take, change);
    return schema;
}

void narrowToStep(Comparison &comparison, const Selection &selection)
{
    const Script &script = *scriptOf(*selection.migration(), selection.direction);
    for (int step = 0; step < selection.step; ++step)
        comparison.before = afterStep(comparison.before, script.steps[step]);
    comparison.changes = selection.selectedStep()->changes;
    comparison.after = afterStep(comparison.before, *selection.selectedStep());
    comparison.setAside << Tr::tr("%1: the other steps are left out.").arg(positionOf(selection));
}

} // namespace

bool ChangesQuery::isSmall() const
{
    if (sides)
        return false;
    qsizetype items = std::ssize(selection.outline->problems(selection.first, selection.to()));
    for (int index = selection.from(); index <= selection.to() && items <= mostItemsOfSmallQuery; ++index) {
        ++items;
        if (const Script *script = scriptOf(selection.outline->migration(index), selection.direction)) {
            for (const Step &step : script->steps)
                items += 1 + std::ssize(step.changes);
        }
    }
    return items <= mostItemsOfSmallQuery;
}

Comparison ChangesQuery::comparison() const
{
    if (sides)
        return compare(endOf(sides->front().selection), endOf(sides->back().selection));
    Comparison comparison = selection.direction == Direction::Down && selection.migration()
                                ? comparisonOfDown(selection)
                                : compare(momentIn(selection.outline, selection.from()), endOf(selection));
    if (selection.selectedStep())
        narrowToStep(comparison, selection);
    return comparison;
}

std::array<QString, 2> ChangesQuery::historyNames() const
{
    const History &left = sides->front().selection.outline->history();
    const History &right = sides->back().selection.outline->history();
    std::array names{left.name, right.name};
    const qsizetype mostFolders = std::max(left.path.count(u'/'), right.path.count(u'/'));
    for (int folders = 1; names[0] == names[1] && folders <= mostFolders; ++folders)
        names = {left.path.section(u'/', -folders), right.path.section(u'/', -folders)};
    return names;
}

std::array<QString, 2> ChangesQuery::sideNames() const
{
    if (!sides)
        return {Tr::tr("Before"), Tr::tr("After")};
    std::array names = historyNames();
    for (const int side : {0, 1}) {
        if (const Selection &end = (*sides)[side].selection; end.to() >= 0)
            names[side] = Tr::tr("%1 at %2").arg(names[side], labelOf(end.outline->migration(end.to())));
    }
    return names;
}

QString ChangesQuery::fileName() const
{
    static const QRegularExpression unsafe(R"([^\w-]+)", QRegularExpression::UseUnicodePropertiesOption);
    QStringList parts{selection.outline->history().name};
    if (sides) {
        const std::array names = historyNames();
        parts = {names[0], names[1]};
    } else if (!selection.isWholeHistory()) {
        parts << shortId(selection.outline->migration(selection.first));
        if (!selection.migration())
            parts << shortId(selection.outline->migration(selection.last));
        if (selection.direction == Direction::Down)
            parts << QStringLiteral("down");
    }
    return parts.join(u'-').replace(unsafe, QStringLiteral("-")).left(longestExportName) + "-diff";
}

} // namespace migrascope
