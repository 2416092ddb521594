#include "models/schema/ddl/ordering.h"

#include "models/schema/ddl/sql_text.h"

#include <algorithm>
#include <numeric>

namespace migrascope::ddl {
namespace {

QList<TablePtr> arranged(const QList<TablePtr> &tables, const std::function<QList<qsizetype>(const Table &)> &wishesOf)
{
    QList<Predecessors> items;
    for (const TablePtr &table : tables)
        items << Predecessors{.wished = wishesOf(*table)};
    QList<TablePtr> ordered;
    for (const qsizetype position : inDependencyOrder(items))
        ordered << tables[position];
    return ordered;
}

} // namespace

QList<qsizetype> inDependencyOrder(const QList<Predecessors> &items)
{
    QList<qsizetype> waiting(items.size());
    std::iota(waiting.begin(), waiting.end(), 0);
    QList<bool> isPlaced(items.size(), false);
    const auto firstOpen = [&](qsizetype item, const QList<qsizetype> &others) {
        const auto found =
            std::ranges::find_if(others, [&](qsizetype each) { return each != item && !isPlaced[each]; });
        return found == others.end() ? -1 : *found;
    };
    const auto blocker = [&](qsizetype item) {
        const qsizetype needed = firstOpen(item, items[item].needed);
        return needed >= 0 ? needed : firstOpen(item, items[item].wished);
    };
    // Only a member of a cycle gives up its wishes, not one that merely waits for the cycle.
    const auto cutCycle = [&] {
        QList<qsizetype> path{waiting.first()};
        while (!path.contains(blocker(path.last())))
            path << blocker(path.last());
        path = path.mid(path.indexOf(blocker(path.last())));
        std::ranges::sort(path);
        const auto isFree = [&](qsizetype item) { return firstOpen(item, items[item].needed) < 0; };
        const auto found = std::ranges::find_if(path, isFree);
        return found == path.end() ? path.first() : *found;
    };
    QList<qsizetype> order;
    while (!waiting.isEmpty()) {
        const auto ready = std::ranges::find_if(waiting, [&](qsizetype item) { return blocker(item) < 0; });
        order << (ready == waiting.end() ? cutCycle() : *ready);
        isPlaced[order.last()] = true;
        waiting.removeAt(waiting.indexOf(order.last()));
    }
    return order;
}

QList<TablePtr> inReferenceOrder(const QList<TablePtr> &tables)
{
    QHash<ObjectId, qsizetype> positions;
    for (const TablePtr &table : tables)
        positions.insert(table->id, positions.size());
    return arranged(tables, [&](const Table &table) {
        QList<qsizetype> targets;
        for (const Constraint &key : table.constraints) {
            if (positions.contains(key.referencedTable.id))
                targets << positions.value(key.referencedTable.id);
        }
        return targets;
    });
}

QList<TablePtr> inMentionOrder(const QList<TablePtr> &views)
{
    return arranged(views, [&](const Table &view) {
        const QSet<QString> words = wordsIn(view.definition);
        QList<qsizetype> named;
        for (qsizetype i = 0; i < views.size(); ++i) {
            if (words.contains(wordsIn(views[i]->name)))
                named << i;
        }
        return named;
    });
}

QString spareName(const QString &name, const QStringList &taken)
{
    constexpr qsizetype longestStemBytes = 52;
    QString stem = name;
    while (stem.toUtf8().size() > longestStemBytes)
        stem.chop(stem.back().isLowSurrogate() ? 2 : 1);
    QString spare = stem + "_tmp";
    for (int number = 2; taken.contains(spare, Qt::CaseInsensitive); ++number)
        spare = stem + "_tmp" + QString::number(number);
    return spare;
}

void carryOutInOrder(QList<Renaming> renamings, QStringList taken, Qt::CaseSensitivity sensitivity)
{
    renamings.removeIf([](const Renaming &each) { return each.from == each.to; });
    for (const Renaming &each : std::as_const(renamings))
        taken << each.from << each.to;
    const auto isFree = [&](const Renaming &renaming) {
        return std::ranges::none_of(std::as_const(renamings), [&](const Renaming &other) {
            return other.from.compare(renaming.to, sensitivity) == 0;
        });
    };
    // Two that want one name would never end.
    for (qsizetype rounds = 2 * renamings.size(); rounds > 0 && !renamings.isEmpty(); --rounds) {
        if (const auto next = std::ranges::find_if(renamings, isFree); next != renamings.end()) {
            next->carryOut(next->from, next->to);
            renamings.erase(next);
        } else {
            Renaming parked = renamings.takeFirst();
            taken << spareName(parked.from, taken);
            parked.carryOut(parked.from, taken.last());
            parked.from = taken.last();
            renamings << parked;
        }
    }
}

} // namespace migrascope::ddl
