#pragma once

#include "models/history/history.h"
#include "models/runbook/database_reader.h"
#include "models/runbook/query.h"
#include "models/runbook/row_report.h"

#include <variant>

namespace migrascope {

/// A step that no engine runs, such as a Hasura metadata action. Its verdict is replay's.
struct Simulation {
    Span span{};
    QString summary{};
    /// Why it would be refused; empty if it would pass.
    QString refusal{};
    /// Why it has no verdict here, in whole sentences. Unlike an Obstacle it lets the run go on.
    QString whyNotTried{};
};

/// A step that cannot be tried here. Nothing after it is run.
struct Obstacle {
    Span span{};
    QString summary{};
    QString reason{};
};

/// Expressions over rows. The error says why the rows could not be read.
struct RowWork {
    Span span{};
    QString summary{};
    std::function<tl::expected<RowReport, QString>(DatabaseReader &, const std::function<bool()> &isCancelled)> run{};
};

using Action = std::variant<Query, Simulation, Obstacle, RowWork>;
using Actions = QList<Action>;

/// What a database's tracking table says. Migrations are indexes into the history.
struct TrackingRecord {
    /// The tracking table is there.
    bool isTracked = false;
    /// All that the runner takes for applied, in order. It would run all others but those with a skipReason.
    QList<int> applied{};
    /// Only the last version is recorded, so a migration among `applied` may never have run.
    bool knowsOnlyLast = false;
    /// Recorded versions that the history lacks.
    QStringList unknown{};
    /// The id of the version that is marked dirty. It is not among `applied`.
    std::optional<QString> dirty{};
    /// Why the runner would refuse to start, as whole sentences. Empty if it would start.
    QString refusal{};
};

struct RunbookRequest {
    Dialect dialect = Dialect::Sqlite;
    /// There is a database with rows of its own, as opposed to an empty private engine.
    bool hasTarget = false;
    /// Depot: rows to use in place of the database's.
    QString rowsFolder{};
    /// How many rows that did not fail a RowReport keeps. Negative: all.
    int rowsKept = 200;
    /// Those of the target's URL, such as `x-migrations-table`. They overrule the settings.
    QMap<QString, QString> options{};
    /// The migrations up to this index each get a run of the runner to themselves; those after it share one.
    int appliedSinglyUpTo = -1;
};

/// How one history's own runner would apply it to one engine. It serves one job on one thread, while the history lives.
class Runbook {
public:
    virtual ~Runbook() = default;

    /// What the user must know to read the results, in whole sentences: "This is a relational projection of…".
    virtual QStringList notes() const { return {}; }

    /// Nothing if the format keeps no record in the database. Needs only the right to read.
    virtual tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader &database) const = 0;
    /// The command that marks a dirty database as being after this migration; -1 is before the first.
    virtual QString forceCommand(int /*migration*/) const { return {}; }

    /// Called once, before opening(), with the database that the migrations will run on. It is not kept.
    virtual void survey(DatabaseReader & /*database*/) {}
    /// What the runner or its host does before the first migration, on a database that may or may not have seen it.
    virtual QList<Query> opening() const { return {}; }
    /// What the runner does after the last, such as committing a transaction around them all.
    virtual QList<Query> closing() const { return {}; }
    /// In the order in which they run. Nothing if there is no down. Asked for when all before it has run.
    virtual std::optional<Actions> actions(int migration, Direction direction) = 0;
    /// Its outcome does not depend on the migrations before it, so it is tried even after one of them has not passed.
    virtual bool standsAlone(int /*migration*/) const { return false; }

    /// What replay expects the engine's catalog to hold after a migration, in the catalog's own words; -1 is before the
    /// first. All of them share their ids. Nothing if the format leaves no trace in a catalog.
    virtual std::optional<Schema> expectedAfter(int migration) const = 0;
    /// The runner or its host owns this table or object, so it is left out of every comparison. A namespace is asked
    /// about as `space`, with no name.
    virtual bool isRunnersOwn(const QString &space, const QString &name) const = 0;
};

} // namespace migrascope
