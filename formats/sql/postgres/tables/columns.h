#pragma once

#include "formats/sql/postgres/catalog/types.h"

namespace migrascope::sql::postgres {

/// The name, type and collation of a ColumnDef, with a new id.
Column newColumn(const Execution &run, Ast definition);

/// NOT NULL, the default, serial, identity and generation. The table must have its id and all its columns.
void applyColumnOptions(const Execution &run, Table &table, Column &column, Ast definition);

void setColumnType(const Schema &schema, Column &column, const Type &type);
/// An absent expression removes the default.
void setDefault(const Execution &run, const Table &table, Column &column, Ast expression, const QString &text);
void makeGenerated(const Execution &run, const Table &table, Column &column, Ast expression, const QString &text);
/// The server keeps no default that is a bare NULL, but does keep one that must pass a length check or a domain.
bool isPlainNull(const Schema &schema, Ast expression, const Type &given, const Type &wanted);
void addIdentity(const Execution &run, const Table &table, Column &column, Ast constraint);
/// Makes a sequence that goes when the column goes.
NamedObjectPtr addOwnedSequence(const Execution &run, const Table &table, const Column &column, Ast options = Ast());
/// Leaves the column depending on its type alone.
void forgetExpressionUses(const Schema &schema, Column &column);

QString nextValueOf(const NamedObject &sequence);
bool isGenerated(const Column &column);
bool isIdentity(const Column &column);

/// `uses`, with the columns of `from` replaced by those of the same names in `to`.
QList<Dependency> transplanted(const QList<Dependency> &uses, const Table &from, const Table &to);
/// After all columns are copied, since a generated column may use a later one.
void retieGeneratedColumns(const Table &from, Table &to);

} // namespace migrascope::sql::postgres
