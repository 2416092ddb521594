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
    /// What a chosen name is made of, where that is not the names of its columns.
    QStringList nameParts{};
};

/// Fills in one key from an IndexElem and its text. False if it names a missing column.
bool addIndexKey(const Execution &run, const Table &table, Index &index, Ast element, const QString &text,
                 int location);
bool addIncludedColumns(const Execution &run, const Table &table, Index &index, const QStringList &names, int location);
void setPredicate(const Execution &run, const Table &table, Index &index, Ast where);

/// Refuses an index that the table cannot have under any name.
void checkIndexDefinition(const Execution &run, const Table &table, const Index &index, const Span &span);
/// Names the index, adds it with its key, and with `recurse` does the same in the table's partitions.
void addIndex(const Execution &run, ObjectId table, NewIndex added, bool recurse);
/// An unnamed copy for another table with the same column names.
NewIndex copyOfIndex(const Execution &run, const Table &from, const Index &index, const Table &to);
/// Gives a partition its share of a parent's index: an equal one that it has, or a new one.
void shareIndex(const Execution &run, const Table &parent, const Index &index, ObjectId partition);

bool isSameIndex(const Index &left, const Index &right);
bool canSortKeys(const Schema &schema, const Table &table, const Index &index);

/// What each key and included column adds to a name that the server chooses.
QStringList namePartsOf(const Connection &connection, const Index &index);
QString chosenIndexName(const Execution &run, const Table &table, const NewIndex &added);
/// A change of the column's type builds its indexes again, and gives those of partitions new names.
void rebuildIndexesOn(const Execution &run, const Table &table, const Column &column);
/// The key that an index backs, or the index that backs a key: they have one name.
const Constraint *keyBackedBy(const Table &table, const Index &index);
const Index *indexBehind(const Table &table, const Constraint &key);

} // namespace migrascope::sql::postgres
