#include "views/form/loaded_form.h"

#include "models/authoring/author.h"
#include "models/history/reloading.h"
#include "views/editor/offset_map.h"

#include <algorithm>

namespace migrascope {
namespace {

const Migration *migrationAt(const History &history, int index)
{
    return index >= 0 && index < std::ssize(history.migrations) ? &history.migrations[index] : nullptr;
}

OutlinePtr outlineFor(const Outlines &outlines, const EditPoint &point)
{
    const auto found = std::ranges::find_if(outlines, [&](const OutlinePtr &outline) {
        return point.history && point.file && outline->history().path == point.history->path;
    });
    return found == outlines.end() ? nullptr : *found;
}

SourceFilePtr fileOf(const Migration *migration, const QString &path)
{
    const QList<SourceFilePtr> files = migration ? migration->files() : QList<SourceFilePtr>();
    const auto found = std::ranges::find(files, path, &SourceFile::path);
    return found == files.end() ? nullptr : *found;
}

/// An edit may have changed the migration's id or its place, but hardly both.
int sameMigrationIn(const History &history, const EditPoint &point)
{
    const Migration *old = migrationAt(*point.history, point.migration);
    const auto hasFile = [&](int index) { return fileOf(migrationAt(history, index), point.file->path()) != nullptr; };
    const auto isSame = [&](int index) { return old && hasFile(index) && history.migrations[index].id == old->id; };
    if (isSame(point.migration))
        return point.migration;
    for (int index = 0; index < std::ssize(history.migrations); ++index) {
        if (isSame(index))
            return index;
    }
    return hasFile(point.migration) ? point.migration : -1;
}

void placeProblems(LoadedForm &loaded, const Outline &outline)
{
    const bool isEditable = loaded.form && !(loaded.form->sections.isEmpty() && loaded.form->actions.isEmpty());
    for (const Problem &problem : outline.problemsInFile(loaded.point.file->path())) {
        const Diagnostic &diagnostic = *problem.diagnostic;
        const Notice notice{symbolOf(diagnostic.severity), diagnostic.message, diagnostic.span};
        if (!isEditable && diagnostic.severity == Severity::Error && !loaded.obstacle)
            loaded.obstacle = notice;
        if (const FormAddress address = isEditable ? addressOf(*loaded.form, diagnostic.span) : FormAddress();
            address.section >= 0)
            loaded.problems[address] << notice;
    }
}

} // namespace

bool isSameSubject(const EditPoint &one, const EditPoint &other)
{
    if (!one.history || !other.history || !one.file || !other.file)
        return false;
    if (one.history->path != other.history->path || one.file->path() != other.file->path() ||
        one.direction != other.direction)
        return false;
    // Text that does not parse may have no migrations at all.
    if (one.migration < 0 || other.migration < 0)
        return true;
    const Migration *before = migrationAt(*one.history, one.migration);
    const Migration *now = migrationAt(*other.history, other.migration);
    // An id that was there before is a neighbour's, and not the old one retyped.
    if (before && now && before->id != now->id &&
        std::ranges::find(one.history->migrations, now->id, &Migration::id) != one.history->migrations.end())
        return false;
    return sameMigrationIn(*other.history, one) == other.migration;
}

Span LoadedForm::extent() const
{
    Span all;
    for (const FormSection &section : form ? form->sections : QList<FormSection>()) {
        const Span &span = section.span;
        if (span.isValid() && span.path() == point.file->path())
            all = all.isValid() ? Span(all.file, std::min(all.begin, span.begin), std::max(all.end, span.end)) : span;
    }
    return all;
}

bool LoadedForm::continues(const LoadedForm &earlier) const
{
    if (!isSameSubject(earlier.point, point))
        return false;
    const Span before = earlier.extent();
    const Span now = extent();
    if (!before.isValid() || !now.isValid())
        return true;
    const OffsetMap map(*before.file, *now.file);
    const int shared = std::min(map.endAt(before.end), now.end) - std::max(map.startAt(before.begin), now.begin);
    // Entries start alike, so a little of one that has gone seems to live on in the next.
    const bool isOneEntry = earlier.form->sections.size() == 1 && form->sections.size() == 1;
    return shared > (isOneEntry ? std::min(before.end - before.begin, now.end - now.begin) / 2 : 0);
}

LoadedFormPtr reloadForm(const Outlines &outlines, const LoadedForm &earlier)
{
    EditPoint point = earlier.point;
    if (const Span extent = earlier.extent(); extent.isValid())
        point.offset = std::min(extent.begin + 1, extent.end);
    return loadForm(outlines, point);
}

std::optional<Notice> LoadedForm::worstIn(const FormAddress &owner) const
{
    std::optional<Notice> worst;
    for (auto each = problems.lowerBound(owner); each != problems.end(); ++each) {
        if (each.key().section != owner.section || (owner.row >= 0 && each.key().row != owner.row))
            break;
        for (const Notice &notice : each.value()) {
            if (!worst || notice.symbol < worst->symbol)
                worst = notice;
        }
    }
    return worst;
}

LoadedFormPtr loadForm(const Outlines &outlines, const EditPoint &point)
{
    auto loaded = std::make_shared<LoadedForm>(LoadedForm{point});
    const OutlinePtr outline = outlineFor(outlines, point);
    if (!outline)
        return loaded;
    const History &history = outline->history();
    EditPoint &fresh = loaded->point;
    fresh.history = HistoryPtr(outline, &history);
    fresh.migration = sameMigrationIn(history, point);
    const QString &path = point.file->path();
    const SourceFilePtr own = fileOf(migrationAt(history, fresh.migration), path);
    fresh.file = own ? own : filesOf(history).value(path, point.file);
    fresh.offset = std::clamp(OffsetMap(*point.file, *fresh.file).startAt(point.offset), 0,
                              static_cast<int>(fresh.file->text().size()));
    if (history.author)
        loaded->form = history.author->form(fresh);
    placeProblems(*loaded, *outline);
    return loaded;
}

bool isLoadedFrom(const LoadedForm &loaded, const Outlines &outlines)
{
    const OutlinePtr outline = outlineFor(outlines, loaded.point);
    return outline && &outline->history() == loaded.point.history.get();
}

} // namespace migrascope
