#pragma once

#include "models/history/migration.h"
#include "models/schema/dialect.h"
#include "models/source/diagnostic.h"

#include <tl/expected.hpp>

namespace migrascope {

struct DialectChoice {
    enum class Basis { Option, Settings, Path, Sql, Format, Fallback };

    Dialect dialect = Dialect::Postgres;
    Basis basis = Basis::Fallback;

    /// "PostgreSQL (detected from the SQL)".
    QString text() const;
};

class Author;
class Runbook;
struct History;
struct RunbookRequest;

/// Gets the history that it came with. May take long. The message says why the history cannot run on that engine.
using RunbookMaker =
    std::function<tl::expected<std::shared_ptr<Runbook>, QString>(const History &, const RunbookRequest &)>;

/// Where a history was found.
struct Site {
    /// Becomes History::path.
    QString path{};
    /// The files that make it up, where `path` alone does not tell.
    QStringList files{};
};

/// The migrations of one database, replayed.
struct History {
    /// As scripts see it, and as people do.
    QString formatId{};
    QString formatName{};
    /// The layout or spelling, if the format has several: "config v3".
    QString variant{};
    /// Short, and unique in the workspace.
    QString name{};
    /// The folder, or the one file. Absolute.
    QString path{};
    /// To load it again without a search.
    Site site{};
    /// Absent where no SQL engine is involved.
    std::optional<DialectChoice> dialect{};

    /// The schema before the first migration.
    Schema initial{};
    /// In the order in which they run.
    std::vector<Migration> migrations{};
    Diagnostics diagnostics{};
    /// Null where the history could not be read well enough to add to it.
    std::shared_ptr<const Author> author{};
    /// Null where it could not be read well enough to run it.
    RunbookMaker runbook{};

    const Schema &latest() const { return migrations.empty() ? initial : migrations.back().after(); }
    /// The index of the migration with this id, zero-padded id or unique name; else a message.
    tl::expected<int, QString> find(const QString &key) const;
};

using HistoryPtr = std::shared_ptr<const History>;

} // namespace migrascope
