#include "models/database/connection/parsing/parsing.h"
#include "models/source/tr.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <libpq-fe.h>

#include <memory>

namespace migrascope::database {
namespace {

std::optional<Dialect> dialectOfScheme(const QString &scheme)
{
    static const QMap<QString, Dialect> dialects{{"postgres", Dialect::Postgres}, {"postgresql", Dialect::Postgres},
                                                 {"pgx", Dialect::Postgres},      {"pgx4", Dialect::Postgres},
                                                 {"pgx5", Dialect::Postgres},     {"mysql", Dialect::MySql},
                                                 {"mariadb", Dialect::MySql},     {"sqlite", Dialect::Sqlite},
                                                 {"sqlite3", Dialect::Sqlite},    {"file", Dialect::Sqlite}};
    const auto found = dialects.find(scheme.toLower());
    return found == dialects.end() ? std::nullopt : std::optional(*found);
}

Result<Address> addressOfFile(const QFileInfo &file)
{
    if (file.suffix().compare("toml", Qt::CaseInsensitive) == 0)
        return parsing::rormConfiguration(file.absoluteFilePath());
    return Address{.dialect = Dialect::Sqlite, .database = file.absoluteFilePath()};
}

} // namespace

Result<Address> parsing::keywordString(const QString &text)
{
    const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> parsed(
        PQconninfoParse(text.toUtf8().constData(), nullptr), &PQconninfoFree);
    if (!parsed) {
        return fail(Failure::Kind::Other, Tr::tr("PostgreSQL does not accept this connection string."),
                    Tr::tr("Check its keywords, and put single quotes around values with spaces."));
    }
    Options options;
    for (const PQconninfoOption *option = parsed.get(); option->keyword; ++option) {
        if (option->val)
            options.append({QString::fromUtf8(option->keyword), QString::fromUtf8(option->val)});
    }
    return withOptions({.dialect = Dialect::Postgres}, options);
}

Result<Address> Address::parse(const QString &text)
{
    static const QRegularExpression schemePattern(R"(^(?:jdbc:)?([A-Za-z][A-Za-z0-9]*)(?:\+\w+)?:(//)?)");
    static const QRegularExpression keywords(R"(^(host|hostaddr|port|dbname|user|password|service|sslmode)\s*=)");
    static const QRegularExpression fileName(R"(^[^:@=]+\.(db|db3|sqlite|sqlite3|toml)$)");

    const QString given = text.trimmed();
    const QRegularExpressionMatch scheme = schemePattern.match(given);
    const std::optional<Dialect> engine = dialectOfScheme(scheme.captured(1));
    const QString rest = given.mid(scheme.capturedLength());
    const bool hasSlashes = scheme.capturedLength(2) > 0;
    if (engine == Dialect::Sqlite)
        return parsing::sqliteUrl(rest);
    if (engine && hasSlashes) {
        return engine == Dialect::MySql && parsing::isGoDsn(rest) ? parsing::goDsn(rest)
                                                                  : parsing::serverUrl(*engine, rest);
    }
    if (hasSlashes) {
        return fail(Failure::Kind::Other, Tr::tr("This URL is not for PostgreSQL, MySQL or SQLite."),
                    Tr::tr("Begin it with postgres://, mysql:// or sqlite://."));
    }
    if (const QFileInfo file(given); file.isFile() || given.contains(fileName))
        return addressOfFile(file);
    if (given.contains(keywords))
        return parsing::keywordString(given);
    if (parsing::isGoDsn(given))
        return parsing::goDsn(given);
    return fail(Failure::Kind::Other, Tr::tr("This is neither a database URL nor an existing file."),
                Tr::tr("Give a URL such as postgres://user@host/database, a SQLite file or rorm's database.toml."));
}

} // namespace migrascope::database
