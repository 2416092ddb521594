#pragma once

#include <QList>
#include <QString>

#include <functional>

namespace migrascope::testing {

/// Runs a property on random draws from a fixed seed; MIGRASCOPE_SEED and MIGRASCOPE_RUNS try others, and more.
/// The property returns nothing where it holds, and else what went wrong. The result is that for the smallest draws.
QString counterexample(int runs, const std::function<QString()> &property);

/// From 0 to `count` - 1. Only inside a property.
int draw(qsizetype count);

template <typename Value>
Value drawFrom(const QList<Value> &values)
{
    return values.at(draw(values.size()));
}

} // namespace migrascope::testing
