#pragma once

#include "formats/sql/postgres/catalog/types.h"

/// Each of these gives an unknown type where it cannot be sure.
namespace migrascope::sql::postgres {

Type constantType(Ast constant);
/// CURRENT_DATE and its like.
Type keywordType(Ast node);
Type operatorType(const QString &name, const Type &left, const Type &right);
Type builtInFunctionType(const QString &name, const QList<Type> &arguments);
/// Of the branches of a CASE, COALESCE or UNION.
Type commonType(const QList<Type> &types);

} // namespace migrascope::sql::postgres
