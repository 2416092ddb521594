#include "models/database/connection/address.h"

#include "models/source/tr.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>

#include <algorithm>
#include <cmath>

namespace migrascope::database {
namespace {

QString percentEncoded(const QString &text, const QByteArray &kept = {})
{
    return QString::fromLatin1(QUrl::toPercentEncoding(text, kept));
}

QString bracketed(const QString &host)
{
    return host.contains(':') ? '[' + host + ']' : host;
}

/// Matches the secret as it is, percent-encoded, or escaped as in SQL, JSON and option files.
QRegularExpression spellingsOf(const QString &secret)
{
    QString pattern;
    for (const char32_t point : secret.toUcs4()) {
        const QString character = QString::fromUcs4(&point, 1);
        const QString plain = QRegularExpression::escape(character);
        QStringList forms{"(?i:%" + QString::fromLatin1(character.toUtf8().toHex('%')) + ')'};
        if (point == ' ')
            forms.append(R"(\+)");
        if (point == '\'' || point == '"' || point == '\\')
            forms << R"(\\)" + plain << plain + plain;
        pattern += "(?:" + (forms << plain).join('|') + ')';
    }
    // A letter or two would match all over a sentence.
    constexpr int shortestDistinct = 4;
    return QRegularExpression(secret.size() < shortestDistinct ? R"((?<!\w))" + pattern + R"((?!\w))" : pattern);
}

/// A number of seconds, or a Go duration such as `1m30s`.
double secondsIn(const QString &duration)
{
    static const QRegularExpression part(R"(([\d.]+)(ms|s|m|h|))");
    static const QMap<QString, double> units{{"ms", 0.001}, {"m", 60}, {"h", 3600}};
    double seconds = 0;
    for (const QRegularExpressionMatch &match : part.globalMatch(duration))
        seconds += match.captured(1).toDouble() * units.value(match.captured(2), 1);
    return seconds;
}

/// libpq's service, from which it takes whatever the address leaves open.
QString serviceOf(const Address &address)
{
    return address.dialect == Dialect::Postgres ? address.options.value("service", qEnvironmentVariable("PGSERVICE"))
                                                : QString();
}

/// The address's own or the one that libpq takes in its place. Empty for this computer, or where a service decides.
QString hostInEffect(const Address &address)
{
    if (!address.host.isEmpty() || address.dialect != Dialect::Postgres)
        return address.host;
    if (address.options.contains("hostaddr") || !serviceOf(address).isEmpty())
        return address.options.value("hostaddr");
    return qEnvironmentVariable(qEnvironmentVariableIsEmpty("PGHOSTADDR") ? "PGHOST" : "PGHOSTADDR");
}

/// 0 where a service may decide.
int portInEffect(const Address &address)
{
    if (address.port != 0 || !serviceOf(address).isEmpty())
        return address.port;
    const int inherited = address.dialect == Dialect::Postgres ? qEnvironmentVariableIntValue("PGPORT") : 0;
    return inherited != 0 ? inherited : defaultPort(address.dialect);
}

} // namespace

QString tlsId(Address::Tls tls)
{
    static const QStringList ids{"", "disable", "prefer", "require", "verify-ca", "verify-full"};
    return ids.at(static_cast<int>(tls));
}

int defaultPort(Dialect dialect)
{
    return dialect == Dialect::Postgres ? 5432 : dialect == Dialect::MySql ? 3306 : 0;
}

bool isSecretOption(const QString &name)
{
    static const QRegularExpression secret("(password|passwd|passphrase|(^|_)pass|pwd|secret|_key)$",
                                           QRegularExpression::CaseInsensitiveOption);
    return name.contains(secret);
}

QString Address::url() const
{
    QStringList query;
    const auto add = [&query](const QString &name, const QString &value) {
        query.append(percentEncoded(name) + '=' + percentEncoded(value, "/,:"));
    };
    QString text = dialectId(dialect) + "://";
    if (dialect == Dialect::Sqlite) {
        text += percentEncoded(database, "/");
    } else {
        if (!user.isEmpty())
            text += percentEncoded(user) + '@';
        if (isSocket()) {
            add(dialect == Dialect::Postgres ? "host" : "socket", host);
        } else {
            QStringList hosts;
            for (const QString &one : host.split(','))
                hosts.append(bracketed(percentEncoded(one, ":")));
            text += hosts.join(',');
        }
        if (port != 0 && (isSocket() || host.isEmpty()))
            add("port", QString::number(port));
        else if (port != 0)
            text += ':' + QString::number(port);
        text += '/' + percentEncoded(database);
        for (const auto &[name, value] : {std::pair{"sslmode", tlsId(tls)}, std::pair{"sslrootcert", caFile},
                                          std::pair{"sslcert", certificateFile}, std::pair{"sslkey", keyFile}}) {
            if (!value.isEmpty())
                add(name, value);
        }
    }
    for (const auto &[name, value] : options.asKeyValueRange()) {
        if (!isSecretOption(name))
            add(name, value);
    }
    return query.isEmpty() ? text : text + '?' + query.join('&');
}

QString Address::label() const
{
    if (dialect == Dialect::Sqlite)
        return QFileInfo(database).fileName();
    const QString machine = hostInEffect(*this);
    const QString place = machine.isEmpty() ? server() : machine.startsWith('/') ? Tr::tr("this computer") : machine;
    QString name = database;
    // PostgreSQL takes the user's name for a database that nothing names.
    if (name.isEmpty() && dialect == Dialect::Postgres && serviceOf(*this).isEmpty())
        name = qEnvironmentVariable("PGDATABASE", user);
    return name.isEmpty() ? place : Tr::tr("%1 on %2").arg(name, place);
}

QString Address::server() const
{
    const QString machine = hostInEffect(*this);
    if (machine.isEmpty()) {
        const QString service = serviceOf(*this);
        return service.isEmpty() ? Tr::tr("this computer") : Tr::tr("the service %1").arg(service);
    }
    const int number = portInEffect(*this);
    return machine.startsWith('/') || number == 0 ? machine : bracketed(machine) + ':' + QString::number(number);
}

int Address::timeoutSeconds() const
{
    constexpr int usual = 10;
    constexpr double longest = 600;
    const double seconds = secondsIn(options.value("connect_timeout", options.value("timeout")));
    return seconds > 0 ? static_cast<int>(std::ceil(std::min(seconds, longest))) : usual;
}

QString Address::masked(const QString &text) const
{
    QStringList secrets{password};
    if (password.isEmpty() && dialect != Dialect::Sqlite)
        secrets.append(qEnvironmentVariable(dialect == Dialect::Postgres ? "PGPASSWORD" : "MYSQL_PWD"));
    for (const auto &[name, value] : options.asKeyValueRange()) {
        if (isSecretOption(name))
            secrets.append(value);
    }
    secrets.removeAll(QString());
    std::ranges::sort(secrets, std::greater{}, &QString::size);
    QString result = text;
    for (const QString &secret : std::as_const(secrets))
        result.replace(spellingsOf(secret), "***");
    return result;
}

} // namespace migrascope::database
