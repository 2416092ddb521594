#include "models/history/resumable_replay.h"

#include "models/history/load_memory.h"

#include <map>

namespace migrascope {
namespace {

constexpr auto trailKind = "replay";

/// What a replay leaves for the next.
struct Trail {
    struct Checkpoint {
        std::shared_ptr<const void> snapshot{};
        qsizetype diagnosticCount = 0;
    };

    QString setUp{};
    Schema initial{};
    std::vector<ReplayInput> inputs{};
    std::vector<Migration> migrations{};
    Diagnostics diagnostics{};
    /// By the migration that comes next.
    std::map<int, Checkpoint> checkpoints{};
    /// A snapshot may hold an engine's connection, which serves one thread at a time.
    std::shared_ptr<QMutex> restoring = std::make_shared<QMutex>();
};

/// A snapshot can cost as much as the schema, so a history keeps only so many.
int checkpointInterval(int count)
{
    constexpr int mostCheckpoints = 32;
    constexpr int leastInterval = 16;
    return std::max(leastInterval, count / mostCheckpoints);
}

/// Takes over all before the last checkpoint at or before `firstChanged`.
void takeOver(const Trail &earlier, int firstChanged, Replayer &replayer, Trail &trail, History &history)
{
    auto checkpoint = earlier.checkpoints.upper_bound(firstChanged);
    if (checkpoint == earlier.checkpoints.begin())
        return;
    const auto &[start, state] = *--checkpoint;
    const int interval = checkpointInterval(static_cast<int>(trail.inputs.size()));
    for (auto each = earlier.checkpoints.begin(); each != checkpoint; ++each) {
        if (trail.checkpoints.empty() || each->first - trail.checkpoints.rbegin()->first >= interval)
            trail.checkpoints.insert(*each);
    }
    trail.checkpoints.insert(*checkpoint);
    trail.restoring = earlier.restoring;
    history.initial = earlier.initial;
    history.migrations.assign(earlier.migrations.begin(), earlier.migrations.begin() + start);
    history.diagnostics += earlier.diagnostics.first(state.diagnosticCount);
    const QMutexLocker lock(earlier.restoring.get());
    replayer.restore(state.snapshot.get());
}

} // namespace

void replayResuming(const QString &site, const QString &setUp, const std::vector<ReplayInput> &inputs,
                    Replayer &replayer, const LoadContext &context, History &history)
{
    const int count = static_cast<int>(inputs.size());
    LoadMemory *memory = context.options().memory.get();
    history.migrations.reserve(count);
    if (!memory) {
        context.inOrder(count, [&](int i) { history.migrations.push_back(replayer.replay(i, history)); });
        return;
    }

    const qsizetype reportedBefore = history.diagnostics.size();
    Trail trail{.setUp = setUp, .inputs = inputs};
    int firstChanged = 0;
    const auto earlier = std::static_pointer_cast<const Trail>(memory->recall(site, trailKind));
    if (earlier && earlier->setUp == setUp) {
        firstChanged = static_cast<int>(std::ranges::mismatch(inputs, earlier->inputs).in1 - inputs.begin());
        takeOver(*earlier, firstChanged, replayer, trail, history);
    }

    const int start = static_cast<int>(history.migrations.size());
    context.inOrder(count - start, [&](int offset) {
        const int i = start + offset;
        // The next keystroke is most likely where this one was, or in the newest migration.
        if (offset > 0 && (i % checkpointInterval(count) == 0 || i == firstChanged || i == count - 1))
            trail.checkpoints[i] = {replayer.snapshot(), history.diagnostics.size() - reportedBefore};
        history.migrations.push_back(replayer.replay(i, history));
    });
    if (context.isCancelled())
        return;
    trail.initial = history.initial;
    trail.migrations = history.migrations;
    trail.diagnostics = history.diagnostics.mid(reportedBefore);
    memory->remember(site, trailKind, {}, std::make_shared<const Trail>(std::move(trail)));
}

} // namespace migrascope
