#pragma once

#include "formats/sql/mysql/syntax/query_tree.h"

namespace migrascope::sql::mysql {

/// Outside subqueries, in the order in which they are written.
QList<Name> columnsIn(const Expression &expression);

/// For the text of a check, a generated column or another expression that the schema keeps.
bool namesColumn(const QString &formula, const QString &column);
/// `newNames` is keyed in lower case.
QString withColumnsRenamed(const QString &formula, const QHash<QString, QString> &newNames);

} // namespace migrascope::sql::mysql
