#include "formats/rorm/authoring/chain_fixes.h"

#include "formats/document/toml_editing.h"
#include "formats/rorm/authoring/renumbering.h"
#include "formats/rorm/authoring/vocabulary/spelling.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// Each looks at the whole chain. The next get theirs when these are mended.
constexpr int mostFixedLinks = 50;

Fix headerFix(const QString &title, const MigrationFilePtr &file, const std::function<void(TomlEditor &)> &change)
{
    return {title, Fix::Safety::NeedsReview, [file, change] {
                TomlEditor editor(file->file);
                change(editor);
                return editor.finish();
            }};
}

} // namespace

Diagnostics ChainFixer::problemsOf(int migration)
{
    const Link &link = m_loaded->chain[migration];
    Diagnostics problems = link.problems;
    if (problems.isEmpty() || ++m_fixedCount > mostFixedLinks)
        return problems;
    for (Diagnostic &problem : problems) {
        const bool isAboutReplaces = std::ranges::any_of(
            link.file->replaces, [&](const Node &each) { return each.span.begin == problem.span.begin; });
        if (link.namesake && !isAboutReplaces)
            problem.fixes += renumberings(link);
        else if (!isAboutReplaces)
            problem.fixes += remediesFor(link);
    }
    return problems;
}

QList<Fix> ChainFixer::renumberings(const Link &link) const
{
    QList<Fix> fixes;
    for (const MigrationFile *file : {link.file.get(), link.namesake}) {
        // The other is the start of the chain, and all else comes after it.
        if (file == link.namesake && file->initial.boolean && !link.file->initial.boolean)
            continue;
        fixes << Fix{Tr::tr("Renumber \"%1\" and its dependents, and put them last").arg(file->file->fileName()),
                     Fix::Safety::NeedsReview, [loaded = m_loaded, file] { return movedToEnd(*loaded, *file); }};
    }
    return fixes;
}

QList<Fix> ChainFixer::remediesFor(const Link &link) const
{
    const Spelling spelling = spellingOf(*link.file);
    const Fix makeInitial = headerFix(Tr::tr("Make this the initial migration"), link.file,
                                      [spelling](TomlEditor &editor) { setParent(editor, {}, spelling); });
    if (link.remedy == Link::Remedy::MarkInitial)
        return {makeInitial};
    if (link.remedy == Link::Remedy::DropDependency)
        return {Fix{Tr::tr("Remove the dependency"), makeInitial.safety, makeInitial.make}};
    if (link.remedy == Link::Remedy::None)
        return {};
    if (const MigrationFile *parent = newParentFor(link))
        return {headerFix(Tr::tr("Depend on \"%1\"").arg(parent->file->fileName()), link.file,
                          [stem = parent->stem, spelling](TomlEditor &editor) { setParent(editor, stem, spelling); })};
    const auto isInitial = [](const Link &each) { return each.runs() && each.file->initial.boolean; };
    return std::ranges::any_of(m_loaded->chain, isInitial) ? QList<Fix>() : QList<Fix>{makeInitial};
}

const MigrationFile *ChainFixer::newParentFor(const Link &link) const
{
    const QSet<const MigrationFile *> later = descendantsOf(m_loaded->chain, *link.file);
    QSet<const MigrationFile *> unfit = later;
    for (const Link &each : m_loaded->chain) {
        if (!later.contains(each.file.get()))
            unfit << each.parent;
        // A number that two files have names neither.
        if (each.namesake)
            unfit << each.namesake << each.file.get();
    }
    // A branch belongs at the end of the one that it forks from, and a loose piece where its number puts it.
    const QSet<const MigrationFile *> rivals =
        link.parent ? descendantsOf(m_loaded->chain, *link.parent) : QSet<const MigrationFile *>();
    const auto rank = [&](const MigrationFile *file) {
        const bool isLower = file->number < link.file->number;
        return std::tuple(rivals.contains(file), isLower, isLower ? file->number : -file->number);
    };
    const MigrationFile *best = nullptr;
    for (const Link &each : m_loaded->chain) {
        if (each.runs() && !unfit.contains(each.file.get()) && (!best || rank(each.file.get()) > rank(best)))
            best = each.file.get();
    }
    return best;
}

} // namespace migrascope::rorm
