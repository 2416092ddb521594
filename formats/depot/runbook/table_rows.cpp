#include "formats/depot/runbook/table_rows.h"

#include "formats/depot/rows/storing.h"
#include "formats/depot/sql/physical_names.h"
#include "formats/document/document.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::depot {
namespace {

using expression::Value;

struct ColumnReading {
    const Column *column = nullptr;
    Property property{};
};

const Column *columnFor(const Property &property, const Table &table)
{
    for (const QString &name : {snakeCase(property.name), property.name}) {
        if (const Column *column = table.column(name))
            return column;
    }
    QStringList keys{looseKeyOf(property.name)};
    if (property.type.is(PropertyType::Base::Reference))
        keys << keys.first() + "id";
    for (const QString &key : std::as_const(keys)) {
        const auto matches = [&](const Column &column) { return looseKeyOf(column.name) == key; };
        if (std::ranges::count_if(table.columns, matches) == 1)
            return &*std::ranges::find_if(table.columns, matches);
    }
    return nullptr;
}

tl::expected<QList<ColumnReading>, QString> readingsOf(const Table &table, const Definition &definition)
{
    QList<ColumnReading> readings;
    for (const QString &field : builtInFields()) {
        const Property property{.name = field, .type = {.base = PropertyType::Base::BuiltIn, .name = "string"}};
        if (const Column *column = columnFor(property, table); column && !definition.property(field))
            readings.append({column, property});
    }
    QStringList missing;
    for (const Property &property : definition.properties) {
        if (const Column *column = columnFor(property, table))
            readings.append({column, property});
        else if (!property.attributes.contains("expression") && !definition.hasUnknownProperties())
            missing << snakeCase(property.name);
    }
    if (missing.isEmpty() && readings.isEmpty())
        missing << "id";
    if (!missing.isEmpty())
        return tl::make_unexpected(
            Tr::tr(R"(The table "%1" lacks columns that the deployed "%2" has: %3. The database )"
                   "must be at the deployed release, which --deployed names.")
                .arg(table.qualifiedName(), definition.name, missing.join(", ")));
    return readings;
}

std::optional<Value> valueOfJson(const QString &text)
{
    const Document json = parseJson(Span::whole(SourceFile::fromBytes({}, text.toUtf8())));
    return json.error ? std::nullopt : std::optional(valueOfNode(json.root));
}

/// Where the property's type is not known, the column's decides.
bool holdsBoolean(const ColumnReading &reading)
{
    static const QStringList spellings{"boolean", "bool", "tinyint(1)", "bit(1)"};
    const PropertyType &type = reading.property.type;
    return type.name.isEmpty() ? spellings.contains(reading.column->type, Qt::CaseInsensitive)
                               : type.containers.isEmpty() && type.name == u"boolean";
}

bool holdsJson(const QString &text, const ColumnReading &reading)
{
    const PropertyType &type = reading.property.type;
    const QString stored = reading.column->type.toLower();
    if (!type.containers.isEmpty() || type.base == PropertyType::Base::Struct || stored.contains(u"json") ||
        stored.endsWith(u"[]"))
        return true;
    // Drivers give a decimal as text.
    if (type.name.isEmpty() && (stored.startsWith(u"numeric") || stored.startsWith(u"decimal")))
        return true;
    const bool mayBeNested = type.name.isEmpty() || type.name == u"any" || type.base == PropertyType::Base::Reference;
    return mayBeNested && (text.startsWith('{') || text.startsWith('['));
}

Value valueOfText(const QString &text, const ColumnReading &reading)
{
    if (holdsBoolean(reading) && (text == u"0" || text.compare(u"f", Qt::CaseInsensitive) == 0))
        return Value::ofBoolean(false);
    const Value plain = Value::ofText(text);
    const Value value = holdsJson(text, reading) ? valueOfJson(text).value_or(plain) : plain;
    const bool isBareId = reading.property.type.is(PropertyType::Base::Reference) && value.isText();
    return isBareId ? Value::ofMap({{"id", value}}) : value;
}

Value valueOfCell(const QVariant &cell, const ColumnReading &reading)
{
    if (cell.isNull())
        return {};
    switch (cell.typeId()) {
    case QMetaType::Bool:
        return Value::ofBoolean(cell.toBool());
    case QMetaType::Int:
    case QMetaType::LongLong:
        return holdsBoolean(reading) ? Value::ofBoolean(cell.toLongLong() != 0) : Value::ofInteger(cell.toLongLong());
    case QMetaType::Double:
        return Value::ofNumber(cell.toDouble());
    case QMetaType::QByteArray:
        if (const QString &type = reading.property.type.name; type == u"binary" || type == u"secret")
            return reading.property.type.containers.isEmpty() ? Value::ofBinary(cell.toByteArray())
                                                              : valueOfText(cell.toString(), reading);
        [[fallthrough]];
    default:
        return valueOfText(cell.toString(), reading);
    }
}

QString selectionOf(const Column &column, Dialect dialect)
{
    QString name = "source." + ddl::quoted(dialect, column.name);
    if (dialect == Dialect::Postgres && column.type.endsWith(u"[]"))
        return "to_jsonb(" + name + ')';
    // JSON spells a time the same way whatever the connection's DateStyle.
    if (dialect == Dialect::Postgres && (column.type == u"date" || column.type.startsWith(u"timestamp")))
        return "to_jsonb(" + name + ") #>> '{}'";
    if (dialect == Dialect::MySql && column.type.startsWith(u"bit"))
        return name + " + 0";
    return name;
}

} // namespace

