#pragma once

#include "models/schema/change.h"

namespace migrascope {

/// Calls `visit` with each column, key and index, leaving out the indexes that only stand behind a key.
template <typename Visitor>
void forEachPart(const Table &table, const Visitor &visit)
{
    for (const Column &column : table.columns)
        visit(column);
    for (const Constraint &constraint : table.constraints)
        visit(constraint);
    for (const Index &index : table.indexes) {
        if (!index.backsConstraint)
            visit(index);
    }
}

/// What was changed, in its later state if it has one.
const Entity &subjectOf(const Change &change);
Verb verbOf(const Change &change);
/// The table that the change adds or drops, or null.
const Table *wholeTableOf(const Change &change);

/// The heading under which objects of a kind are listed: "Enums".
QString sectionTitle(NamedObject::Kind kind);
QString sectionTitle(Table::Kind kind);

} // namespace migrascope
