#include "models/graph/layout/grouping.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace migrascope::graph {
namespace {

class Partition {
public:
    explicit Partition(qsizetype count) : m_parents(count), m_sizes(count, 1)
    {
        std::iota(m_parents.begin(), m_parents.end(), 0);
    }

    int rootOf(int index)
    {
        while (m_parents[index] != index)
            index = m_parents[index] = m_parents[m_parents[index]];
        return index;
    }

    int sizeOf(int index) { return m_sizes[rootOf(index)]; }

    void join(int first, int second)
    {
        first = rootOf(first);
        second = rootOf(second);
        if (first != second) {
            m_parents[second] = first;
            m_sizes[first] += m_sizes[second];
        }
    }

private:
    std::vector<int> m_parents;
    std::vector<int> m_sizes;
};

/// Joins the pairs of parts that have the most links for their size, each part at most once unless the other is a
/// single tile. Says whether it joined any.
bool joinClosestParts(Partition &parts, const QList<Link> &links, int largest)
{
    std::map<std::pair<int, int>, int> counts;
    for (const Link &link : links) {
        const int from = parts.rootOf(link.from);
        const int to = parts.rootOf(link.to);
        if (from != to && parts.sizeOf(from) + parts.sizeOf(to) <= largest)
            ++counts[{std::min(from, to), std::max(from, to)}];
    }
    std::map<int, int> degrees;
    for (const auto &[pair, count] : counts) {
        degrees[pair.first] += count;
        degrees[pair.second] += count;
    }
    struct Candidate {
        double closeness;
        int first;
        int second;
        int size;
    };
    std::vector<Candidate> candidates;
    candidates.reserve(counts.size());
    for (const auto &[pair, count] : counts) {
        const double share = 1.0 * count / degrees[pair.first] + 1.0 * count / degrees[pair.second];
        const int size = parts.sizeOf(pair.first) + parts.sizeOf(pair.second);
        candidates.push_back({share / size, pair.first, pair.second, size});
    }
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::closeness);
    for (const Candidate &each : candidates) {
        const int first = parts.sizeOf(each.first);
        const int second = parts.sizeOf(each.second);
        const bool isLastChance =
            (first == 1 && degrees[each.first] == 1) || (second == 1 && degrees[each.second] == 1);
        if (first + second == each.size || (isLastChance && first + second <= largest))
            parts.join(each.first, each.second);
    }
    return !candidates.empty();
}

Partition partitionOf(qsizetype count, const QList<Link> &links)
{
    constexpr int mostTiles = 400;
    constexpr int mostTilesOfPart = 40;

    Partition components(count);
    for (const Link &link : links)
        components.join(link.from, link.to);
    Partition parts(count);
    QList<Link> crowded;
    for (const Link &link : links) {
        if (components.sizeOf(link.from) <= mostTiles)
            parts.join(link.from, link.to);
        else
            crowded.append(link);
    }
    while (joinClosestParts(parts, crowded, mostTilesOfPart)) {
    }
    return parts;
}

} // namespace

std::vector<TileGroup> groupsOf(const QList<Tile> &tiles, const QList<Link> &links)
{
    Partition parts = partitionOf(tiles.size(), links);
    std::vector<TileGroup> groups;
    std::vector<int> groupOfRoot(tiles.size(), -1);
    std::vector<int> places(tiles.size());
    for (int tile = 0; tile < tiles.size(); ++tile) {
        int &group = groupOfRoot[parts.rootOf(tile)];
        if (group < 0) {
            group = static_cast<int>(groups.size());
            groups.emplace_back();
        }
        places[tile] = static_cast<int>(groups[group].members.size());
        groups[group].members.push_back(tile);
        groups[group].sizes.push_back(tiles[tile].size);
    }
    for (const Link &link : links) {
        const int from = groupOfRoot[parts.rootOf(link.from)];
        const int to = groupOfRoot[parts.rootOf(link.to)];
        if (from != to) {
            groups[from].neighbours.push_back(to);
            groups[to].neighbours.push_back(from);
        } else if (link.from != link.to) {
            groups[from].links.push_back({places[link.from], places[link.to],
                                          link.fromPort.value_or(tiles[link.from].size.height() / 2),
                                          link.toPort.value_or(tiles[link.to].size.height() / 2)});
        }
    }
    return groups;
}

} // namespace migrascope::graph
