#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

void putOrRemove(Properties &properties, const QString &key, const QString &value)
{
    if (value.isEmpty())
        properties.remove(key);
    else
        properties.insert(key, value);
}

QString presentName(QString name)
{
    if (name == "utf8" || name.startsWith("utf8_"))
        name.insert(4, "mb3");
    return name == "default" ? QString() : name;
}

/// A TEXT grows so that it still holds as many characters.
void convert(Column &column, const QString &from, const QString &to)
{
    ColumnType type = ColumnType::of(column.type);
    if (type.isLongString() && !from.isEmpty())
        type = type.holding(type.capacity() / bytesPerCharacter(from) * bytesPerCharacter(to));
    column.type = type.normalised(to).spelled();
    column.properties.remove("character set");
    column.properties.remove("collation");
}

void changeDefaultCharacterSet(TableEdit &edit)
{
    const TableOptions &options = edit.changes.options;
    const QString characterSet = characterSetFrom(options.characterSet, options.collation);
    putOrRemove(edit.table.properties, "character set", characterSet);
    putOrRemove(edit.table.properties, "collation", presentName(options.collation));
    for (Column &column : edit.table.columns) {
        if (!ColumnType::of(column.type).hasCharacterSet())
            continue;
        const QString old = characterSetOf(edit.before, column);
        if (options.convertsColumns)
            convert(column, old, characterSet);
        else
            setCharacterSet(edit.table, column, old, collationOf(edit.before, column));
    }
}

} // namespace

QString characterSetFrom(const QString &characterSet, const QString &collation)
{
    // MariaDB's uca1400 collations belong to several character sets.
    const bool collationTells = characterSet.isEmpty() && !collation.startsWith("uca1400");
    return presentName(collationTells ? collation.section('_', 0, 0) : characterSet);
}

QString characterSetOf(const Table &table, const Column &column)
{
    return presentName(column.properties.value("character set", table.properties.value("character set")));
}

QString collationOf(const Table &table, const Column &column)
{
    const bool hasOwn = column.properties.contains("character set") || column.properties.contains("collation");
    return presentName((hasOwn ? column.properties : table.properties).value("collation"));
}

void setCharacterSet(const Table &table, Column &column, const QString &characterSet, const QString &collation)
{
    const bool sameSet = characterSet == table.properties.value("character set");
    const QString own = presentName(collation);
    const bool sameCollation = own == table.properties.value("collation");
    const auto named = [](const QString &name) { return name.isEmpty() ? "default" : name; };
    putOrRemove(column.properties, "character set", sameSet ? QString() : named(characterSet));
    putOrRemove(column.properties, "collation", !sameSet ? own : sameCollation ? QString() : named(own));
}

bool keepsForeignKeys(const Table &table)
{
    static const QStringList others{"myisam",  "memory",    "heap",  "aria",      "csv",
                                    "archive", "blackhole", "merge", "mrg_myisam"};
    return !others.contains(table.properties.value("engine"));
}

void applyOptions(TableEdit &edit)
{
    const TableOptions &options = edit.changes.options;
    Table &table = edit.table;
    if (options.partitioning)
        table.properties.remove("first partitions");
    for (auto option = options.properties.begin(); option != options.properties.end(); ++option) {
        if (*option == "default" || (option.key() == "engine" && *option == "innodb"))
            table.properties.remove(option.key());
        else
            table.properties.insert(option.key(), *option);
    }
    table.comment = options.comment.value_or(table.comment);
    if (options.partitioning)
        putOrRemove(table.properties, "partition by", options.partitioning->text);
    if (!options.characterSet.isEmpty() || !options.collation.isEmpty())
        changeDefaultCharacterSet(edit);
}

} // namespace migrascope::sql::mysql
