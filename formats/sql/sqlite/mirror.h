#pragma once

#include "formats/sql/sqlite/sandbox.h"
#include "models/schema/schema.h"
#include "models/source/excerpt.h"

namespace migrascope::sql::sqlite {

/// Keeps a Schema and a Sandbox saying the same. Only what has changed is carried over, in either direction.
class Mirror {
public:
    /// Builds in the sandbox what a format has put into the schema by itself.
    void toSandbox(const Schema &schema, const Sandbox &sandbox);
    /// After this statement. Only an ALTER can rename.
    void toSchema(const Sandbox &sandbox, Schema &schema, const Excerpt &statement, bool isAlter);
    /// Where a transaction or savepoint begins, so that a rollback to it brings back the very same schema.
    void markSavepoint() { m_savepoints.append({m_snapshot, m_schema}); }
    void forgetSavepoints() { m_savepoints.clear(); }
    void afterRollback(const Sandbox &sandbox, Schema &schema, const Excerpt &statement);

    /// The schema has been changed in a way that makes no difference to the sandbox.
    void accept(const Schema &schema) { m_schema = schema; }

private:
    struct Trigger {
        QString table;
        QString sql;

        bool operator==(const Trigger &) const = default;
    };

    struct Snapshot {
        /// For each table and view, the statements that make it and its indexes.
        QMap<QString, QString> tables;
        QMap<QString, Trigger> triggers;

        bool operator==(const Snapshot &) const = default;
    };

    static Snapshot snapshotOf(const Sandbox &sandbox);
    static void refreshUsers(const Sandbox &sandbox, const Snapshot &now, Schema &schema, QStringList names);
    void copyTriggers(const Snapshot &now, Schema &schema, const Span &span) const;

    Schema m_schema;
    Snapshot m_snapshot;
    QList<std::pair<Snapshot, Schema>> m_savepoints;
};

} // namespace migrascope::sql::sqlite
