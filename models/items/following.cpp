#include "models/items/following.h"

#include "models/history/reloading.h"

namespace migrascope {
namespace {

QString pathAfter(QString path, const Edit &edit)
{
    for (const auto &[from, to] : edit.moves) {
        if (path == from || path.startsWith(from + u'/'))
            path = to + path.mid(from.size());
    }
    return path;
}

/// Of the migrations that start in this file, the one nearest to `index`. -1 if there is none.
int nearestIn(const Outline &outline, const QString &path, int index)
{
    int nearest = -1;
    for (int i = 0; i < outline.size(); ++i) {
        if (outline.migration(i).span.path() == path &&
            (nearest < 0 || std::abs(i - index) < std::abs(nearest - index)))
            nearest = i;
    }
    return nearest;
}

std::optional<Link> linkToFile(const QString &path, const Outlines &outlines)
{
    for (const OutlinePtr &outline : outlines) {
        if (const SourceFilePtr file = filesOf(outline->history()).value(path)) {
            const int end = static_cast<int>(file->text().size());
            const Place place = outline->placeOf(Span::startOf(file));
            return Link{Selection::of(outline, {place.migration, -1, place.direction}), {file, end, end}};
        }
    }
    return std::nullopt;
}

std::optional<Link> linkToAdded(const Outline &before, const OutlinePtr &after)
{
    if (after->size() != before.size() + 1)
        return std::nullopt;
    const auto &migrations = after->history().migrations;
    const auto added =
        std::ranges::mismatch(before.history().migrations, migrations, {}, &Migration::id, &Migration::id).in2;
    return Link{Selection::of(after, {static_cast<int>(added - migrations.begin())}), added->span};
}

} // namespace

Selection selectionAfter(const Selection &selection, const Edit &edit, const Outlines &outlines)
{
    Selection found = selection.foundIn(outlines);
    if (!found.outline)
        return initialSelection(outlines, {});
    if (!selection.migration())
        return found;
    const QString path = pathAfter(selection.migration()->span.path(), edit);
    if (found.migration() && found.migration()->span.path() == path)
        return found;
    const int nearest = nearestIn(*found.outline, path, selection.first);
    if (nearest < 0 && found.migration())
        return found;
    const int index = nearest < 0 ? std::min(selection.first, found.outline->size() - 1) : nearest;
    return Selection::of(found.outline, {index, -1, selection.direction});
}

std::optional<Link> madeBy(const Edit &edit, const Outlines &before, const Outlines &after)
{
    if (!edit.newFiles.isEmpty())
        return linkToFile(edit.newFiles.first().path, after);
    for (const OutlinePtr &outline : edit.texts.isEmpty() ? Outlines() : before) {
        const OutlinePtr fresh = Selection::of(outline).foundIn(after).outline;
        if (auto link = fresh ? linkToAdded(*outline, fresh) : std::nullopt)
            return link;
    }
    return std::nullopt;
}

} // namespace migrascope
