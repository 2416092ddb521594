#pragma once

#include "models/graph/relations/floor_plan.h"

namespace migrascope::graph {

/// The file that keeps the layout of one history once the user has moved a table. docs/relations.md has its format.
/// A file in a later format is neither read, overwritten nor removed.
class LayoutStore {
public:
    static constexpr int formatVersion = 1;

    LayoutStore(const QString &folder, const QString &historyPath);

    const QString &path() const { return m_path; }
    /// Empty if there is none that can be read.
    FloorPlan read() const;
    /// An empty plan removes the file.
    tl::expected<void, QString> write(const FloorPlan &plan) const;

private:
    QString m_historyPath;
    QString m_path;
};

} // namespace migrascope::graph
