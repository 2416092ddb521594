#pragma once

#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/catalog/value.h"

namespace migrascope::sql::postgres {

/// Is shown every object, and keeps the rows that they have in one catalog table.
class CatalogRows {
public:
    CatalogRows(const Execution &run, QString catalog) : m_run(run), m_catalog(std::move(catalog)) {}

    void addTable(const Table &table);
    void addObject(const NamedObject &object);
    void addBuiltIns();

    /// Nothing if the catalog table is not one of those modelled, or if rows may be missing from it.
    std::optional<QList<Values>> take();

private:
    static Value text(const QString &value) { return Value::ofText(value); }
    static Value schemaText(const QString &space) { return text(schemaNameOf(space)); }
    static Value relationOid(const Table &table)
    {
        return Value::ofOid(table.id, userTypeSpelling(table.space, table.name));
    }

    bool is(const char *name) const { return m_catalog == QLatin1String(name); }
    void addColumn(const Table &table, const Column &column);
    void addConstraint(const Table &table, const Constraint &constraint);
    void addIndex(const Table &table, const Index &index);
    void addColumnUsage(const Table &table, const Constraint &constraint);
    void addFunctions(const QSet<QString> &names, const QString &space);
    void addClass(const Value &oid, const QString &space, const QString &name, const char *kind);
    void addType(const QString &spelling, const QString &space, const QString &name, const Value &kind);

    const Execution &m_run;
    QString m_catalog;
    QList<Values> m_rows;
};

} // namespace migrascope::sql::postgres
