#pragma once

#include "formats/revisium/schema/tree.h"
#include "models/schema/schema.h"

#include <QHash>

namespace migrascope::revisium {

/// Shows one table's JSON Schema as columns and foreign keys. A nested field is a column named by its path:
/// `address.city`, `tags[]`, `items[].sku`. A root that is no object is the column `(value)`.
class Projection {
public:
    /// Puts `table` with these columns and keys in place of its own. A field that was there before keeps its id.
    TablePtr put(Table table, const Node &document, Schema &schema);

    /// Lets a field, and all inside it, keep its id at another path.
    void move(const Path &from, const Path &to);

private:
    QHash<Path, ObjectId> m_columnIds;
};

} // namespace migrascope::revisium
