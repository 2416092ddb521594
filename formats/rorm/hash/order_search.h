#pragma once

#include "formats/rorm/hash/model_hash.h"

#include <QHash>

namespace migrascope::rorm {

/// An order of models and fields that is known to have been the real one at some time.
class KnownOrder {
public:
    KnownOrder() = default;
    explicit KnownOrder(const std::vector<Arrangement> &models);

    bool isEmpty() const { return m_models.isEmpty(); }
    bool knows(const Model &model) const { return m_models.contains(model.name); }
    bool knows(const Model &model, const Field &field) const;
    /// What it knows comes first and in its order, and the rest follows as given.
    std::vector<Arrangement> arrange(const std::vector<const Model *> &models) const;

private:
    struct Known {
        qsizetype place = 0;
        QStringList fields{};
        std::optional<int> firstPriority = 1;
    };

    QHash<QString, Known> m_models;
};

/// Looks for an order of the models and their fields that has the hash `wanted`. The work is bounded, and is also taken
/// from `budget`, in bytes hashed.
std::optional<std::vector<Arrangement>> searchOrder(const std::vector<const Model *> &models, const KnownOrder &known,
                                                    HashLayout layout, quint64 wanted, qint64 &budget);

} // namespace migrascope::rorm
