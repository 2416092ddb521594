#pragma once

#include "formats/depot/package/definition.h"

#include <QList>

/// How Depot's schemas are stored. It publishes the names for Snowflake, and only their letter case for Aurora.
namespace migrascope::depot {

/// `givenName` is `given_name`.
QString snakeCase(const QString &name);
/// A name under which SQL can use the schema.
QString aliasFor(const QString &schema);
/// In double quotes.
QString quotedName(const QString &name);

/// The table of a schema, quoted, without the parts that depend on the environment and the dataset.
QString physicalTableName(const QString &schema, const QString &dialect);

struct AuroraColumn {
    QString name{};
    QString type{};
    /// Or the built-in field.
    QString property{};
};

QList<AuroraColumn> auroraColumnsOf(const Definition &definition);

} // namespace migrascope::depot
