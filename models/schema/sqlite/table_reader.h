#pragma once

#include "models/schema/table.h"

#include <QVariant>

#include <functional>

namespace migrascope::sql::sqlite {

/// Runs a query with `argument` bound to its `?`. One that fails gives no rows.
using RowSource = std::function<QList<QVariantList>(const QByteArray &sql, const QString &argument)>;

/// A table or view as the engine describes it, with no ids. Replay and the reader of live databases share it.
Table readTable(const RowSource &rows, const QString &name);

} // namespace migrascope::sql::sqlite
