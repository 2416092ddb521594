#pragma once

#include "formats/sql/mysql/catalog/lookup.h"

namespace migrascope::sql::mysql {

/// One table on its way through a CREATE TABLE or ALTER TABLE.
struct TableEdit {
    const Execution &run;
    /// Has only a name and an id if the table is new.
    const Table &before;
    /// Without the clauses that IF EXISTS and IF NOT EXISTS rule out.
    TableChanges changes;
    Table table = before;
    /// The new name of each renamed column, by its old name in lower case.
    QHash<QString, QString> renamed{};

    bool isNew() const { return before.columns.isEmpty() && !before.hasUnknownColumns; }
    /// The column that keys on this old name now have, or null if it was dropped.
    const Column *successorOf(const QString &oldName) const
    {
        return findNamed(table.columns, renamed.value(oldName.toLower(), oldName));
    }
    /// Where this statement drops or redefines the column or index, or else the whole statement.
    Span placeOf(const QString &name) const;
    void refuseDefinition(const Span &span, const QString &message, const QString &help = {}) const
    {
        run.refuse(rule::invalidSchema, span, message, {table.name}, help);
    }
};

/// Applies all the changes, and puts the table into its schema.
void carryOut(TableEdit edit);

// The stages of carryOut(), in their order.
void settleConditions(TableEdit &edit);
void applyOptions(TableEdit &edit);
void applyColumns(TableEdit &edit);
void applyIndexes(TableEdit &edit);
void applyChecks(TableEdit &edit);
void applyForeignKeys(TableEdit &edit);
void checkWholeTable(const TableEdit &edit);

Column buildColumn(const TableEdit &edit, const ColumnSpec &spec);
void setDefault(const TableEdit &edit, Column &column, const std::optional<Formula> &value);
void checkIndexParts(const TableEdit &edit, const IndexSpec &spec);
/// Fulfils what foreign keys that were there before the statement need of the table, or refuses.
void checkStandingKeys(TableEdit &edit);

/// Both are empty where the history leaves them to the server.
QString characterSetOf(const Table &table, const Column &column);
QString collationOf(const Table &table, const Column &column);
/// The character set that these two clauses come to, under its present name.
QString characterSetFrom(const QString &characterSet, const QString &collation);
/// Notes on the column only what differs from the table's default.
void setCharacterSet(const Table &table, Column &column, const QString &characterSet, const QString &collation);

bool keepsForeignKeys(const Table &table);
/// The length of the prefix that an index takes of its column at this position, or 0.
int prefixOf(const Index &index, qsizetype position);
/// MariaDB has hashed or shortened it, so it holds no whole values.
bool isOverlong(const Table &table, const Index &index);
/// An index that starts with these columns, whole.
const Index *indexServing(const Table &table, const QStringList &columns);
/// Why a foreign key cannot join these two, or nothing.
QString mismatchBetween(const Table &child, const Column &column, const Table &parent, const Column &referenced);
/// ON UPDATE CASCADE from a column that may be null into one that may not.
bool cascadesNull(const Constraint &key, const Column &column, const Column &referenced);
/// The foreign keys of other tables that refer to this one.
QList<std::pair<TablePtr, Constraint>> keysReferringTo(const Schema &schema, const Table &table);
/// Gives the table and the keys that are numbered after it their new names. False if the name is taken.
bool renameTable(const Execution &run, Table table, const Name &newName);

} // namespace migrascope::sql::mysql
