#pragma once

#include "formats/revisium/runbook/name_pool.h"
#include "formats/revisium/runbook/projected_steps.h"
#include "formats/revisium/runbook/value_sql.h"

namespace migrascope::revisium {

struct ColumnSpec {
    Storage storage = Storage::Text;
    bool isRequired = false;
    /// SQL; empty if there is none.
    QString defaultValue{};
    /// The database's name for the table that it refers to; empty if it is no key.
    QString referencedTable{};

    bool operator==(const ColumnSpec &) const = default;
};

struct ProjectedColumn {
    QString name{};
    ColumnSpec spec{};
    /// The rows have been held against its key.
    bool isKeyInForce = false;
    /// Of the constraint, on the engines that name one.
    QString keyName{};
    /// The patch that last changed what the schema asks of it.
    Span cause{};
};

struct ProjectedTable {
    QString name{};
    NamePool columnNames;
    QString primaryKeyName{};
    Node document{};
    QMap<Path, ProjectedColumn> columns{};
};

/// Writes the statements that change one table, and keeps its record in step with them.
class TableWriter {
public:
    TableWriter(Dialect dialect, ProjectedTable &table, NamePool &tableNames, ProjectedEntry &output, Span span);

    /// What the statements from now on lead to.
    void setSpan(const Span &span) { m_span = span; }

    /// With the columns at these paths.
    void create(const QList<Path> &order);
    void rename(const QString &name);
    void drop();

    /// A key is not in force before enforceKey().
    ProjectedColumn addColumn(const QString &name, const ColumnSpec &spec);
    void renameColumn(ProjectedColumn &column, const QString &name);
    /// Frees its name for a successor.
    void setAside(ProjectedColumn &column);
    void dropColumn(ProjectedColumn column);
    void assign(ProjectedColumn &column, const QString &value);
    /// The storage stays.
    void alterColumn(ProjectedColumn &column, const ColumnSpec &spec);
    void enforceKey(ProjectedColumn &column);
    /// Leaves the connection enforcing keys.
    void finish();

    SqlValue valueOf(const ProjectedColumn &column) const;

private:
    QString quoted(const QString &name) const;
    QString definitionOf(const ProjectedColumn &column) const;
    QString claimKey(ProjectedColumn &column);
    void liftKey(ProjectedColumn &column);
    void switchSqliteKeys(bool on);
    void alter(const QString &action, const QString &advice = {});
    void write(const QString &sql, ProjectedSql::Changes changes = ProjectedSql::Changes::Schema,
               const QString &advice = {});

    Dialect m_dialect;
    ProjectedTable &m_table;
    NamePool &m_tableNames;
    ProjectedEntry &m_output;
    Span m_span;
    /// Absent while it is the connection's own choice.
    std::optional<bool> m_areSqliteKeysOn;
};

} // namespace migrascope::revisium
