#include "models/database/connection/parsing/parsing.h"
#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope::database::parsing {
namespace {

using Tls = Address::Tls;

/// In the words of libpq and of MySQL's clients.
std::optional<Tls> tlsMode(const QString &value)
{
    static const QMap<QString, Tls> modes{{"disable", Tls::Disable},        {"disabled", Tls::Disable},
                                          {"allow", Tls::Prefer},           {"prefer", Tls::Prefer},
                                          {"preferred", Tls::Prefer},       {"require", Tls::Require},
                                          {"required", Tls::Require},       {"verify-ca", Tls::VerifyCa},
                                          {"verify-full", Tls::VerifyFull}, {"verify-identity", Tls::VerifyFull}};
    const auto found = modes.find(value.toLower().replace('_', '-'));
    return found == modes.end() ? std::nullopt : std::optional(*found);
}

bool isGoTrue(const QString &value)
{
    return QStringList{"1", "t", "true"}.contains(value, Qt::CaseInsensitive);
}

/// Go's `tls`. Any other word names the configuration that the `x-tls-` options describe.
Tls goTlsMode(const QString &value, bool skipsVerifying)
{
    const QString word = value.toLower();
    if (word == "false" || word == "0")
        return Tls::Disable;
    if (word == "preferred")
        return Tls::Prefer;
    return word == "skip-verify" || (skipsVerifying && !isGoTrue(word)) ? Tls::Require : Tls::VerifyFull;
}

QString *fieldNamed(Address &address, const QString &name)
{
    static const QList<std::pair<QStringList, QString Address::*>> fields{
        {{"host", "socket", "unix_socket"}, &Address::host},
        {{"user"}, &Address::user},
        {{"password"}, &Address::password},
        {{"dbname", "database"}, &Address::database},
        {{"sslrootcert", "ssl-ca", "ssl_ca", "x-tls-ca"}, &Address::caFile},
        {{"sslcert", "ssl-cert", "ssl_cert", "x-tls-cert"}, &Address::certificateFile},
        {{"sslkey", "ssl-key", "ssl_key", "x-tls-key"}, &Address::keyFile}};
    for (const auto &[names, field] : fields) {
        if (names.contains(name))
            return &(address.*field);
    }
    return nullptr;
}

} // namespace

Result<int> portIn(const QString &text)
{
    constexpr uint highest = 65535;
    const uint port = text.toUInt();
    if (!text.isEmpty() && (port == 0 || port > highest))
        return fail(Failure::Kind::Other, Tr::tr("The port is not a number from 1 to 65535."));
    return static_cast<int>(port);
}

Result<Address> withOptions(Address address, const Options &options)
{
    if (address.dialect == Dialect::Sqlite) {
        // `_pragma` is the one option that repeats.
        for (const auto &[name, value] : options)
            address.options[name] =
                name == "_pragma" && address.options.contains(name) ? address.options[name] + ',' + value : value;
        return address;
    }
    for (const auto &[name, value] : options) {
        if (QString *field = fieldNamed(address, name)) {
            *field = value;
        } else if (name == "port") {
            const Result<int> port = portIn(value);
            if (!port)
                return tl::make_unexpected(port.error());
            address.port = *port;
        } else if (QStringList{"sslmode", "ssl-mode", "ssl_mode"}.contains(name, Qt::CaseInsensitive)) {
            const std::optional<Tls> mode = tlsMode(value);
            if (!mode) {
                return fail(Failure::Kind::Other, Tr::tr("The TLS mode is unknown."),
                            Tr::tr("Use disable, prefer, require, verify-ca or verify-full."));
            }
            address.tls = *mode;
        } else {
            address.options.insert(name, value);
        }
    }
    if (address.dialect == Dialect::MySql && address.options.contains("tls")) {
        const bool skipsVerifying = isGoTrue(address.options.take("x-tls-insecure-skip-verify"));
        address.tls = goTlsMode(address.options.take("tls"), skipsVerifying);
        if (address.tls == Tls::Require)
            address.caFile.clear();
    }
    // JDBC's and Node's switches: to drop one would be to connect in the clear.
    for (const char *name : {"ssl", "useSSL", "requireSSL"}) {
        if (isGoTrue(address.options.value(name)) && address.tls == Tls::Default)
            address.tls = Tls::Require;
        address.options.remove(name);
    }
    for (QString *file : {&address.caFile, &address.certificateFile, &address.keyFile}) {
        if (!file->isEmpty() && *file != "system")
            *file = QFileInfo(*file).absoluteFilePath();
    }
    return address;
}

} // namespace migrascope::database::parsing
