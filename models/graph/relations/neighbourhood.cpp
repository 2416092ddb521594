#include "models/graph/relations/neighbourhood.h"

namespace migrascope::graph {

QList<int> numberedAround(qsizetype count, const QList<Link> &links, int centre, int depth)
{
    QList<bool> isNear(count, false);
    if (centre >= 0)
        isNear[centre] = true;
    for (int step = 0; step < depth; ++step) {
        const QList<bool> wasNear = isNear;
        for (const Link &link : links) {
            if (wasNear.at(link.from) || wasNear.at(link.to))
                isNear[link.from] = isNear[link.to] = true;
        }
    }
    QList<int> numbers;
    int next = 0;
    for (const bool isKept : std::as_const(isNear))
        numbers << (isKept ? next++ : -1);
    return numbers;
}

} // namespace migrascope::graph
