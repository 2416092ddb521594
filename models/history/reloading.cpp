#include "models/history/reloading.h"

namespace migrascope {
namespace {

/// Those of the whole history first, then in the order in which the migrations run.
void sortDiagnostics(History &history)
{
    QHash<QString, int> order;
    for (int i = static_cast<int>(history.migrations.size()); i > 0; --i)
        order.insert(history.migrations[i - 1].id, i);
    std::ranges::stable_sort(history.diagnostics, {}, [&](const Diagnostic &diagnostic) {
        return std::pair(order.value(diagnostic.migration), diagnostic.direction == Direction::Down);
    });
}

bool areSameMigrations(const Migration &one, const Migration &other)
{
    const auto factsOf = [](const Migration &each) {
        return std::tuple(each.id, each.name, each.skipReason, each.span.path(), each.up.steps.size(),
                          each.hash ? std::optional(each.hash->status) : std::nullopt);
    };
    return factsOf(one) == factsOf(other);
}

bool areSameDiagnostics(const Diagnostic &one, const Diagnostic &other)
{
    return one.severity == other.severity && one.message == other.message && one.help == other.help &&
           one.span.begin == other.span.begin && one.span.path() == other.span.path();
}

} // namespace

HistoryPtr loadFound(const FoundHistory &found, const QString &name, LoadOptions options, LoadProgress &progress)
{
    if (options.dialectByHistory.contains(found.site.path))
        options.dialect = options.dialectByHistory.value(found.site.path);
    History history = found.format->load(found.site, LoadContext(std::move(options), progress));
    history.formatId = found.format->id();
    history.formatName = found.format->name();
    history.path = found.site.path;
    history.site = found.site;
    history.name = name;
    sortDiagnostics(history);
    return std::make_shared<const History>(std::move(history));
}

HistoryPtr loadAgain(const Formats &formats, const History &history, const LoadOptions &options, LoadProgress &progress)
{
    const auto format = std::ranges::find(formats, history.formatId, &Format::id);
    return loadFound({format->get(), history.site}, history.name, options, progress);
}

QHash<QString, SourceFilePtr> filesOf(const History &history)
{
    QHash<QString, SourceFilePtr> files;
    const auto add = [&](const SourceFilePtr &file) {
        if (file && !file->path().isEmpty() && !files.contains(file->path()))
            files.insert(file->path(), file);
    };
    for (const Migration &migration : history.migrations) {
        std::ranges::for_each(migration.files(), add);
        add(migration.span.file);
    }
    for (const Schema *schema : {&history.initial, &history.latest()}) {
        for (const TablePtr &table : schema->tables())
            add(table->source.file);
        for (const NamedObjectPtr &object : schema->objects())
            add(object->source.file);
    }
    for (const Diagnostic &diagnostic : history.diagnostics)
        add(diagnostic.span.file);
    return files;
}

bool areSameLoads(const History &one, const History &other)
{
    const auto factsOf = [](const History &each) {
        return std::tuple(each.formatId, each.name, each.variant, each.site.files,
                          each.dialect ? each.dialect->text() : QString());
    };
    if (factsOf(one) != factsOf(other) || !std::ranges::equal(one.migrations, other.migrations, areSameMigrations) ||
        !std::ranges::equal(one.diagnostics, other.diagnostics, areSameDiagnostics))
        return false;
    const QHash<QString, SourceFilePtr> files = filesOf(one);
    const QHash<QString, SourceFilePtr> otherFiles = filesOf(other);
    return files.size() == otherFiles.size() && std::ranges::all_of(files, [&](const SourceFilePtr &file) {
               const SourceFilePtr twin = otherFiles.value(file->path());
               return twin == file || (twin && twin->isSameAs(*file));
           });
}

} // namespace migrascope
