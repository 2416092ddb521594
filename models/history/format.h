#pragma once

#include "models/history/folder.h"
#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope {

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

    /// The engines that a new history can be for. Empty where there is nothing to choose.
    virtual QList<Dialect> dialects() const { return {}; }

    /// The files of a new history in `folder`, which may not exist yet. Its first migration is named `name`, and is
    /// the first of the files. Opening `folder` afterwards finds the history, and no error in it.
    virtual EditResult newHistory(const QString &folder, const QString &name, std::optional<Dialect> dialect) const;
};

using Formats = std::vector<std::shared_ptr<const Format>>;

} // namespace migrascope
