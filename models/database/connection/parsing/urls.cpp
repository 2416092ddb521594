#include "models/database/connection/parsing/parsing.h"
#include "models/source/tr.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>

namespace migrascope::database::parsing {
namespace {

tl::unexpected<Failure> malformed(const QString &cause)
{
    return fail(Failure::Kind::Other, cause,
                Tr::tr("Percent-encode reserved characters: in a password, write @ as %40, / as %2F, ? as %3F and % "
                       "as %25."));
}

Result<> checkEncoding(const QString &text)
{
    static const QRegularExpression stray("%(?![0-9A-Fa-f]{2})");
    if (text.contains(stray))
        return malformed(Tr::tr("A % in the URL is not followed by two hexadecimal digits."));
    if (text.contains("%00") || text.contains(QChar(0)))
        return fail(Failure::Kind::Other, Tr::tr("The URL holds a NUL character."), Tr::tr("Remove it."));
    return {};
}

QString decoded(const QString &text)
{
    return QUrl::fromPercentEncoding(text.toUtf8());
}

/// Go reads a + in a query as a space.
QString queryDecoded(QString text)
{
    return decoded(text.replace('+', ' '));
}

Result<Address> withQuery(const Address &address, const QString &query)
{
    Options options;
    for (const QString &pair : query.split('&', Qt::SkipEmptyParts)) {
        const QString name = queryDecoded(pair.section('=', 0, 0));
        const QString value = pair.section('=', 1);
        // An @ here may be the one that ends a password with a ? in it.
        const bool isPlainlyAValue = name == "user" || isSecretOption(name) || value.startsWith('/');
        const bool mayEndPassword =
            address.dialect != Dialect::Sqlite && address.user.isEmpty() && pair.contains('@') && !isPlainlyAValue;
        if (!pair.contains('=') || name.isEmpty() || mayEndPassword)
            return malformed(Tr::tr("What follows the ? in the URL is not a list of name=value options."));
        options.append({name, queryDecoded(value)});
    }
    return withOptions(address, options);
}

/// `host`, `host:port` or `[::1]:port`; for PostgreSQL also several, with commas between.
Result<Address> withHosts(Address address, const QString &text)
{
    static const QRegularExpression pattern(R"(^(?:\[([^\[\]]+)\]|([^\[\]:\s()]*))(?::([^:]*))?$)");
    QStringList hosts;
    for (const QString &one : text.split(',')) {
        const QRegularExpressionMatch match = pattern.match(one);
        if (!match.hasMatch()) {
            return fail(Failure::Kind::Other, Tr::tr("The URL's host is malformed."),
                        Tr::tr("Write host:port, with an IPv6 address in brackets."));
        }
        hosts.append(decoded(match.captured(1) + match.captured(2)));
        const Result<int> port = portIn(match.captured(3));
        if (!port)
            return malformed(port.error().cause);
        if (*port != 0 && address.port != 0 && *port != address.port)
            return fail(Failure::Kind::Other, Tr::tr("The URL's hosts differ in their ports."),
                        Tr::tr("Name one host."));
        address.port = std::max(address.port, *port);
    }
    address.host = hosts.join(',');
    return address;
}

const QRegularExpression &goDsnPattern()
{
    static const QRegularExpression pattern(R"(^(?:(.*)@)?(tcp[46]?|unix)\(([^)]*)\)(?:/([^?]*))?(?:\?(.*))?$)");
    return pattern;
}

} // namespace

Result<Address> serverUrl(Dialect dialect, const QString &rest)
{
    if (const Result<> encoding = checkEncoding(rest); !encoding)
        return tl::make_unexpected(encoding.error());
    const QString beforeQuery = rest.section('?', 0, 0);
    const QString authority = beforeQuery.section('/', 0, 0);
    const QString path = beforeQuery.section('/', 1);
    if (path.contains('@'))
        return malformed(Tr::tr("The URL has an @ after its first /, so its host is unclear."));

    const qsizetype at = authority.lastIndexOf('@');
    const QString credentials = at < 0 ? QString() : authority.left(at);
    const Address address{.dialect = dialect,
                          .user = decoded(credentials.section(':', 0, 0)),
                          .password = decoded(credentials.section(':', 1)),
                          .database = decoded(path)};
    return withHosts(address, authority.mid(at + 1)).and_then([&rest](const Address &placed) {
        return withQuery(placed, rest.section('?', 1));
    });
}

bool isGoDsn(const QString &text)
{
    return text.contains(goDsnPattern());
}

Result<Address> goDsn(const QString &text)
{
    if (const Result<> encoding = checkEncoding(text); !encoding)
        return tl::make_unexpected(encoding.error());
    const QRegularExpressionMatch match = goDsnPattern().match(text);
    // golang-migrate decodes the user and the password as it does a query.
    Address address{.dialect = Dialect::MySql,
                    .user = queryDecoded(match.captured(1).section(':', 0, 0)),
                    .password = queryDecoded(match.captured(1).section(':', 1)),
                    .database = decoded(match.captured(4))};
    const QString place = match.captured(3);
    if (match.captured(2) == "unix") {
        address.host = QFileInfo(place.isEmpty() ? "/tmp/mysql.sock" : place).absoluteFilePath();
        return withQuery(address, match.captured(5));
    }
    return withHosts(address, place.isEmpty() ? "127.0.0.1" : place).and_then([&match](const Address &placed) {
        return withQuery(placed, match.captured(5));
    });
}

Result<Address> sqliteUrl(const QString &rest)
{
    if (rest.contains("%00") || rest.contains(QChar(0)))
        return tl::make_unexpected(checkEncoding(rest).error());
    static const QRegularExpression stray("%(?![0-9A-Fa-f]{2})");
    QString path = decoded(rest.section('?', 0, 0).replace(stray, "%25"));
    if (path.startsWith("file:"))
        path = path.mid(5);
    if (path.isEmpty() || path == ":memory:")
        return fail(Failure::Kind::Other, Tr::tr("The URL names no file."), Tr::tr("Write sqlite://PATH."));
    return withQuery({.dialect = Dialect::Sqlite, .database = QFileInfo(path).absoluteFilePath()},
                     rest.section('?', 1));
}

} // namespace migrascope::database::parsing
