#pragma once

#include "models/schema/schema.h"

namespace migrascope::sql::postgres {

/// The names that the server gives: `orders_user_id_fkey`, then `orders_user_id_fkey1` if that is taken.
/// Each kind avoids other names: a constraint those of constraints, an index or sequence those of relations, and the
/// index behind a key both.
enum class NameUse { Constraint, Relation, KeyIndex };

/// The first `skipped` free names are passed over.
QString chooseName(const Schema &schema, const Table &table, const QStringList &columns, const QString &label,
                   NameUse use, int skipped = 0);

/// An index's column names made distinct by numbering, as they are for its name.
QStringList numberedApart(const QStringList &names);

} // namespace migrascope::sql::postgres
