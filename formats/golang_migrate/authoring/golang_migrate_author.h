#pragma once

#include "formats/golang_migrate/listing.h"
#include "formats/golang_migrate/runner.h"
#include "formats/sql/undo/checked_planner.h"
#include "models/authoring/author.h"

namespace migrascope::golang_migrate {

class GolangMigrateAuthor : public Author, public sql::CheckedPlanner {
public:
    GolangMigrateAuthor(Runner runner, VersionsPtr versions)
        : m_runner(std::move(runner)), m_versions(std::move(versions))
    {
    }

    Completions complete(const EditPoint &point) const override;
    std::optional<Mention> mentionAt(const EditPoint &point) const override;
    EditResult newMigration(const History &history, const NewMigration &request) const override;
    bool hasDowns() const override { return true; }
    EditResult generateDown(const History &history, int migration) const override;
    tl::expected<QList<SqlText>, QString> sql(const History &history, int migration,
                                              Direction direction) const override;

private:
    Runner m_runner;
    VersionsPtr m_versions;
};

} // namespace migrascope::golang_migrate
