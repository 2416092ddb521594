#include "models/database/mysql/stage/table_transfer.h"

#include "models/database/mysql/stage/settings.h"
#include "models/source/tr.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace migrascope::database::mysql {
namespace {

Failure explainTransfer(Failure failure, const Address &source, const QString &destinationEngine)
{
    static const QRegularExpression lacking(R"(Unknown (collation|character set|data type|storage engine):? '[^']*')");
    static const QRegularExpression denied(R"(\b(1044|1142|1143|1227)\b)");
    static const QRegularExpression lost(R"(\b(2006|2013)\b)");
    if (failure.kind == Failure::Kind::Cancelled)
        return failure;
    const QString said = source.masked(failure.cause);
    if (const QRegularExpressionMatch match = lacking.match(said); match.hasMatch())
        return lackingForCopy(destinationEngine, match.captured());
    failure.cause = Tr::tr("The tables could not be copied. %1").arg(said);
    if (said.contains(denied)) {
        failure.kind = Failure::Kind::MissingPrivilege;
        failure.remedy = Tr::tr("A copy needs the right SELECT on every table that the user can see.");
    } else if (said.contains(lost)) {
        failure.kind = Failure::Kind::ConnectionLost;
        failure.remedy = Tr::tr("Check the network and the server, and try again.");
    }
    return failure;
}

} // namespace

Result<TableTransfer> TableTransfer::find(bool prefersMySql, const PrivateFolder &folder, Cancellation &cancellation)
{
    const QString package = "mariadb-client";
    Result<QString> found = findProgram({prefersMySql ? "mysqldump" : "mariadb-dump"}, {}, package);
    if (!found)
        found = findProgram({"mariadb-dump", "mysqldump"}, {}, package);
    return found.and_then([&](const QString &path) {
        const QFileInfo real(QFileInfo(path).canonicalFilePath());
        TableTransfer transfer(folder, cancellation);
        transfer.m_dumper = real.filePath();
        transfer.m_isMariaDb = real.fileName().startsWith("mariadb");
        const QString name = transfer.m_isMariaDb ? "mariadb" : "mysql";
        const QFileInfo sibling(real.dir(), name);
        return (sibling.isExecutable() ? Result<QString>(sibling.filePath()) : findProgram({name}, {}, package))
            .map([&](const QString &loader) {
                transfer.m_loader = loader;
                return transfer;
            });
    });
}

QStringList TableTransfer::tlsOptions(const Address &address) const
{
    using enum Address::Tls;
    const Address::Tls tls = address.isSocket() ? Disable : address.tls;
    QStringList options;
    if (m_isMariaDb) {
        options << (tls == Disable ? "--skip-ssl" : "--ssl")
                << (tls >= VerifyCa ? "--ssl-verify-server-cert" : "--skip-ssl-verify-server-cert");
    } else {
        static const QMap<Address::Tls, QString> modes{
            {Disable, "DISABLED"}, {Require, "REQUIRED"}, {VerifyCa, "VERIFY_CA"}, {VerifyFull, "VERIFY_IDENTITY"}};
        options << "--ssl-mode=" + modes.value(tls, "PREFERRED");
    }
    for (const auto &[option, path] :
         {std::pair{"--ssl-ca=", address.caFile}, std::pair{"--ssl-cert=", address.certificateFile},
          std::pair{"--ssl-key=", address.keyFile}}) {
        // The program runs in another folder.
        if (tls != Disable && !path.isEmpty() && path != u"system")
            options << option + QFileInfo(path).absoluteFilePath();
    }
    return options;
}

Launch TableTransfer::client(const QString &program, const Address &address, const QStringList &options) const
{
    QStringList arguments{"--no-defaults", "--default-character-set=utf8mb4", "--max-allowed-packet=1G"};
    if (address.isSocket()) {
        arguments << "--protocol=socket" << "--socket=" + address.host;
    } else {
        arguments << "--protocol=tcp" << "--host=" + (address.host.isEmpty() ? "localhost" : address.host)
                  << QString("--port=%1").arg(address.port == 0 ? defaultPort(Dialect::MySql) : address.port);
    }
    if (!address.user.isEmpty())
        arguments << "--user=" + address.user;
    arguments << tlsOptions(address) << options << "--" << address.database;
    const QString password = address.password.isEmpty() ? qEnvironmentVariable("MYSQL_PWD") : address.password;
    return {program, arguments, {{"MYSQL_PWD", password}}};
}

Launch TableTransfer::dumper(Connection &source, QStringList options) const
{
    options << QStringList{"--single-transaction", "--skip-lock-tables",
                           "--skip-add-locks",     "--skip-add-drop-table",
                           "--skip-disable-keys",  "--skip-comments",
                           "--skip-triggers",      "--no-tablespaces",
                           "--hex-blob",           "--quick"};
    if (!m_isMariaDb)
        options << "--set-gtid-purged=OFF" << "--loose-column-statistics=0";
    // The dump would end at the first view that is broken, or that the user may not see into.
    for (const QString &view : columnOf(source, "SELECT table_name FROM information_schema.tables "
                                                "WHERE table_schema = database() AND table_type = 'VIEW'"))
        options << "--ignore-table=" + source.address().database + '.' + view;
    return client(m_dumper, source.address(), options);
}

Launch TableTransfer::loader(const Connection &destination) const
{
    // In binary mode the client has no commands of its own, such as the one that starts a shell.
    return client(m_loader, destination.address(), {"--binary-mode", "--local-infile=0", "--skip-reconnect"});
}

Result<> TableTransfer::copy(Connection &source, bool hasRows, const Connection &destination) const
{
    return runPipeline({dumper(source, hasRows ? QStringList() : QStringList{"--no-data"}), loader(destination)},
                       *m_folder, *m_cancellation)
        .map_error(
            [&](const Failure &failure) { return explainTransfer(failure, source.address(), destination.engine()); });
}

Result<> TableTransfer::save(Connection &source, const QString &path) const
{
    return runPipeline({dumper(source, {"--result-file=" + path})}, *m_folder, *m_cancellation);
}

Result<> TableTransfer::load(const QString &path, const Connection &destination) const
{
    return findProgram({"cat"}, {"/bin"}, "coreutils").and_then([&](const QString &cat) {
        return runPipeline({{cat, {path}}, loader(destination)}, *m_folder, *m_cancellation);
    });
}

} // namespace migrascope::database::mysql
