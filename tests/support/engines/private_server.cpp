#include "tests/support/engines/private_server.h"

#include <QDeadlineTimer>

#include <csignal>
#include <grp.h>
#include <pwd.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace migrascope::testing {
namespace {

constexpr int patienceMilliseconds = 120'000;
constexpr int pauseMilliseconds = 50;
constexpr auto logName = "server.log";

} // namespace

PrivateServer::~PrivateServer()
{
    if (isRunning()) {
        ::kill(static_cast<pid_t>(m_process.processId()), m_stopSignal);
        m_process.waitForFinished(patienceMilliseconds);
    }
}

Outcome PrivateServer::failure(const QString &cause) const
{
    QFile log(m_folder.filePath(logName));
    const QByteArray output = log.open(QIODevice::ReadOnly) ? log.readAll() : QByteArray();
    return tl::make_unexpected(m_process.program() + ": " + cause + '\n' + QString::fromUtf8(output));
}

Outcome PrivateServer::launch(const QString &program, const QStringList &arguments)
{
    if (!m_folder.isValid())
        return tl::make_unexpected(m_folder.errorString());
    const bool isRoot = ::geteuid() == 0;
    const passwd *account = isRoot ? ::getpwnam("nobody") : nullptr;
    if (isRoot && (!account || ::chown(qPrintable(folder()), account->pw_uid, account->pw_gid) != 0))
        return tl::make_unexpected(QString("The folder cannot be given to the user nobody"));

    const uid_t user = account ? account->pw_uid : 0;
    const gid_t group = account ? account->pw_gid : 0;
    m_process.setChildProcessModifier([isRoot, user, group, stopSignal = m_stopSignal] {
        if (isRoot && (::setgroups(0, nullptr) != 0 || ::setgid(group) != 0 || ::setuid(user) != 0))
            ::_exit(1);
        // Last, because a change of user clears it.
        ::prctl(PR_SET_PDEATHSIG, stopSignal);
    });
    m_process.setWorkingDirectory(folder());
    m_process.setProcessChannelMode(QProcess::MergedChannels);
    m_process.setStandardOutputFile(m_folder.filePath(logName));
    m_process.start(program, arguments);
    return m_process.waitForStarted(patienceMilliseconds) ? Outcome() : failure(m_process.errorString());
}

Outcome PrivateServer::prepare(const QString &program, const QStringList &arguments)
{
    if (Outcome launched = launch(program, arguments); !launched)
        return launched;
    const bool ended = m_process.waitForFinished(patienceMilliseconds);
    return ended && m_process.exitStatus() == QProcess::NormalExit && m_process.exitCode() == 0 ? Outcome()
                                                                                                : failure("failed");
}

Outcome PrivateServer::start(const QString &program, const QStringList &arguments,
                             const std::function<Outcome()> &connect)
{
    if (Outcome launched = launch(program, arguments); !launched)
        return launched;
    for (const QDeadlineTimer deadline(patienceMilliseconds);;) {
        Outcome connected = connect();
        if (connected)
            return connected;
        if (m_process.waitForFinished(pauseMilliseconds) || !isRunning() || deadline.hasExpired())
            return failure(connected.error());
    }
}

} // namespace migrascope::testing
