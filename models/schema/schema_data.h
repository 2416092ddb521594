#pragma once

#include "models/schema/schema.h"
#include "models/schema/shared_array.h"

#include <QHash>

namespace migrascope {

/// Shared by the files that implement Schema, and by nothing else.
struct Schema::Data {
    enum class NameKind { Table, Index, Constraint, AwaitedTable, Object };

    /// Case is folded so that one bucket serves exact and case-blind look-ups. A bucket only narrows the search.
    static quint32 bucketOf(NameKind kind, const QString &name)
    {
        auto hash = static_cast<quint32>(kind);
        for (const QChar character : name)
            hash = (hash ^ character.toCaseFolded().unicode()) * 16777619U;
        return (hash ^ (hash >> 16)) & 0xffff;
    }

    const QList<ObjectId> &candidates(NameKind kind, const QString &name) const
    {
        return names.at(bucketOf(kind, name));
    }

    SharedArray<TablePtr, 7> tables;
    SharedArray<NamedObjectPtr, 7> objects;
    SharedArray<QList<ObjectId>, 7> dependents;
    SharedArray<QList<ObjectId>, 4> names;
    QList<Doubt> doubts;
    ObjectId lastId = 0;

    /// Either may be null. Keeps `names` and `dependents` in step.
    void replace(const TablePtr &before, const TablePtr &after);
    void replace(const NamedObjectPtr &before, const NamedObjectPtr &after);
};

} // namespace migrascope
