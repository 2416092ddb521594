#pragma once

#include "formats/rorm/model/model.h"

#include <QHash>

#include <map>
#include <memory>

namespace migrascope::rorm {

/// The models as rorm's generator replays them. Unlike the database, it knows nothing of raw SQL, and a foreign key
/// does not follow a rename.
class ModelList {
public:
    Model *find(const QString &name);
    /// Appends it, in place of any other of its name.
    void add(Model model);
    /// It keeps its place.
    void rename(const QString &from, const Node &to);
    void remove(const QString &name);

    std::vector<const Model *> inOrder() const;

private:
    /// A copy of the list shares the models until one is changed.
    std::map<int, std::shared_ptr<Model>> m_models;
    QHash<QString, int> m_places;
    int m_nextPlace = 0;
};

} // namespace migrascope::rorm
