#include "models/items/dry_run_plan.h"

#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope {

namespace {

/// What decides the engine.
database::DryRunRequest bareRequestOf(const DryRunPlan &plan)
{
    const OutlinePtr &outline = plan.selection.outline;
    database::DryRunRequest request{.history = HistoryPtr(outline, &outline->history())};
    if (plan.connection)
        request.target = plan.connection->address;
    if (plan.canChooseEngine())
        request.dialect = plan.options.dialect;
    return request;
}

bool stopsEarly(const DryRunPlan &plan)
{
    return plan.options.stopsAtSelection && !plan.selection.isWholeHistory();
}

bool usesScratchServer(const DryRunPlan &plan)
{
    return plan.takesScratchServer() && plan.options.scratchServer &&
           plan.options.scratchServer->dialect == plan.engine();
}

QString stageNameOf(const DryRunPlan &plan)
{
    if (usesScratchServer(plan))
        return Tr::tr("a temporary database on %1").arg(plan.options.scratchServer->host);
    return Tr::tr("a private %1").arg(dialectName(plan.engine()));
}

} // namespace

bool DryRunPlan::canRollBack() const
{
    return connection && connection->address.dialect == Dialect::Postgres;
}

bool DryRunPlan::canChooseEngine() const
{
    const std::optional<DialectChoice> &choice = selection.outline->history().dialect;
    return !connection && (!choice || choice->basis == DialectChoice::Basis::Fallback);
}

bool DryRunPlan::takesRowsFolder() const
{
    return selection.outline->history().formatId == u"depot";
}

bool DryRunPlan::takesScratchServer() const
{
    return !rollsBack() && engine() != Dialect::Sqlite;
}

Dialect DryRunPlan::engine() const
{
    return database::engineOf(bareRequestOf(*this));
}

database::Result<database::DryRunRequest> DryRunPlan::request() const
{
    database::DryRunRequest request = bareRequestOf(*this);
    request.rollsBack = rollsBack();
    request.roundTrip = options.roundTrip;
    if (connection && !rollsBack())
        request.data = options.data;
    if (usesScratchServer(*this))
        request.scratchServer = options.scratchServer;
    if (takesRowsFolder())
        request.rowsFolder = options.rowsFolder;
    if (stopsEarly(*this))
        request.to = selection.to();
    if (connection && connection->appliedThrough) {
        const QString &id = *connection->appliedThrough;
        const tl::expected<int, QString> after = id.isEmpty() ? -1 : request.history->find(id);
        if (!after) {
            return database::fail(database::Failure::Kind::Other,
                                  Tr::tr("The history no longer has %1, which you named as the last applied.").arg(id),
                                  Tr::tr("Name another under Status."));
        }
        request.after = *after;
    }
    return request;
}

std::optional<QStringList> DryRunPlan::pending() const
{
    if (connection && !connection->status)
        return std::nullopt;
    // A status may be a reload behind.
    const History &history = connection ? *connection->status->history : selection.outline->history();
    QStringList labels;
    for (int i = 0; i < std::ssize(history.migrations) && (!stopsEarly(*this) || i <= selection.to()); ++i) {
        const Migration &migration = history.migrations[i];
        if (connection ? connection->status->states.value(i) == database::MigrationState::Pending
                       : migration.skipReason.isEmpty())
            labels << labelOf(migration);
    }
    return labels;
}

QString DryRunPlan::caption() const
{
    QStringList facts;
    const int count = static_cast<int>(pending().value_or(QStringList()).size());
    if (!connection && takesRowsFolder()) {
        facts << Tr::tr("%n migration(s)", nullptr, count)
              << (options.rowsFolder.isEmpty() ? Tr::tr("on made-up rows") : QString());
    } else if (!connection) {
        facts << Tr::tr("%n migration(s)", nullptr, count) << Tr::tr("from empty in %1").arg(stageNameOf(*this));
    } else {
        facts << (pending() ? Tr::tr("%n pending migration(s)", nullptr, count) : QString());
        if (rollsBack())
            facts << Tr::tr("on %1 itself, rolled back").arg(connection->name);
        else if (options.data == database::DataChoice::None)
            facts << Tr::tr("on a copy of %1 without rows").arg(connection->name);
        else
            facts << Tr::tr("on a copy of %1").arg(connection->name);
    }
    if (stopsEarly(*this))
        facts << Tr::tr("up to %1").arg(shortId(selection.outline->migration(selection.to())));
    if (options.roundTrip)
        facts << Tr::tr("round trip");
    if (takesRowsFolder() && !options.rowsFolder.isEmpty())
        facts << Tr::tr("rows from %1").arg(QFileInfo(options.rowsFolder).fileName());
    return joinFacts(facts);
}

QString DryRunPlan::headline() const
{
    const std::optional<QStringList> labels = pending();
    if (!labels) {
        return (connection->failure ? Tr::tr("The status of %1 could not be read")
                                    : Tr::tr("Reading the status of %1…"))
            .arg(connection->name);
    }
    const int count = static_cast<int>(labels->size());
    if (!connection && takesRowsFolder())
        return Tr::tr("Rehearse %n migration(s) row by row", nullptr, count);
    if (!connection)
        return Tr::tr("Rehearse %n migration(s) from empty", nullptr, count);
    if (!connection->status->refusal.isEmpty())
        return Tr::tr("The runner would refuse to start on %1").arg(connection->name);
    if (count == 0) {
        return (stopsEarly(*this) ? Tr::tr("Nothing up to the selection is pending on %1")
                                  : Tr::tr("Nothing is pending on %1"))
            .arg(connection->name);
    }
    return Tr::tr("Rehearse %n pending migration(s) against %1", nullptr, count).arg(connection->name);
}

QString DryRunPlan::explanation() const
{
    if (!connection && takesRowsFolder()) {
        if (options.rowsFolder.isEmpty()) {
            return Tr::tr("Their expressions run over a few made-up rows, each shown before and after. To try your "
                          "own rows, connect a database or choose a folder of them.");
        }
        return Tr::tr("Their expressions run over the rows in %1, each shown before and after.")
            .arg(QFileInfo(options.rowsFolder).fileName());
    }
    if (!connection) {
        return Tr::tr("They run from empty in %1, which is removed afterwards. Connect a database to learn whether "
                      "they pass on its rows, how long they take and what they lock.")
            .arg(stageNameOf(*this));
    }
    if (connection->failure)
        return connection->failure->text();
    if (connection->status && !connection->status->refusal.isEmpty())
        return connection->status->refusal;
    if (pending() && pending()->isEmpty())
        return Tr::tr("Write a new migration, and rehearse it here before you save it.");
    if (rollsBack()) {
        return Tr::tr("They take real locks on the database itself. They run there in one transaction, which is "
                      "always rolled back.");
    }
    return (options.data == database::DataChoice::None
                ? Tr::tr("The database is only read. Its schema is copied without rows into %1, where they run.")
                : Tr::tr("The database is only read. Its schema and rows are copied into %1, where they run."))
        .arg(stageNameOf(*this));
}

} // namespace migrascope
