#include "formats/rorm/replay/chain_replay.h"

#include "formats/rorm/hash/hash_checker.h"
#include "models/history/resumable_replay.h"

namespace migrascope::rorm {
namespace {

class ChainReplayer : public Replayer {
public:
    ChainReplayer(const Loaded &loaded, bool searchesHashes)
        : m_chain(loaded.chain),
          m_state(std::make_unique<State>(
              State{OperationRunner(loaded.engine), HashChecker(loaded.currentModels.get(), searchesHashes)}))
    {
    }

    Migration replay(int index, History &history) override
    {
        const Link &link = m_chain[index];
        const MigrationFile &file = *link.file;
        Migration migration{.id = file.id(),
                            .name = file.name(),
                            .span = Span::startOf(file.file),
                            .dependsOn = link.dependsOn,
                            .replaces = link.replaces,
                            .skipReason = link.skipReason,
                            .before = history.latest()};
        Replay replay(migration.before, migration.id, Direction::Up, history.diagnostics);
        m_state->runner.run(link, replay, history.diagnostics);
        migration.up = replay.finish({file.file});
        migration.hash = link.runs() ? m_state->hashes.check(file, m_state->runner.models(), &link == &m_chain.back())
                                     : HashChecker::unchecked(file);
        return migration;
    }

    std::shared_ptr<const void> snapshot() const override { return std::make_shared<const State>(*m_state); }

    void restore(const void *snapshot) override
    {
        m_state = std::make_unique<State>(*static_cast<const State *>(snapshot));
    }

    const OperationRunner &runner() const { return m_state->runner; }
    const HashChecker &hashes() const { return m_state->hashes; }

private:
    struct State {
        OperationRunner runner;
        HashChecker hashes;
    };

    const Chain &m_chain;
    std::unique_ptr<State> m_state;
};

} // namespace

Diagnostics replayChain(const Loaded &loaded, const LoadContext &context, History &history)
{
    std::vector<ReplayInput> inputs;
    inputs.reserve(loaded.chain.size());
    for (const Link &link : loaded.chain) {
        const QStringList facts{link.dependsOn.join(' '), link.replaces.join(' '), link.skipReason,
                                link.followsGap ? "gap" : "", &link == &loaded.chain.back() ? "last" : ""};
        inputs.push_back({{link.file->file}, facts.join('\n')});
    }
    ChainReplayer replayer(loaded, context.options().searchHashes);
    const QString setUp = loaded.engine.text() + '\n' + replayer.hashes().setUp();
    replayResuming(loaded.folder, "rorm " + setUp, inputs, replayer, context, history);
    return replayer.runner().lintModels(history.latest());
}

template <typename Work>
Diagnostics Rehearsal::runOnSchema(const Work &work)
{
    Diagnostics problems;
    Replay replay(m_schema, {}, Direction::Up, problems);
    m_runner.run(work, replay, problems);
    m_schema = replay.schema();
    return problems;
}

Diagnostics Rehearsal::run(const Link &link)
{
    return runOnSchema(link);
}

Diagnostics Rehearsal::run(const Operation &operation)
{
    return runOnSchema(std::span(&operation, 1));
}

} // namespace migrascope::rorm
