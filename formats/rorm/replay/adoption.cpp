#include "formats/rorm/replay/adoption.h"

#include "formats/rorm/replay/columns.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace migrascope::rorm {
namespace {

void adoptPostgresType(Column &column, const Schema &schema)
{
    static const QMap<QString, QString> rormTypes{{"bytea", "binary"},
                                                  {"smallint", "int16"},
                                                  {"integer", "int32"},
                                                  {"bigint", "int64"},
                                                  {"real", "float_number"},
                                                  {"double precision", "double_number"},
                                                  {"timestamp with time zone", "datetime"},
                                                  {"timestamp without time zone", "timestamp"},
                                                  {"time without time zone", "time"},
                                                  {"macaddr", "macaddress"},
                                                  {"inet", "ipnetwork"},
                                                  {"bit varying", "bitvec"}};
    const QString maxLength = nameOf(Annotation::Kind::MaxLength);
    column.properties.remove(maxLength);
    column.properties.remove(nameOf(Annotation::Kind::Choices));
    if (column.type.startsWith("character varying(") && column.type.endsWith(')')) {
        column.properties.insert(maxLength, column.type.section('(', 1).chopped(1));
        column.type = "varchar";
    }
    if (const NamedObjectPtr labels = schema.objects(NamedObject::Kind::Enum, {}, column.type).value(0)) {
        const QJsonDocument choices(QJsonArray::fromStringList(labels->values));
        column.properties.insert(nameOf(Annotation::Kind::Choices), choices.toJson(QJsonDocument::Compact));
        column.type = "choices";
    }
    column.type = rormTypes.value(column.type, column.type);
}

bool adoptPostgresTypes(const Table &earlier, Table &table, const Schema &schema)
{
    bool adopted = false;
    for (Column &column : table.columns) {
        const Column *old = findPart(earlier.columns, column.id);
        if (old && old->type != column.type) {
            adoptPostgresType(column, schema);
            adopted = true;
        }
    }
    return adopted;
}

/// SQLite is shown rorm's type names, so it does not take an integer key for the row id, and gives it an index.
bool restoreSqliteKeyIndexes(Table earlier, Table &table)
{
    const Column *key = table.primaryKey() ? table.column(table.primaryKey()->columns.value(0).name) : nullptr;
    if (!key || !isSqliteInteger(key->type))
        return false;
    renameTable(earlier, table.name, Dialect::Sqlite);
    earlier.indexes.removeIf([](const Index &index) { return !index.backsConstraint; });
    table.indexes.removeIf([](const Index &index) { return index.backsConstraint; });
    table.indexes = earlier.indexes + table.indexes;
    return true;
}

} // namespace

void adoptChanges(const Schema &before, Schema &schema, Dialect dialect)
{
    const Schema after = schema;
    Schema::forEachDifference(before, after, [&](ObjectId id) {
        const TablePtr earlier = before.table(id);
        if (!earlier || !schema.table(id))
            return;
        Table table = *schema.table(id);
        if (dialect == Dialect::Sqlite ? restoreSqliteKeyIndexes(*earlier, table)
                                       : adoptPostgresTypes(*earlier, table, after))
            schema.put(std::move(table));
    });
}

} // namespace migrascope::rorm
