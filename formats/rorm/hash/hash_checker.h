#pragma once

#include "formats/rorm/hash/order_search.h"
#include "formats/rorm/model/model_list.h"
#include "formats/rorm/reading/migration_file.h"
#include "models/history/migration.h"

namespace migrascope::rorm {

/// Confirms the hashes of one history, oldest first. A hash covers all models in an order that the files do not keep,
/// so a miss proves nothing and is only Unconfirmed.
class HashChecker {
public:
    /// `current` is the content of `.models.json`, or null.
    HashChecker(const std::vector<Model> *current, bool searches);

    /// `models` is the state after the file.
    HashCheck check(const MigrationFile &file, const ModelList &models, bool isLast);
    /// What a file that leaves `models` should hold: `stored`, if that is their hash in one of the usual orders.
    QString hashToWrite(const QString &stored, const ModelList &models, bool isPublished, bool isLast);
    /// All that the checks depend on, beside the files.
    QString setUp() const;
    /// For a file that does not run.
    static HashCheck unchecked(const MigrationFile &file);

private:
    quint64 likeliestHash(const std::vector<const Model *> &models, const std::vector<Arrangement> &replayed,
                          const QList<HashLayout> &layouts, bool isLast) const;
    bool isInSomeOrder(quint64 wanted, const std::vector<const Model *> &models, const QList<HashLayout> &layouts);

    bool m_searches;
    /// One for each layout, the likeliest first.
    QList<quint64> m_currentHashes;
    KnownOrder m_currentOrder;
    KnownOrder m_lastConfirmed;
    /// Each hash costs the whole schema. To keep an ordinary load linear, it stops after this many fields in all, and
    /// then checks only the last migration.
    qint64 m_fieldBudget = 500'000;
    /// The bytes that searches may hash, for the whole history.
    qint64 m_searchBudget = 4LL << 30;
};

} // namespace migrascope::rorm
