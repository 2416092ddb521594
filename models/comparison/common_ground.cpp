#include "models/comparison/common_ground.h"

#include <algorithm>

namespace migrascope {
namespace {

bool numbersItself(const Table &table, const Column &column, const ddl::Notation &notation)
{
    const Constraint *key = table.primaryKey();
    const bool isRowId = notation.dialect == Dialect::Sqlite && key && key->columns.size() == 1 &&
                         key->columns.first().id == column.id && !table.properties.contains("without rowid") &&
                         column.type.compare("integer", Qt::CaseInsensitive) == 0;
    return isRowId || column.properties.contains("identity") || column.properties.contains("auto_increment") ||
           column.defaultValue.value_or(QString()).startsWith("nextval(");
}

void keepSharedProperties(Entity &entity, bool keepsComments, EnginesOwn &removed)
{
    // These change what rows may hold, so that one side lacks them is news.
    static const QStringList kept{"generated",  "on update",          "deferrable", "initially deferred",
                                  "match full", "nulls not distinct", "max_length", "choices"};
    // These only tell how it was written, or are told in another way.
    static const QStringList silent{"named",    "keys", "to the primary key", "autoincrement", "auto_increment",
                                    "identity", "as",   "implicit",           "column",        "columns"};
    for (const QString &key : entity.properties.keys()) {
        if (key.startsWith("key ") && entity.properties.value(key).compare("desc", Qt::CaseInsensitive) == 0) {
            entity.properties[key] = "desc";
        } else if (!kept.contains(key)) {
            entity.properties.remove(key);
            if (!silent.contains(key))
                removed.settings.insert(key);
        }
    }
    removed.hasComments = removed.hasComments || (!keepsComments && !entity.comment.isEmpty());
    if (!keepsComments)
        entity.comment.clear();
    entity.uses.clear();
}

void makeKeysOfUniqueIndexes(Table &table)
{
    table.indexes.removeIf([](const Index &index) { return index.backsConstraint; });
    const auto isKey = [](const Index &index) {
        return index.unique && index.predicate.isEmpty() && std::ranges::count(index.columns, 0U, &Reference::id) == 0;
    };
    for (const Index &index : std::as_const(table.indexes)) {
        if (!isKey(index) || (!index.name.isEmpty() && findPart(table.constraints, index.name)))
            continue;
        Constraint key;
        static_cast<Entity &>(key) = index;
        key.kind = Constraint::Kind::Unique;
        key.columns = index.columns;
        table.constraints << key;
    }
    table.indexes.removeIf(isKey);
}

Table tableOnCommonGround(Table table, const ddl::Notation &notation, bool keepsComments, EnginesOwn &removed)
{
    for (Column &column : table.columns) {
        const bool isNumbered = numbersItself(table, column, notation);
        if (notation.dialect == Dialect::Sqlite && column.properties.contains("generated"))
            column.properties["generated"] = column.properties.value("as");
        keepSharedProperties(column, keepsComments, removed);
        if (isNumbered) {
            removed.numbersRows = true;
            column.properties.insert("numbers itself", {});
            column.defaultValue.reset();
            column.nullable = false;
        }
        // The engines work these out, each in its own way.
        if (table.isView()) {
            column.type.clear();
            column.nullable = true;
        }
    }
    removed.indexesForKeys += static_cast<int>(
        table.indexes.removeIf([](const Index &index) { return index.properties.contains("implicit"); }));
    makeKeysOfUniqueIndexes(table);
    for (Constraint &key : table.constraints)
        keepSharedProperties(key, keepsComments, removed);
    for (Index &index : table.indexes)
        keepSharedProperties(index, keepsComments, removed);
    keepSharedProperties(table, keepsComments, removed);
    return table;
}

} // namespace

Schema onCommonGround(Schema schema, const ddl::Notation &notation, bool keepsComments, EnginesOwn &removed)
{
    for (const TablePtr &table : schema.tables())
        schema.put(tableOnCommonGround(*table, notation, keepsComments, removed));
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Sequence && object->owner != 0)
            schema.remove(object->id);
    }
    return schema;
}

} // namespace migrascope