tl::expected<TablePtr, QString> tableHolding(const QString &schema, const QStringList &schemas, const Schema &catalog)
{
    const QString aurora = physicalTableName(schema, "aurora");
    const QString whole = looseKeyOf(schema);
    const QString simple = looseKeyOf(Definition::simpleNameOf(schema));
    const bool isSimpleNameShared = std::ranges::any_of(schemas, [&](const QString &other) {
        return other != schema && looseKeyOf(Definition::simpleNameOf(other)) == simple;
    });
    const QList<std::function<bool(const Table &)>> rules{
        [&](const Table &table) { return quotedName(table.name) == aurora; },
        [&](const Table &table) {
            return looseKeyOf(table.qualifiedName()) == whole || looseKeyOf(table.name) == whole;
        },
        [&](const Table &table) { return !isSimpleNameShared && looseKeyOf(table.name) == simple; }};
    const QList<TablePtr> tables = catalog.tables();
    for (const auto &rule : rules) {
        QList<TablePtr> found = tables;
        found.removeIf([&](const TablePtr &table) { return table->kind == Table::Kind::Structure || !rule(*table); });
        const auto isElsewhere = [](const TablePtr &table) { return !table->space.isEmpty(); };
        if (!std::ranges::all_of(found, isElsewhere))
            found.removeIf(isElsewhere);
        if (found.size() == 1)
            return found.first();
        QStringList names;
        for (const TablePtr &table : std::as_const(found))
            names << table->qualifiedName();
        if (!names.isEmpty())
            return tl::make_unexpected(
                Tr::tr(
                    R"(Several tables could hold the rows of "%1": %2. Export those of the right one, and give them )"
                    "with --rows.")
                    .arg(schema, names.join(", ")));
    }
    return tl::make_unexpected(Tr::tr(R"(The database has no table for "%1", such as %2.)").arg(schema, aurora));
}

RowsRead readTableRows(DatabaseReader &database, const Table &table, const Definition &definition,
                       const RowVisitor &visit)
{
    const auto readings = readingsOf(table, definition);
    if (!readings)
        return tl::make_unexpected(readings.error());
    const Dialect dialect = database.dialect();
    QStringList selected;
    for (const ColumnReading &reading : *readings)
        selected << selectionOf(*reading.column, dialect);
    QString sql =
        "SELECT " + selected.join(", ") + " FROM " + ddl::quoted(dialect, table.space, table.name) + " source";
    if (readings->first().property.name == u"id")
        sql += " ORDER BY " + selected.first();

    const auto read = database.forEachRow(sql, [&](const QStringList &, const QVariantList &cells) {
        expression::Fields row;
        for (qsizetype i = 0; i < readings->size(); ++i)
            row.insert(readings->at(i).property.name, valueOfCell(cells[i], readings->at(i)));
        return visit(row);
    });
    if (!read)
        return tl::make_unexpected(
            Tr::tr(R"(The table "%1" could not be read: %2)").arg(table.qualifiedName(), read.error().message));
    return Tr::tr("the table %1").arg(table.qualifiedName());
}

} // namespace migrascope::depot
