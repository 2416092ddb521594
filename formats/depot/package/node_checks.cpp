#include "formats/depot/package/node_checks.h"

#include "models/source/tr.h"

#include <QSet>

namespace migrascope::depot {

Span spanWithKey(const Node &child)
{
    return {child.keySpan.file, child.keySpan.begin, std::max(child.span.end, child.keySpan.end)};
}

QList<const Node *> distinctChildren(const Node &map, Diagnostics &sink)
{
    QList<const Node *> children;
    if (!map.isMap())
        return children;
    QSet<QString> keys;
    for (const Node &child : map.children) {
        if (keys.contains(child.key))
            sink << Diagnostic::error(rule::invalidStructure, child.keySpan,
                                      Tr::tr("The key \"%1\" is written twice").arg(child.key));
        else
            children << &child;
        keys.insert(child.key);
    }
    return children;
}

bool hasErrors(const Diagnostics &diagnostics)
{
    return DiagnosticCounts::of(diagnostics).errors > 0;
}

} // namespace migrascope::depot
