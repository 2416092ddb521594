#pragma once

#include "models/database/connection/connection.h"

namespace migrascope::database::postgres {

/// One object of a database, by name alone, so that a copy can be held against its original.
struct InventoryItem {
    QString kind{};
    /// The schema, and for a part of a table that table too.
    QString place{};
    QString name{};
    /// An extension has made it.
    bool isMember = false;

    QString label() const { return kind + ' ' + (place.isEmpty() ? name : place + '.' + name); }
    /// Without it, a rehearsal could pass on rows that would fail the real run.
    bool isEssential() const;
};

using Inventory = QList<InventoryItem>;

Result<Inventory> readInventory(Connection &connection);
/// What `original` lists and the connection's database lacks.
Result<Inventory> missingFrom(Connection &connection, const Inventory &original);

} // namespace migrascope::database::postgres
