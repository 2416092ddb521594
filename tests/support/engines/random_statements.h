#pragma once

#include "models/schema/schema.h"

#include <QRandomGenerator>

namespace migrascope::testing {

/// Makes DDL from few names, so that statements meet. Most names are taken from the catalog, and some are not.
class RandomMySql {
public:
    explicit RandomMySql(quint32 seed) : m_random(seed) {}

    QString next(const Schema &catalog);

private:
    bool chance(int percent) { return m_random.bounded(100) < percent; }
    QString oneOf(const QStringList &choices) { return choices.at(m_random.bounded(static_cast<int>(choices.size()))); }
    /// Replaces each `{word}` with something of that kind.
    QString expand(const QString &pattern);
    QString piece(const QString &kind);
    QString existing(const QStringList &names, const QString &kind);
    QString createTable();
    QString foreignKey();

    QRandomGenerator m_random;
    Schema m_catalog;
    /// The table that the statement is about.
    Table m_table;
};

} // namespace migrascope::testing
