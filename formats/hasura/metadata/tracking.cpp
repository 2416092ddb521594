#include "formats/hasura/metadata/tracking.h"

namespace migrascope::hasura {
namespace {

QStringList claimsOf(const Table &table, const QString &typeName, const QMap<QString, QString> &custom)
{
    QStringList claims{"type " + typeName};
    const auto claim = [&](const QString &root, const QString &operation, const QString &usual) {
        claims += root + u' ' + custom.value(operation, usual);
    };
    claim("query", "select", typeName);
    claim("query", "select_aggregate", typeName + "_aggregate");
    if (table.primaryKey())
        claim("query", "select_by_pk", typeName + "_by_pk");
    // Whether a view has mutations depends on whether PostgreSQL can update it.
    if (table.isView())
        return claims;
    claim("mutation", "insert", "insert_" + typeName);
    claim("mutation", "update", "update_" + typeName);
    claim("mutation", "delete", "delete_" + typeName);
    return claims;
}

} // namespace

void deriveTracking(Item &tracking, const Table &table)
{
    TableOptions &options = tracking.options;
    const QString typeName = options.customName.isEmpty() ? graphQlName(table.space, table.name) : options.customName;
    tracking.name = table.name;
    tracking.claims = claimsOf(table, typeName, options.rootFields);

    QStringList lines{"GraphQL: " + typeName};
    if (options.isEnum)
        lines += "is_enum: true";
    for (const auto &[operation, name] : options.rootFields.asKeyValueRange())
        lines += operation + ": " + name;
    QMap<ObjectId, QString> stillThere;
    for (const Column &column : table.columns) {
        if (const QString name = options.columnNames.value(column.id); !name.isEmpty()) {
            stillThere.insert(column.id, name);
            lines += "column " + column.name + ": " + name;
        }
    }
    options.columnNames = stillThere;
    tracking.definition = {{.text = lines.join(u'\n')}};
}

QString graphQlName(const QString &space, const QString &name)
{
    return space.isEmpty() ? name : space + u'_' + name;
}

} // namespace migrascope::hasura
