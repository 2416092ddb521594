#pragma once

#include "models/schema/schema.h"

namespace migrascope::sql::postgres {

/// Temporary objects are the connection's, so between statements they are kept out of the schema.
class TemporaryObjects {
public:
    void putInto(Schema &schema);
    /// `before` is the schema as putInto() found it.
    void takeFrom(Schema &schema, const Schema &before);
    /// With what belongs to them.
    void dropTables(const QList<ObjectId> &ids);

private:
    QList<TablePtr> m_tables;
    QList<NamedObjectPtr> m_objects;
};

} // namespace migrascope::sql::postgres
