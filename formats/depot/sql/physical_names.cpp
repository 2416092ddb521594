#include "formats/depot/sql/physical_names.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

QString auroraTypeOf(const PropertyType &type)
{
    static const QMap<QString, QString> types{
        {"integer", "bigint"}, {"number", "double precision"}, {"decimal", "numeric"}, {"boolean", "boolean"},
        {"date", "date"},      {"datetime", "timestamp"},      {"binary", "bytea"},    {"secret", "bytea"},
        {"any", "jsonb"}};
    if (!type.containers.isEmpty() || type.base == PropertyType::Base::Struct)
        return "jsonb";
    return types.value(type.name.section(u'(', 0, 0), "text");
}

} // namespace

QString snakeCase(const QString &name)
{
    QString result;
    for (qsizetype i = 0; i < name.size(); ++i) {
        if (i > 0 && name[i].isUpper() && name[i - 1].isLetterOrNumber())
            result += u'_';
        result += name[i] == u'.' ? u'_' : name[i].toLower();
    }
    return result;
}

QString aliasFor(const QString &schema)
{
    static const QRegularExpression notPlain("[^a-z0-9_]");
    return snakeCase(Definition::simpleNameOf(schema)).replace(notPlain, "_");
}

QString quotedName(const QString &name)
{
    return u'"' + QString(name).replace(u'"', "\"\"") + u'"';
}

QString physicalTableName(const QString &schema, const QString &dialect)
{
    const QString space = snakeCase(Definition::spaceOf(schema));
    const QString table = snakeCase(Definition::simpleNameOf(schema));
    if (dialect == u"snowflake")
        return quotedName(space.isEmpty() ? "PUBLIC" : space.toUpper()) + u'.' + quotedName(table.toUpper());
    return quotedName(space.isEmpty() ? table : space + "__" + table);
}

QList<AuroraColumn> auroraColumnsOf(const Definition &definition)
{
    static const QMap<QString, QString> builtInTypes{
        {"version", "bigint"}, {"created", "timestamp"}, {"updated", "timestamp"}};
    QList<AuroraColumn> columns;
    for (const QString &field : builtInFields()) {
        if (!definition.property(field))
            columns.append({field, builtInTypes.value(field, "text"), field});
    }
    for (const Property &property : definition.properties)
        columns.append({snakeCase(property.name), auroraTypeOf(property.type), property.name});
    return columns;
}

} // namespace migrascope::depot
