#include "tests/support/targets/servers.h"

#include <QFile>
#include <QProcess>

namespace migrascope::testing {
namespace {

const QByteArray firstTemporaryFolder = qgetenv("TMPDIR");

void setTemporaryFolder(const QByteArray &path)
{
    if (path.isEmpty())
        qunsetenv("TMPDIR");
    else
        qputenv("TMPDIR", path);
}

} // namespace

TargetServer::TargetServer() : folder(makeTargetFolder(database::PrivateFolder::Owner::Server)) {}

std::unique_ptr<database::PrivateFolder> makeTargetFolder(database::PrivateFolder::Owner owner)
{
    const QByteArray current = qgetenv("TMPDIR");
    if (current == firstTemporaryFolder)
        return orFatal(database::PrivateFolder::make(owner));
    setTemporaryFolder(firstTemporaryFolder);
    auto folder = orFatal(database::PrivateFolder::make(owner));
    setTemporaryFolder(current);
    return folder;
}

void writeOrFatal(const QString &path, const QByteArray &bytes)
{
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() ||
        !file.setPermissions(QFile::ReadOwner | QFile::WriteOwner | QFile::ReadOther))
        qFatal("%s: %s", qPrintable(path), qPrintable(file.errorString()));
}

QByteArray outputOf(const database::Launch &launch)
{
    constexpr int patienceMilliseconds = 120'000;
    QProcessEnvironment environment;
    for (const auto &[name, value] : launch.environment.asKeyValueRange())
        environment.insert(name, value);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(launch.program, launch.arguments);
    if (!process.waitForFinished(patienceMilliseconds) || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0)
        qFatal("%s failed: %s", qPrintable(launch.program), process.readAllStandardError().constData());
    return process.readAllStandardOutput();
}

} // namespace migrascope::testing
