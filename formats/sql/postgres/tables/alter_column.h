#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

/// One clause of an ALTER TABLE.
struct Alteration {
    const Execution &run;
    Ast command;
    ObjectId tableId;
    /// Without ONLY.
    bool recurse;
    /// Where the table is named, which is before every name in the clause.
    int location;

    TablePtr table() const { return run.schema.table(tableId); }
    QString name() const { return command["name"].text(); }
    Span nameSpan() const { return run.statement.spanOfName(name(), location + 1); }
    bool cascades() const { return command["behavior"] == "DROP_CASCADE"; }
    void refuse(const Fault &fault, const QString &message, const QString &help = {}) const
    {
        run.refuse(fault, nameSpan(), message, {table()->name}, help);
    }
};

/// Says whether the column was added. Its keys and checks are left to the caller.
bool addColumn(const Alteration &alteration);
void dropColumn(const Alteration &alteration);
/// `original` is the table as the statement found it, which is the row that USING sees.
void changeColumnType(const Alteration &alteration, const Table &original);
/// Checks what is rebuilt for the new type. Comes after all changes of type, since a key may need several.
void recheckUsersOfType(const Alteration &alteration);
/// Every other ALTER COLUMN form.
void alterColumn(const Alteration &alteration);

void dropConstraint(const Alteration &alteration);
/// VALIDATE CONSTRAINT and ALTER CONSTRAINT.
void alterConstraint(const Alteration &alteration);

/// `node` is the RenameStmt.
void renameColumn(const Execution &run, const Table &table, const Name &from, const QString &to, Ast node);

/// Refuses to rename or retype a column unless that reaches every table that shares it.
bool requireWholeFamily(const Execution &run, const Table &table, const Name &column, bool recurse);
/// Refuses to drop or retype a column by which the table is partitioned.
bool requireOutsidePartitionKey(const Alteration &alteration, const Table &table);

} // namespace migrascope::sql::postgres
