#include "models/database/status/comparing/properties.h"

#include "models/database/status/comparing/expressions.h"

namespace migrascope::database {
namespace {

void takeProperties(Entity &part, const Entity &live, const QStringList &keys)
{
    for (const QString &key : keys)
        takeProperty(part, live, key);
}

void takePresence(Entity &part, const Entity &live, const QStringList &keys)
{
    for (const QString &key : keys) {
        if (part.properties.contains(key) != live.properties.contains(key))
            takeProperty(part, live, key);
    }
}

/// Where both have it.
void takeValues(Entity &part, const Entity &live, const QStringList &keys)
{
    for (const QString &key : keys) {
        if (part.properties.contains(key) && live.properties.contains(key) &&
            !isSameText(Dialect::Postgres, part.properties.value(key), live.properties.value(key)))
            takeProperty(part, live, key);
    }
}

QStringList keysStartingWith(const Entity &part, const Entity &live, const QString &prefix)
{
    QStringList keys = part.properties.keys() + live.properties.keys();
    keys.removeIf([&](const QString &key) { return !key.startsWith(prefix); });
    return keys;
}

/// Replay and the reader get these from SQLite's own text, by the same code.
void takeAllOfSqlite(Entity &part, const Entity &live)
{
    QStringList keys = keysStartingWith(part, live, {});
    for (const char *spelling : {"named", "to the primary key"})
        keys.removeAll(spelling);
    takePresence(part, live, keys);
    for (const QString &key : std::as_const(keys)) {
        if (!isSameText(Dialect::Sqlite, part.properties.value(key), live.properties.value(key)))
            takeProperty(part, live, key);
    }
}

void takeStorageOptions(Entity &part, const Entity &live)
{
    QStringList keys = keysStartingWith(part, live, "with ");
    // Those of a table's overflow storage vanish where it has none.
    keys.removeIf([](const QString &key) { return key.contains('.'); });
    takePresence(part, live, keys);
    takeValues(part, live, keys);
}

} // namespace

void takeProperty(Entity &part, const Entity &live, const QString &key)
{
    if (live.properties.contains(key))
        part.properties.insert(key, live.properties.value(key));
    else
        part.properties.remove(key);
}

void settleProperties(Table &part, const Table &live, Dialect dialect)
{
    if (dialect == Dialect::Sqlite)
        return takeAllOfSqlite(part, live);
    if (part.kind != Table::Kind::Table)
        return;
    if (dialect == Dialect::MySql) {
        takePresence(part, live, {"engine"});
        return takeValues(part, live, {"engine"});
    }
    takeProperties(part, live, {"unlogged", "row level security", "forced row level security", "replica identity"});
    takePresence(part, live, {"partition", "partition by"});
    takeStorageOptions(part, live);
}

void settleProperties(Column &part, const Column &live, Dialect dialect)
{
    if (dialect == Dialect::Sqlite)
        return takeAllOfSqlite(part, live);
    takePresence(part, live, {"generated", "auto_increment", "stored", "invisible"});
    takeProperty(part, live, "identity");
    // Where the server's setting says so, a TIMESTAMP has ON UPDATE unasked.
    if (!live.type.startsWith("timestamp") || part.properties.contains("on update") || part.defaultValue)
        takePresence(part, live, {"on update"});
    if (dialect == Dialect::Postgres) {
        if (part.properties.value("collation") != u"default" &&
            (live.properties.contains("collation") || part.type != u"name"))
            takeProperty(part, live, "collation");
        return;
    }
    // A file may leave the character set out of a collation's name, and older servers call utf8mb3 utf8.
    const QString written = part.properties.value("collation", "default");
    const QString stored = live.properties.value("collation", written).replace("utf8_", "utf8mb3_");
    if (written != u"default" && !stored.endsWith(written))
        takeProperty(part, live, "collation");
}

void settleProperties(Constraint &part, const Constraint &live, Dialect dialect)
{
    if (dialect == Dialect::Sqlite)
        takeAllOfSqlite(part, live);
    else if (dialect == Dialect::Postgres)
        takeProperties(part, live, {"deferrable", "initially deferred", "match full", "no inherit"});
}

void settleProperties(Index &part, const Index &live, const Table &table, Dialect dialect)
{
    if (dialect == Dialect::Sqlite)
        return takeAllOfSqlite(part, live);
    const auto methodOf = [](const Index &index) { return index.properties.value("using", "btree"); };
    if (methodOf(part) != methodOf(live))
        takeProperty(part, live, "using");
    takePresence(part, live, {"nulls not distinct", "include"});
    takeValues(part, live, {"include"});
    for (qsizetype i = 0; i < part.columns.size(); ++i) {
        const QString key = QString("key %1").arg(i + 1);
        const auto descends = [&](const Index &index) {
            return index.properties.value(key).split(' ').contains("desc");
        };
        // Before MariaDB 10.8 and in a hash, MySQL takes DESC and forgets it.
        if (descends(part) != descends(live) && (dialect == Dialect::Postgres || descends(live)))
            takeProperty(part, live, key);
        // For a long column MariaDB chooses a prefix itself.
        const Column *column = table.column(part.columns.at(i).name);
        const int length = column ? column->type.section('(', 1).section(')', 0, 0).toInt() : 0;
        if (length > 0 && length <= 768)
            takeProperty(part, live, QString("prefix %1").arg(i + 1));
    }
}

void settleProperties(NamedObject &part, const NamedObject &live, Dialect dialect)
{
    if (dialect != Dialect::Postgres)
        return;
    takeValues(part, live, {"language", "volatility", "returns"});
    takeProperty(part, live, "fires");
    if (part.kind == NamedObject::Kind::Type) {
        takePresence(part, live, keysStartingWith(part, live, "constraint ") << "not null" << "default");
    } else if (part.kind == NamedObject::Kind::Sequence && !part.properties.contains("identity")) {
        takeProperties(part, live, {"increment", "cache", "cycle"});
        // The reader leaves out a bound that is the type's own.
        for (const char *bound : {"minvalue", "maxvalue"}) {
            if (live.properties.contains(bound) && !part.properties.value("increment").startsWith('-'))
                takeProperty(part, live, bound);
        }
    }
}

} // namespace migrascope::database
