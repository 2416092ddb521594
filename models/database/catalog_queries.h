#pragma once

#include "models/schema/schema.h"

#include <QSqlDatabase>
#include <QSqlRecord>
#include <QVariant>

#include <tl/expected.hpp>

namespace migrascope::database {

class CatalogRow {
public:
    explicit CatalogRow(const QSqlRecord &record) : m_record(record) {}

    QString text(const char *field) const { return m_record.value(field).toString(); }
    bool flag(const char *field) const { return m_record.value(field).toBool(); }
    /// Absent for NULL.
    std::optional<QString> optionalText(const char *field) const;
    /// The items of a JSON array.
    QStringList list(const char *field) const;

private:
    QSqlRecord m_record;
};

/// Runs a reader's queries. After the first that fails, the others give no rows.
class CatalogQueries {
public:
    explicit CatalogQueries(const QSqlDatabase &database) : m_database(database) {}

    QList<CatalogRow> rows(const QString &sql);
    /// The schema, unless a query has failed.
    tl::expected<Schema, QString> result(const Schema &schema) const;

private:
    QSqlDatabase m_database;
    std::optional<QString> m_error;
};

} // namespace migrascope::database
