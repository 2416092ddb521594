#pragma once

#include "models/items/outline.h"

namespace migrascope {

/// Where to look for an object in any schema of its history.
struct ObjectAddress {
    ObjectId id = 0;
    /// Of a column, key or index; else 0.
    ObjectId table = 0;

    static ObjectAddress of(const Outline &outline, ObjectId id);

    /// Calls `visit` with the object and the table that it is a part of, or null. False if it is not in the schema.
    template <typename Visitor>
    bool visitIn(const Schema &schema, const Visitor &visit) const
    {
        const TablePtr whole = schema.table(table);
        const auto offer = [&](const auto *found) {
            if (found)
                visit(*found, whole.get());
            return found != nullptr;
        };
        if (!whole)
            return offer(schema.table(id).get()) || offer(schema.object(id).get());
        return offer(findPart(whole->columns, id)) || offer(findPart(whole->constraints, id)) ||
               offer(findPart(whole->indexes, id));
    }

    bool isIn(const Schema &schema) const
    {
        return visitIn(schema, [](const auto &, const Table *) {});
    }
};

struct ObjectTouch {
    Place place{};
    /// Points into the history.
    const Change *change = nullptr;
    /// The object of whose history it is part: the one asked for, or one that it replaced.
    ObjectAddress object{};
};

/// The changes that concern the object and those that it replaced, in the order in which they run.
QList<ObjectTouch> touchesOf(const Outline &outline, ObjectId id);

} // namespace migrascope
