#include "formats/golang_migrate/version_replayer.h"

#include "models/history/resumable_replay.h"

namespace migrascope::golang_migrate {
namespace {

struct PreparedVersion {
    std::shared_ptr<const PreparedFile> up{};
    std::shared_ptr<const PreparedFile> down{};

    bool namesTrackingTable() const { return (up && up->namesTrackingTable) || (down && down->namesTrackingTable); }
};

class VersionReplayer : public Replayer {
public:
    VersionReplayer(const Versions &versions, std::vector<PreparedVersion> prepared, const Runner &runner)
        : m_versions(versions), m_prepared(std::move(prepared)), m_runner(runner)
    {
    }

    sql::Session &session() { return *m_session; }

    Migration replay(int index, History &history) override
    {
        const Version &version = m_versions[index];
        const auto [up, down] = std::exchange(m_prepared[index], {});
        Migration migration{.id = version.id(),
                            .name = version.firstFile().name.title,
                            .span = Span::startOf(up ? up->file : down->file),
                            .before = history.latest(),
                            .up = {.after = history.latest()}};
        if (!history.migrations.empty() && history.migrations.back().id != migration.id)
            migration.dependsOn << history.migrations.back().id;
        if (up)
            migration.up =
                m_runner.run(*up, *m_session, {migration.before, migration.id, Direction::Up, history.diagnostics});
        if (down)
            migration.down = m_runner.run(*down, *m_session->fork(),
                                          {migration.after(), migration.id, Direction::Down, history.diagnostics});
        return migration;
    }

    std::shared_ptr<const void> snapshot() const override { return std::shared_ptr<sql::Session>(m_session->fork()); }
    void restore(const void *snapshot) override { m_session = static_cast<const sql::Session *>(snapshot)->fork(); }

private:
    const Versions &m_versions;
    std::vector<PreparedVersion> m_prepared;
    const Runner &m_runner;
    std::unique_ptr<sql::Session> m_session = sql::openSession(m_runner.dialect());
};

} // namespace

void replayVersions(const QString &folder, const Versions &versions, const std::vector<VersionFiles> &files,
                    const Runner &runner, const LoadContext &context, History &history)
{
    const QString setUp = runner.setUp();
    const auto prepare = [&](const SourceFilePtr &file) {
        return file ? context.parsed(file, setUp, [&] { return runner.prepare(file); }) : nullptr;
    };
    std::vector<PreparedVersion> prepared(files.size());
    std::vector<ReplayInput> inputs(files.size());
    context.inParallel(static_cast<int>(files.size()), [&](int i) {
        prepared[i] = {prepare(files[i].up), prepare(files[i].down)};
        // A file's path holds its version and title.
        inputs[i].files = {files[i].up, files[i].down};
    });
    const bool hasTrackingTable = std::ranges::any_of(prepared, &PreparedVersion::namesTrackingTable);
    VersionReplayer replayer(versions, std::move(prepared), runner);
    history.initial = runner.initialSchema(hasTrackingTable, replayer.session());
    replayResuming(folder, setUp + (hasTrackingTable ? "+" : "-"), inputs, replayer, context, history);
}

} // namespace migrascope::golang_migrate
