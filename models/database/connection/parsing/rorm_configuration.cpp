#include "models/database/connection/parsing/parsing.h"
#include "models/source/tr.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>

#include <toml++/toml.h>

namespace migrascope::database::parsing {
namespace {

Result<toml::table> tomlIn(const QString &path)
{
    constexpr qint64 mostBytes = 1 << 20;
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        return fail(Failure::Kind::Other, Tr::tr("%1 cannot be read.").arg(path), Tr::tr("Check the path."));
    try {
        return toml::parse(file.read(mostBytes).toStdString());
    } catch (const toml::parse_error &error) {
        return fail(Failure::Kind::Other,
                    Tr::tr("Line %1 of %2 is not valid TOML.").arg(QString::number(error.source().begin.line), path));
    }
}

} // namespace

Result<Address> rormConfiguration(const QString &path)
{
    const Result<toml::table> root = tomlIn(path);
    if (!root)
        return tl::make_unexpected(root.error());
    const auto table = (*root)["Database"];
    QStringList missing;
    const auto text = [&](const char *key) {
        const std::optional<std::string> value = table[key].value<std::string>();
        if (!value)
            missing.append(key);
        return QString::fromStdString(value.value_or(""));
    };

    Address address;
    const QString driver = text("Driver");
    if (driver == "SQLite") {
        address.dialect = Dialect::Sqlite;
        address.database = QDir::cleanPath(QFileInfo(path).dir().absoluteFilePath(text("Filename")));
    } else if (driver == "Postgres" || driver == "MySQL") {
        address.dialect = driver == "Postgres" ? Dialect::Postgres : Dialect::MySql;
        address.database = text("Name");
        address.host = text("Host");
        address.port = table["Port"].value_or<quint16>(0);
        if (address.port == 0)
            missing.append("Port");
        address.user = text("User");
        address.password = QString::fromStdString(table["Password"].value_or<std::string>(""));
    } else {
        return fail(Failure::Kind::Other, Tr::tr("%1 names no driver that rorm has.").arg(path),
                    Tr::tr("In [Database], set Driver to SQLite, Postgres or MySQL."));
    }
    if (!missing.isEmpty()) {
        return fail(Failure::Kind::Other, Tr::tr("%1 has no valid %2.").arg(path, missing.join(", ")),
                    Tr::tr("Complete its [Database] table."));
    }
    if (const auto name = table["LastMigrationTableName"].value<std::string>())
        address.options.insert("x-migrations-table", QString::fromStdString(*name));
    return address;
}

} // namespace migrascope::database::parsing
