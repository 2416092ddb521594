#pragma once

#include "models/database/status/placing/prospect.h"

namespace migrascope::database {

/// What the schema would be at one point, had some of the migrations up to it never run.
class Omissions {
public:
    Omissions(const Prospect &prospect, int point);

    const Schema &expected() const { return m_expected; }
    /// In order. What a later migration has replaced stays as that one left it.
    void omit(const QList<int> &migrations);

    /// Omits, and gives, those below `recorded` of whose changes the catalog lacks some and has none. One on which a
    /// migration that has run depends must have run too.
    QList<int> omitAbsent(const SchemaComparison &drift, int recorded);

private:
    Schema without(Schema schema, const QList<int> &migrations) const;
    bool isOverruled(const Change &change, int migration, const QList<int> &omitted) const;
    QList<int> withDependents(int migration) const;

    const Prospect &m_prospect;
    Schema m_expected;
    /// The net changes of each migration up to the point.
    std::vector<Changes> m_changes;
    /// The migrations that alter or drop each part.
    QMultiHash<ObjectId, int> m_overrulers;
    QSet<int> m_omitted;
};

} // namespace migrascope::database
