#include "views/form/loaded_form.h"

#include "models/authoring/author.h"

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
    return sameMigrationIn(*other.history, one) == other.migration;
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
    if (SourceFilePtr file = fileOf(migrationAt(history, fresh.migration), point.file->path()))
        fresh.file = std::move(file);
    fresh.offset = std::clamp(point.offset, 0, static_cast<int>(fresh.file->text().size()));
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
