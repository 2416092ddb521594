#include "models/history/discovery.h"

#include "models/history/ignore_rules.h"

#include <QFileInfo>
#include <QSet>

namespace migrascope {
namespace {

Folder scan(const QString &path, const IgnoreRules &rules, const LoadProgress &progress)
{
    Folder folder = Folder::list(path);
    std::erase_if(folder.folders, [&](const Folder &each) {
        return each.name() == ".git" || each.name() == "node_modules" || rules.ignores(each.path);
    });
    for (Folder &each : folder.folders) {
        if (progress.cancelled)
            break;
        // A linked folder's files are listed, but going further down could go round in circles.
        if (QFileInfo(each.path).isSymLink())
            each = Folder::list(each.path);
        else if (QFileInfo::exists(each.pathOf(".git")))
            each = scan(each.path, IgnoreRules(each.path), progress);
        else
            each = scan(each.path, rules, progress);
    }
    return folder;
}

bool saysLittle(const QString &part)
{
    static const QSet<QString> common{"migrations", "migration", "migrate", "migrations.json", "db",
                                      "database",   "sql",       "schema",  "schemas",         "project",
                                      "default",    "src",       "data",    "resources",       "hasura"};
    return common.contains(part.toLower());
}

} // namespace

QList<FoundHistory> discover(const Formats &formats, const QString &formatId, const QString &absolutePath,
                             const LoadProgress &progress)
{
    const bool named = !formatId.isEmpty();
    Formats wanted = formats;
    std::erase_if(wanted, [&](const auto &format) { return named && format->id() != formatId; });

    if (!QFileInfo(absolutePath).isDir()) {
        for (const auto &format : wanted) {
            if (const std::optional<Site> site = format->siteOf(absolutePath, named))
                return {{format.get(), *site}};
        }
        return {};
    }

    const IgnoreRules rules(absolutePath);
    const Folder root = scan(absolutePath, rules, progress);
    QList<FoundHistory> found;
    for (const auto &format : wanted) {
        for (const Site &site : progress.cancelled ? QList<Site>() : format->find(root, named)) {
            if (!site.path.startsWith(absolutePath + '/') || !rules.ignores(site.path))
                found.append({format.get(), site});
        }
    }
    // A link to a history that is listed anyway is no second history.
    QSet<QString> paths;
    for (const FoundHistory &each : std::as_const(found))
        paths << each.site.path;
    const QString realRoot = QFileInfo(absolutePath).canonicalFilePath();
    found.removeIf([&](const FoundHistory &each) {
        const QString real = QFileInfo(each.site.path).canonicalFilePath();
        const QString unlinked = absolutePath + real.mid(realRoot.size());
        return real.startsWith(realRoot) && unlinked != each.site.path && paths.contains(unlinked);
    });
    return found;
}

QStringList shortNames(const QStringList &paths)
{
    QList<QStringList> parts;
    for (const QString &path : paths) {
        QStringList telling = path.split('/', Qt::SkipEmptyParts);
        telling.removeIf(saysLittle);
        parts << telling;
    }
    const auto lastParts = [](const QStringList &all, qsizetype count) {
        return all.mid(std::max<qsizetype>(all.size() - count, 0));
    };

    QStringList names;
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const auto sharedBy = [&](qsizetype count) {
            const QStringList own = lastParts(parts[i], count);
            return std::ranges::count_if(parts,
                                         [&](const QStringList &other) { return lastParts(other, count) == own; });
        };
        if (parts[i].isEmpty()) {
            names << paths[i];
        } else if (sharedBy(paths[i].size()) > 1) {
            // Only the common words tell these apart.
            names << paths[i].mid(paths[i].lastIndexOf('/' + parts[i].last()) + 1);
        } else {
            qsizetype count = 1;
            while (sharedBy(count) > 1)
                ++count;
            names << lastParts(parts[i], count).join('/');
        }
    }
    return names;
}

} // namespace migrascope
