#pragma once

#include "formats/revisium/schema/tree.h"

#include <tl/expected.hpp>

namespace migrascope::revisium {

/// One operation of an update, as it is written.
struct Patch {
    enum class Operation { Add, Remove, Replace, Move, Copy, Test };

    /// Absent if the patch is malformed, which has been reported.
    std::optional<Operation> operation{};
    Span span{};
    Node path{};
    Node from{};
    Node value{};
};

/// What a patch did beside changing the schema.
struct PatchEffect {
    /// From where, and to where.
    std::optional<std::pair<Path, Path>> moved{};
    Diagnostics remarks{};
};

/// After an error the schema is as it was.
using PatchResult = tl::expected<PatchEffect, Diagnostic>;

tl::unexpected<Diagnostic> patchError(const Node &at, const QString &message, const Advice &help = {});

/// The nearest of `names` for one token of a pointer. There is a fix only if the name can stand in a pointer as it is.
Advice suggestToken(const QString &token, const QStringList &names);

/// An error if `value` at `path` would nest deeper than any document may.
std::optional<Diagnostic> depthProblem(const Patch &patch, const Path &path, const Node &value);

/// Gives a child another key without changing its place, so that a renamed column stays where it was.
void renameChild(Node &map, const QString &from, const QString &to);

} // namespace migrascope::revisium
