#include "models/history/workspace.h"

#include "models/history/reloading.h"
#include "models/source/tr.h"

#include <QDir>

namespace migrascope {
namespace {

QString nothingFound(const Formats &formats, const QString &formatId, const QStringList &paths)
{
    QStringList names;
    for (const auto &format : formats) {
        if (formatId.isEmpty() || format->id() == formatId)
            names << format->name();
    }
    return Tr::tr("No migrations were found in %1 (looked for %2)").arg(paths.join(", "), names.join(", "));
}

} // namespace

tl::expected<Workspace, QString> loadWorkspace(const Formats &formats, const QStringList &paths,
                                               const LoadOptions &options, LoadProgress &progress)
{
    Workspace workspace;
    QMap<QString, FoundHistory> byPath;
    for (const QString &path : paths) {
        const QFileInfo info(path);
        if (!info.exists())
            return tl::make_unexpected(Tr::tr("%1 does not exist").arg(path));
        if (!info.isReadable())
            return tl::make_unexpected(Tr::tr("%1 cannot be read: permission is denied").arg(path));
        workspace.paths << QDir::cleanPath(info.absoluteFilePath());
        for (const FoundHistory &found : discover(formats, options.formatId, workspace.paths.last(), progress)) {
            if (!byPath.contains(found.site.path))
                byPath.insert(found.site.path, found);
        }
    }

    const QStringList names = shortNames(byPath.keys());
    for (const FoundHistory &found : std::as_const(byPath)) {
        if (!progress.cancelled)
            workspace.histories.push_back(loadFound(found, names[std::ssize(workspace.histories)], options, progress));
    }
    if (progress.cancelled)
        return tl::make_unexpected(Tr::tr("Loading was cancelled"));
    if (workspace.histories.empty())
        return tl::make_unexpected(nothingFound(formats, options.formatId, paths));
    return workspace;
}

} // namespace migrascope
