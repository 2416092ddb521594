#include "models/graph/layout/packing.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <optional>

namespace migrascope::graph {
namespace {

/// How far down the packed blocks reach, from left to right.
class Skyline {
public:
    double depthOver(double left, double width) const
    {
        double depth = 0;
        for (auto step = std::prev(m_steps.upper_bound(left)); step != m_steps.end() && step->first < left + width;
             ++step)
            depth = std::max(depth, step->second);
        return depth;
    }

    void cover(const QRectF &area)
    {
        const double beyond = std::prev(m_steps.upper_bound(area.right()))->second;
        m_steps.erase(m_steps.lower_bound(area.left()), m_steps.upper_bound(area.right()));
        m_steps[area.left()] = area.bottom();
        m_steps[area.right()] = beyond;
    }

    std::vector<double> corners() const
    {
        std::vector<double> lefts;
        lefts.reserve(m_steps.size());
        for (const auto &[left, depth] : m_steps)
            lefts.push_back(left);
        return lefts;
    }

private:
    std::map<double, double> m_steps{{0, 0}};
};

/// The largest first, each followed by those that are most linked to the ones just before. Loose blocks end it.
std::vector<int> packingOrder(const std::vector<PackedBlock> &blocks)
{
    std::vector<int> waiting;
    std::vector<int> loose;
    for (int index = 0; index < std::ssize(blocks); ++index)
        (blocks[index].isLoose ? loose : waiting).push_back(index);
    std::ranges::stable_sort(waiting, std::greater(),
                             [&](int index) { return blocks[index].size.width() * blocks[index].size.height(); });
    std::vector<int> order;
    std::vector<double> pulls(blocks.size());
    while (!waiting.empty()) {
        const auto next = std::ranges::max_element(waiting, {}, [&](int index) { return pulls[index]; });
        order.push_back(*next);
        waiting.erase(next);
        for (const int neighbour : blocks[order.back()].neighbours)
            pulls[neighbour] += static_cast<double>(order.size());
    }
    order.insert(order.end(), loose.begin(), loose.end());
    return order;
}

/// That of the widest loose block, leaving out the few that are far wider than most.
double looseColumnWidth(const std::vector<PackedBlock> &blocks)
{
    std::vector<double> widths;
    for (const PackedBlock &block : blocks) {
        if (block.isLoose)
            widths.push_back(block.size.width());
    }
    if (widths.empty())
        return 1;
    std::ranges::sort(widths);
    return *std::prev(std::ranges::upper_bound(widths, 1.6 * widths[widths.size() / 2]));
}

std::vector<QRectF> packInto(double width, const std::vector<PackedBlock> &blocks, const std::vector<int> &order)
{
    const double columnWidth = looseColumnWidth(blocks);
    std::vector<QRectF> areas(blocks.size());
    Skyline skyline;
    for (const int index : order) {
        const PackedBlock &block = blocks[index];
        QPointF sum;
        int linked = 0;
        for (const int neighbour : block.neighbours) {
            sum += areas[neighbour].center();
            linked += areas[neighbour].isNull() ? 0 : 1;
        }
        std::vector<double> lefts = skyline.corners();
        if (block.isLoose) {
            for (double &left : lefts)
                left = std::ceil(left / columnWidth) * columnWidth;
        }
        double least = std::numeric_limits<double>::infinity();
        for (const double left : lefts) {
            if (left > 0 && left + block.size.width() > width)
                break;
            const QRectF area(QPointF(left, skyline.depthOver(left, block.size.width())), block.size);
            const double cost = area.top() + (linked > 0 ? 0.15 * std::abs(area.center().x() - sum.x() / linked) : 0);
            if (cost < least) {
                least = cost;
                areas[index] = area;
            }
        }
        QRectF covered = areas[index];
        if (block.isLoose)
            covered.setWidth(std::max(covered.width(), columnWidth));
        covered.setHeight(
            std::max(covered.height(), skyline.depthOver(covered.left(), covered.width()) - covered.top()));
        skyline.cover(covered);
    }
    return areas;
}

} // namespace

std::vector<QPointF> pack(const std::vector<PackedBlock> &blocks, double aspect)
{
    double total = 0;
    for (const PackedBlock &block : blocks)
        total += block.size.width() * block.size.height();
    const std::vector<int> order = packingOrder(blocks);
    std::vector<QPointF> corners(blocks.size());
    double least = std::numeric_limits<double>::infinity();
    constexpr int attempts = 20;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const std::vector<QRectF> areas = packInto(std::sqrt(total * aspect) * (0.8 + 0.05 * attempt), blocks, order);
        QRectF all;
        for (const QRectF &area : areas)
            all |= area;
        const double screenHeight = std::max(all.width() / aspect, all.height()) + 0.05 * all.height();
        if (screenHeight < least) {
            least = screenHeight;
            std::ranges::transform(areas, corners.begin(), &QRectF::topLeft);
        }
    }
    return corners;
}

} // namespace migrascope::graph
