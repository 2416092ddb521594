#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

#include <QHash>

/// These go by tokens, not by the grammar, so replay must check what they give.
namespace migrascope::sql::undo {

/// The former name of each table, column or object that has been renamed or moved.
using FormerNames = QHash<ObjectId, QString>;

/// The PostgreSQL text of `user`, with today's names for what it uses.
QString withPresentNames(const Schema &schema, const Entity &user, const QString &text, const FormerNames &names);

/// The query, with the columns that a `*` stood for wherever its table has gained others since, or has lost some in
/// the `later` schema, which will come back in another order.
QString withStarsExpanded(Dialect dialect, const Schema &schema, const Schema &later, const Table &view,
                          const QString &query);

} // namespace migrascope::sql::undo
