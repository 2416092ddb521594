#pragma once

#include "models/items/databases.h"
#include "models/items/dry_run_record.h"

namespace migrascope {

/// What the user has chosen for the dry runs of one history. A choice that does not apply is kept, and ignored.
struct DryRunOptions {
    bool rollsBack = false;
    database::DataChoice data = database::DataChoice::UpToLimit;
    bool roundTrip = false;
    bool stopsAtSelection = false;
    std::optional<Dialect> dialect{};
    QString rowsFolder{};
    std::optional<database::Address> scratchServer{};
};

/// The dry run that a selection, a connection and options come to.
struct DryRunPlan {
    Selection selection{};
    std::optional<ConnectedDatabase> connection{};
    DryRunOptions options{};

    bool canRollBack() const;
    bool rollsBack() const { return options.rollsBack && canRollBack(); }
    bool canChooseEngine() const;
    bool takesRowsFolder() const;
    bool takesScratchServer() const;
    Dialect engine() const;

    /// Fails if the migration that the user named as the last applied has gone.
    database::Result<database::DryRunRequest> request() const;

    /// One line: "On a copy of staging · 3 pending · round trip".
    QString caption() const;
    /// These two say what will happen, to someone who has not run it yet.
    QString headline() const;
    QString explanation() const;
    /// The labels of the migrations that would run. Nothing while the database's status is not known.
    std::optional<QStringList> pending() const;
};

} // namespace migrascope
