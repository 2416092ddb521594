#include "models/graph/layout/runs.h"

#include "models/graph/layout/lanes.h"

#include <map>

namespace migrascope::graph {
namespace {

Run runAt(const DraftRoute &route, int first, Qt::Orientation axis, const BoxIndex &obstacles)
{
    const Route &points = route.points;
    const Qt::Orientation across = crossAxisOf(axis);
    const double position = coordinateOf(points[first], across);
    const double start = coordinateOf(points[first], axis);
    const double end = coordinateOf(points[first + 1], axis);
    Run run{
        .extent = {std::min(start, end), std::max(start, end)}, .room = {position, position}, .bundle = route.bundle};
    const int last = static_cast<int>(points.size()) - 1;
    const bool canSlide = !route.isFixed && first > 0 && first + 1 < last;
    if (canSlide) {
        constexpr double farthest = 220;
        run.room = obstacles.freeRun(across, position, run.extent, run.room.grown(farthest));
        // Keep off the crow's feet of other routes too, where there is room.
        const double margin = axis == Qt::Vertical ? stubLength - routeClearance : 3;
        run.room = run.room.grown(-std::min(margin, run.room.length() / 4));
    }
    for (const auto &[corner, beyond] : {std::pair(first, first - 1), std::pair(first + 1, first + 2)}) {
        if (beyond < 0 || beyond > last)
            continue;
        const double far = coordinateOf(points[beyond], across);
        run.arms.push_back({coordinateOf(points[corner], axis), far < position ? -1 : 1});
        const double shortest = beyond == 0 || beyond == last ? stubLength : 0;
        if (far < position)
            run.room.low = std::max(run.room.low, far + shortest);
        else
            run.room.high = std::min(run.room.high, far - shortest);
    }
    if (!canSlide || run.room.length() < 0)
        run.room = {position, position};
    return run;
}

bool absorbInto(Run &trunk, const Run &run)
{
    constexpr double enough = 20;
    const Interval room = trunk.room & run.room;
    if ((trunk.extent & run.extent).length() < 0 ||
        room.length() < std::min({trunk.room.length(), run.room.length(), enough}))
        return false;
    trunk.room = room;
    trunk.extent = trunk.extent | run.extent;
    trunk.segments.insert(trunk.segments.end(), run.segments.begin(), run.segments.end());
    for (const Run::Arm &arm : run.arms) {
        if (std::ranges::none_of(trunk.arms,
                                 [&](const Run::Arm &each) { return each.at == arm.at && each.side == arm.side; }))
            trunk.arms.push_back(arm);
    }
    return true;
}

} // namespace

double Run::ideal() const
{
    // A turn stays close to what it goes around, and a step is made halfway.
    const double inset = std::min(room.length() / 2, 12.0);
    if (std::ranges::all_of(arms, [](const Arm &arm) { return arm.side < 0; }))
        return room.low + inset;
    if (std::ranges::all_of(arms, [](const Arm &arm) { return arm.side > 0; }))
        return room.high - inset;
    return room.middle();
}

std::vector<Run> runsOf(const std::vector<DraftRoute> &routes, Qt::Orientation axis, const BoxIndex &obstacles)
{
    std::vector<Run> runs;
    std::map<int, std::vector<size_t>> runsOfBundle;
    for (int index = 0; index < std::ssize(routes); ++index) {
        const DraftRoute &route = routes[index];
        std::vector<size_t> &siblings = runsOfBundle[route.bundle];
        for (int first = axis == Qt::Horizontal ? 0 : 1; first + 1 < route.points.size(); first += 2) {
            Run run = runAt(route, first, axis, obstacles);
            run.segments.emplace_back(index, first);
            if (std::ranges::none_of(siblings, [&](size_t sibling) { return absorbInto(runs[sibling], run); })) {
                siblings.push_back(runs.size());
                runs.push_back(std::move(run));
            }
        }
    }
    return runs;
}

} // namespace migrascope::graph
