#pragma once

#include "formats/rorm/reading/project_files.h"
#include "formats/rorm/replay/operation_runner.h"

namespace migrascope::rorm {

/// What one load has read. The chain has a link for each of the history's migrations, in their order.
struct Loaded {
    QString folder{};
    DialectChoice engine{};
    Chain chain{};
    CurrentModels currentModels{};
};

using LoadedPtr = std::shared_ptr<const Loaded>;

/// Fills in the history's migrations, resuming an earlier load where it can. Gives what the linter says of the result.
Diagnostics replayChain(const Loaded &loaded, const LoadContext &context, History &history);

/// A replay beside the history's own: of text that is not loaded yet, or on another engine.
class Rehearsal {
public:
    explicit Rehearsal(DialectChoice engine, Schema start = {}) : m_runner(engine), m_schema(std::move(start)) {}

    /// Both give the problems.
    Diagnostics run(const Link &link);
    Diagnostics run(const Operation &operation);

    const Schema &schema() const { return m_schema; }
    const ModelList &models() const { return m_runner.models(); }

private:
    template <typename Work>
    Diagnostics runOnSchema(const Work &work);

    OperationRunner m_runner;
    Schema m_schema;
};

} // namespace migrascope::rorm
