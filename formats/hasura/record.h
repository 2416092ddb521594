#pragma once

#include "formats/hasura/layout/layout.h"
#include "formats/hasura/script_runner.h"

namespace migrascope::hasura {

/// What a replay leaves of the server beside the schemas.
struct ServerTrail {
    struct Mark {
        qsizetype revision = 0;
        std::shared_ptr<const sql::Session> session{};
        bool isRewritten = false;
    };

    /// After the last migration.
    Metadata metadata{};
    /// One before each migration, and one after the last.
    QList<Mark> marks{};
};

/// What the load of one history learnt.
struct Record {
    QString folder{};
    Layout layout{};
    RunOptions options{};
    std::vector<ScriptFilePtr> files{};
    /// One for each migration of the history. It points into `files`.
    std::vector<PlannedMigration> plan{};
    ServerTrail trail{};

    bool isReplayed() const { return !trail.marks.isEmpty(); }
    bool runsYaml() const { return layout.version == 1; }
};

using RecordPtr = std::shared_ptr<const Record>;

} // namespace migrascope::hasura
