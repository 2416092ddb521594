#include "tests/formats/revisium/entries.h"

namespace migrascope::testing::entries {

QString keyTo(const QString &table)
{
    return QString("{`type`: `string`, `default`: ``, `foreignKey`: `%1`}").arg(table);
}

QString listOf(const QString &items)
{
    return QString("{`type`: `array`, `items`: %1}").arg(items);
}

QString object(const QList<std::pair<QString, QString>> &fields)
{
    QStringList names;
    QStringList properties;
    for (const auto &[name, schema] : fields) {
        names << '`' + name + '`';
        properties << names.last() + ": " + schema;
    }
    return QString("{`type`: `object`, `additionalProperties`: false, `required`: [%1], `properties`: {%2}}")
        .arg(names.join(", "), properties.join(", "));
}

QString add(const QString &path, const QString &value)
{
    return QString("{`op`: `add`, `path`: `%1`, `value`: %2}").arg(path, value);
}

QString replace(const QString &path, const QString &value)
{
    return QString("{`op`: `replace`, `path`: `%1`, `value`: %2}").arg(path, value);
}

QString drop(const QString &path)
{
    return QString("{`op`: `remove`, `path`: `%1`}").arg(path);
}

QString moveTo(const QString &from, const QString &path)
{
    return QString("{`op`: `move`, `from`: `%1`, `path`: `%2`}").arg(from, path);
}

QString create(const QString &table, const QString &schema)
{
    return QString("`changeType`: `init`, `tableId`: `%1`, `hash`: `?`, `schema`: %2").arg(table, schema);
}

QString update(const QString &table, const QStringList &patches, const QString &key)
{
    return QString("`changeType`: `update`, `tableId`: `%1`, `hash`: `?`, `%2`: [%3]")
        .arg(table, key, patches.join(", "));
}

QString renameTable(const QString &table, const QString &newName)
{
    return QString("`changeType`: `rename`, `tableId`: `%1`, `nextTableId`: `%2`").arg(table, newName);
}

QString removeTable(const QString &table)
{
    return QString("`changeType`: `remove`, `tableId`: `%1`").arg(table);
}

QByteArray fileOf(const QStringList &entries)
{
    QStringList lines;
    for (const QString &entry : entries) {
        const QString id = QString("`id`: `%1-01-01T00:00:00.000Z`, ").arg(2001 + lines.size());
        lines << '{' + (entry.startsWith("`id`") ? entry : id + entry) + '}';
    }
    return QString("[\n" + lines.join(",\n") + "\n]\n").replace('`', '"').toUtf8();
}

History loadFile(const QByteArray &bytes)
{
    const Project project({{"données du site/migrations.json", bytes}});
    return loadHistory<revisium::RevisiumFormat>(project.path("données du site/migrations.json"));
}

QByteArray withHashes(QByteArray bytes)
{
    History history = loadFile(bytes);
    std::ranges::sort(history.migrations, std::greater(), [](const Migration &each) { return each.span.begin; });
    for (const Migration &each : history.migrations) {
        if (each.hash && each.hash->stored == u"?")
            bytes.replace(each.hash->span.begin + 1, 1, each.hash->computed.toLatin1());
    }
    return bytes;
}

History loadHashed(const QStringList &entries)
{
    return loadFile(withHashes(fileOf(entries)));
}

Statuses hashStatuses(const History &history)
{
    Statuses statuses;
    for (const Migration &migration : history.migrations) {
        if (migration.hash)
            statuses << migration.hash->status;
    }
    return statuses;
}

} // namespace migrascope::testing::entries
