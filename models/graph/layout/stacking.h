#pragma once

#include <vector>

namespace migrascope::graph {

/// A tile in a layer, or the passage that a line needs between two tiles.
struct StackEntry {
    /// The line to `other` is straight when this entry's top is `offset` below the other's.
    struct Pull {
        int other = 0;
        double offset = 0;
    };

    int layer = 0;
    double height = 0;
    bool isPassage = false;
    std::vector<Pull> pulls{};
};

/// The top of each entry. Each layer keeps the order of `middles`, and is drawn together so that lines are short and,
/// from port to port, straight. dot knows no ports, and spreads its layers far.
std::vector<double> stack(const std::vector<StackEntry> &entries, const std::vector<double> &middles, double tileGap);

} // namespace migrascope::graph
