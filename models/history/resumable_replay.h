#pragma once

#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope {

/// All that the replay of one migration reads, beside what the migrations before it left.
struct ReplayInput {
    /// Compared by identity, which LoadContext::read() keeps for the same bytes.
    QList<SourceFilePtr> files{};
    /// Whatever else counts, such as its id or why it is skipped.
    QString facts{};

    bool operator==(const ReplayInput &) const = default;
};

/// A format's replay, as the state that it carries from one migration to the next.
class Replayer {
public:
    virtual ~Replayer() = default;

    /// Replays migration `index` on history.latest(), and reports into history.diagnostics. The caller adds the result.
    virtual Migration replay(int index, History &history) = 0;

    /// A copy of the state that holds no reference to this load, and a way back to such a copy.
    virtual std::shared_ptr<const void> snapshot() const = 0;
    virtual void restore(const void *snapshot) = 0;
};

/// Fills history.migrations, with one for each input. What an earlier load of `site` replayed from the same inputs is
/// taken over, so the replay resumes at the first changed migration or at a snapshot shortly before it.
/// `setUp` names all that the whole replay depends on, such as the dialect and the settings.
void replayResuming(const QString &site, const QString &setUp, const std::vector<ReplayInput> &inputs,
                    Replayer &replayer, const LoadContext &context, History &history);

} // namespace migrascope
