#pragma once

#include "formats/depot/package/definition.h"
#include "formats/depot/sql/expanded_sql.h"
#include "formats/sql/sql.h"

#include <QHash>
#include <QSet>

namespace migrascope::depot {

/// Stands in for the database that raw SQL runs on. It has a table for each schema that was asked for, under the
/// schema's own name so that messages speak of that, and all that the SQL has made.
class AuroraDatabase {
public:
    explicit AuroraDatabase(const Definitions &definitions) : m_definitions(definitions) {}

    /// The quoted name of the schema's table. One that the package does not describe may have any column.
    QString tableFor(const QString &schema);
    /// The spans of the steps and problems are in the expanded text.
    Script run(const ExpandedSql &sql, Diagnostics &problems);

    /// Makes the changes of one step in Depot's schema too. If one of them cannot be told in its terms, nothing is
    /// changed and that one is the result.
    std::optional<Change> carryOver(const Changes &changes, const ExpandedSql &sql, Schema &schema);

private:
    bool canCarryOver(const Change &change, const Schema &schema) const;
    void carryOverTable(const Table &table, const ExpandedSql &sql, Schema &schema);
    template <typename Part>
    Part carried(Part part, const Table *owner, const ExpandedSql &sql, Schema &schema);
    ObjectId idFor(ObjectId id, Schema &schema);
    void nameAsProperties(QList<Reference> &columns, ObjectId table) const;

    const Definitions &m_definitions;
    Schema m_schema;
    QHash<QString, QString> m_tableNames;
    /// The schema of each table that Depot manages, and the ids of all that Depot made in them.
    QHash<ObjectId, QString> m_managedTables;
    QSet<ObjectId> m_managedIds;
    /// The ids in Depot's schema of what the SQL made.
    QHash<ObjectId, ObjectId> m_carriedIds;
};

} // namespace migrascope::depot
