#include "models/database/catalog_queries.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QSqlError>
#include <QSqlQuery>

namespace migrascope::database {

std::optional<QString> CatalogRow::optionalText(const char *field) const
{
    return m_record.isNull(field) ? std::nullopt : std::optional(text(field));
}

QStringList CatalogRow::list(const char *field) const
{
    QStringList items;
    for (const auto item : QJsonDocument::fromJson(text(field).toUtf8()).array())
        items << item.toString();
    return items;
}

QList<CatalogRow> CatalogQueries::rows(const QString &sql)
{
    QList<CatalogRow> rows;
    if (m_error)
        return rows;
    QSqlQuery query(m_database);
    if (!query.exec(sql))
        m_error = query.lastError().text();
    while (!m_error && query.next())
        rows.emplaceBack(query.record());
    return rows;
}

tl::expected<Schema, QString> CatalogQueries::result(const Schema &schema) const
{
    if (m_error)
        return tl::make_unexpected(*m_error);
    return schema;
}

} // namespace migrascope::database
