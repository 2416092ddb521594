#include "formats/revisium/patch/patch.h"

#include "formats/document/document.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

int depthOf(const Node &value)
{
    int depth = 0;
    for (const Node &child : value.children)
        depth = std::max(depth, depthOf(child) + 1);
    return depth;
}

} // namespace

tl::unexpected<Diagnostic> patchError(const Node &at, const QString &message, const Advice &help)
{
    return tl::unexpected(Diagnostic::error(rule::invalidPatch, at.span, message, help));
}

Advice suggestToken(const QString &token, const QStringList &names)
{
    Advice advice = suggestName(token, names);
    return advice.right.contains('/') || advice.right.contains('~') ? Advice(advice.text) : advice;
}

std::optional<Diagnostic> depthProblem(const Patch &patch, const Path &path, const Node &value)
{
    if (path.size() + depthOf(value) <= maximumDocumentDepth)
        return std::nullopt;
    return patchError(patch.path, Tr::tr("The schema would nest more than %1 levels deep").arg(maximumDocumentDepth))
        .value();
}

void renameChild(Node &map, const QString &from, const QString &to)
{
    if (from == to)
        return;
    removeChild(map, to);
    findChild(map, from)->key = to;
}

} // namespace migrascope::revisium
