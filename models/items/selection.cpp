#include "models/items/selection.h"

#include "models/source/tr.h"

namespace migrascope {

namespace {

constexpr int longestHistoryOpenedAmongOthers = 15;

int indexOfSame(const Outline &outline, const Migration &wanted)
{
    int sameId = -1;
    for (int i = 0; i < outline.size(); ++i) {
        if (outline.migration(i).id != wanted.id)
            continue;
        if (outline.migration(i).name == wanted.name)
            return i;
        sameId = i;
    }
    return sameId;
}

} // namespace

Selection Selection::of(const OutlinePtr &outline, const Place &place)
{
    return {outline, place.migration, place.migration, place.step, place.direction};
}

const Migration *Selection::migration() const
{
    return first >= 0 && first == last ? &outline->migration(first) : nullptr;
}

const Step *Selection::selectedStep() const
{
    const Script *script = migration() ? scriptOf(*migration(), direction) : nullptr;
    return script && step >= 0 && step < std::ssize(script->steps) ? &script->steps[step] : nullptr;
}

bool Selection::covers(const Place &place) const
{
    if (step >= 0)
        return place == Place{first, step, direction};
    return first < 0 || (place.migration >= first && place.migration <= last);
}

const Schema &Selection::before() const
{
    return first < 0 ? outline->history().initial : outline->migration(first).before;
}

const Schema &Selection::after() const
{
    return first < 0 ? outline->history().latest() : outline->migration(last).after();
}

QList<Problem> Selection::problems() const
{
    QList<Problem> found;
    for (const Problem &problem : outline->problems(first, to())) {
        if (covers(problem.place))
            found.append(problem);
    }
    return found;
}

Selection Selection::foundIn(const Outlines &outlines) const
{
    const auto same = std::ranges::find_if(
        outlines, [&](const OutlinePtr &other) { return outline && other->history().path == outline->history().path; });
    if (same == outlines.end())
        return {};
    if (first < 0)
        return of(*same);

    const int one = indexOfSame(**same, outline->migration(first));
    const int other = indexOfSame(**same, outline->migration(last));
    if (one < 0 || other < 0)
        return of(*same, {std::max(one, other)});
    Selection found{*same, std::min(one, other), std::max(one, other), step, direction};
    if (!found.selectedStep())
        found.step = -1;
    return found;
}

Selection initialSelection(const Outlines &outlines, const QStringList &openedPaths)
{
    if (outlines.isEmpty())
        return {};
    const Span opened = Span::startOf(SourceFile::unread(openedPaths.value(0)));
    for (const OutlinePtr &outline : outlines) {
        const Place place = outline->history().path == opened.path() ? Place() : outline->placeOf(opened);
        if (place.migration >= 0)
            return Selection::of(outline, {place.migration, -1, place.direction});
    }
    const OutlinePtr &outline = outlines.first();
    if (outlines.size() > 1 && outline->size() > longestHistoryOpenedAmongOthers)
        return Selection::of(outline);
    return Selection::of(outline, {outline->size() - 1});
}

tl::expected<Selection, QString> findSelection(const Outlines &outlines, const QString &key)
{
    for (const OutlinePtr &outline : outlines) {
        const auto index = outline->history().find(key);
        if (index)
            return Selection::of(outline, {*index});
        if (outlines.size() == 1)
            return tl::unexpected(index.error());
    }
    return tl::unexpected(Tr::tr("No history has a migration with the id or unique name \"%1\"").arg(key));
}

} // namespace migrascope
