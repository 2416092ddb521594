#include "models/database/postgres/private/programs.h"

#include "models/source/tr.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>

namespace migrascope::database::postgres {
namespace {

int versionOfProgram(const QString &path)
{
    static const QRegularExpression inPackagePath(R"(^/usr/(?:lib/postgresql/|pgsql-)(\d+))");
    static const QRegularExpression inAnswer(R"(\(PostgreSQL\) (\d+))");
    if (const QRegularExpressionMatch match = inPackagePath.match(path); match.hasMatch())
        return match.captured(1).toInt();
    constexpr int patienceMilliseconds = 5000;
    QProcess process;
    process.start(path, {"--version"});
    process.waitForFinished(patienceMilliseconds);
    return inAnswer.match(QString::fromUtf8(process.readAllStandardOutput())).captured(1).toInt();
}

QString packageOf(Programs programs, int version)
{
    return (programs == Programs::Server ? "postgresql" : "postgresql-client") +
           (version > 0 ? QString("-%1").arg(version) : QString());
}

} // namespace

QList<Installation> installations(Programs programs)
{
    QStringList folders = qEnvironmentVariable("PATH").split(':', Qt::SkipEmptyParts);
    for (const QFileInfo &version : QDir("/usr/lib/postgresql").entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot) +
                                        QDir("/usr").entryInfoList({"pgsql-*"}, QDir::Dirs))
        folders << version.filePath() + "/bin";
    const QStringList needed =
        programs == Programs::Server ? QStringList{"initdb", "postgres"} : QStringList{"pg_dump", "pg_restore"};
    QList<Installation> found;
    for (const QString &folder : std::as_const(folders)) {
        // Debian's links in /usr/bin lead to a wrapper, beside which the programs are not.
        const QFileInfo first(QFileInfo(folder + '/' + needed.first()).canonicalFilePath());
        Installation installation{.folder = first.path()};
        const auto isThere = [&](const QString &name) { return QFileInfo(installation.program(name)).isExecutable(); };
        if (QDir::isRelativePath(folder) || !first.exists() || !std::ranges::all_of(needed, isThere))
            continue;
        installation.version = versionOfProgram(first.filePath());
        if (installation.version > 0)
            found << installation;
    }
    return found;
}

Result<Installation> installationFor(int targetVersion, Programs programs, QList<Installation> installed)
{
    const bool isServer = programs == Programs::Server;
    const int least = std::max(targetVersion, isServer ? oldestRehearsingVersion : 0);
    std::ranges::stable_sort(installed, {}, &Installation::version);
    if (!installed.isEmpty() && installed.last().version >= least) {
        const int wanted = targetVersion == 0 ? installed.last().version : least;
        return *std::ranges::lower_bound(installed, wanted, {}, &Installation::version);
    }
    const QString package = packageOf(programs, targetVersion == 0 ? 0 : least);
    const QString remedy = isServer
                               ? Tr::tr("Install the package %1, or name a scratch server with --scratch.").arg(package)
                               : Tr::tr("Install the package %1.").arg(package);
    const QString what = isServer ? Tr::tr("The PostgreSQL server") : QString("pg_dump");
    if (installed.isEmpty())
        return fail(Failure::Kind::MissingProgram, Tr::tr("%1 is not installed here.").arg(what), remedy);
    return fail(Failure::Kind::MissingProgram,
                Tr::tr("%1 is too old here: it has version %2, and this needs %3 or later.")
                    .arg(what)
                    .arg(installed.last().version)
                    .arg(least),
                remedy);
}

} // namespace migrascope::database::postgres
