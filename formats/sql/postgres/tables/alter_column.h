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
void changeColumnType(const Alteration &alteration);
/// Every other ALTER COLUMN form.
void alterColumn(const Alteration &alteration);

void renameColumn(const Execution &run, const Table &table, const Name &from, const QString &to);

} // namespace migrascope::sql::postgres
