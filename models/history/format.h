#pragma once

#include "models/history/folder.h"
#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope {

/// Where a history was found.
struct Site {
    /// Becomes History::path.
    QString path{};
    /// The files that make it up, where `path` alone does not tell.
    QStringList files{};
};

/// A migration format. It has no state, and is called from worker threads.
class Format {
public:
    virtual ~Format() = default;

    virtual QString id() const = 0;
    virtual QString name() const = 0;

    /// All histories in or below `root`. A broken file must not hide its history, and other tools' files must not
    /// make one. `named` says that the user asked for this format, so weaker signs will do.
    /// Where two formats find the same path, the one listed first has it.
    virtual QList<Site> find(const Folder &root, bool named) const = 0;
    /// The history that one file belongs to, if it is a file of this format.
    virtual std::optional<Site> siteOf(const QString &file, bool named) const = 0;

    /// Parses and replays. Bad input becomes diagnostics, and the rest still loads.
    /// The caller fills in the history's format, name and path.
    virtual History load(const Site &site, const LoadContext &context) const = 0;
};

using Formats = std::vector<std::shared_ptr<const Format>>;

} // namespace migrascope
