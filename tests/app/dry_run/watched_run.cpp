#include "tests/app/dry_run/watched_run.h"

#include "test_paths.h"

#include <QDir>

#include <csignal>

namespace migrascope::testing {

// A socket's path must be short, and under root the server's user must be able to enter.
WatchedRun::WatchedRun(const QStringList &arguments) : m_temporary("/tmp/run-XXXXXX")
{
    QFile::setPermissions(m_temporary.path(),
                          QFile::permissions(m_temporary.path()) | QFile::ExeGroup | QFile::ExeOther);
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("TMPDIR", m_temporary.path());
    m_process.setProcessEnvironment(environment);
    m_process.setProcessChannelMode(QProcess::MergedChannels);
    m_process.start(MIGRASCOPE_BINARY_DIR "/bin/migrascope-cli", QStringList("dry-run") + arguments);
}

bool WatchedRun::waitForOutput(const QByteArray &text)
{
    while (!m_output.contains(text) && m_process.waitForReadyRead(-1))
        m_output += m_process.readAll();
    return m_output.contains(text);
}

void WatchedRun::send(int signal) const
{
    if (const qint64 process = m_process.processId(); process > 0)
        ::kill(static_cast<pid_t>(process), signal);
}

int WatchedRun::waitForStatus()
{
    m_process.waitForFinished(-1);
    m_output += m_process.readAll();
    return m_process.exitStatus() == QProcess::NormalExit ? m_process.exitCode() : -1;
}

QStringList WatchedRun::leftovers() const
{
    QStringList found =
        QDir(m_temporary.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot);
    for (const QString &process : QDir("/proc").entryList({"[1-9]*"}, QDir::Dirs)) {
        QFile command("/proc/" + process + "/cmdline");
        const QString line =
            command.open(QIODevice::ReadOnly) ? QString(command.readAll().replace('\0', ' ')) : QString();
        if (line.contains(m_temporary.path()) ||
            QFile::symLinkTarget("/proc/" + process + "/cwd").startsWith(m_temporary.path()))
            found << line;
    }
    return found;
}

} // namespace migrascope::testing
