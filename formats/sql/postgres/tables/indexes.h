#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

/// An index that is yet to be added, with the key that it will back, if any.
struct NewIndex {
    /// Without a name, it gets the one that the server would choose.
    Index index{};
    std::optional<Constraint> key{};
    /// Where the statement names it.
    int location = 0;
};

/// Fills in one key from an IndexElem and its text. False if it names a missing column.
bool addIndexKey(const Execution &run, const Table &table, Index &index, Ast element, const QString &text,
                 int location);
bool addIncludedColumns(const Execution &run, const Table &table, Index &index, const QStringList &names, int location);
void setPredicate(const Execution &run, const Table &table, Index &index, Ast where);

/// Names the index, adds it with its key, and with `recurse` does the same in the table's partitions.
void addIndex(const Execution &run, ObjectId table, NewIndex added, bool recurse);
/// An unnamed copy for another table with the same column names.
NewIndex copyOfIndex(const Table &from, const Index &index, const Table &to);
/// Gives a partition its share of a parent's index: an equal one that it has, or a new one.
void shareIndex(const Execution &run, const Table &parent, const Index &index, ObjectId partition);

bool isSameIndex(const Index &left, const Index &right);
/// The key that an index backs, or the index that backs a key: they have one name.
const Constraint *keyBackedBy(const Table &table, const Index &index);
const Index *indexBehind(const Table &table, const Constraint &key);

} // namespace migrascope::sql::postgres
