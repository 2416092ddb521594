#include "tests/views/connections/private_bus.h"

#include <QCoreApplication>
#include <QDBusConnectionInterface>
#include <QDBusMessage>
#include <QDBusObjectPath>
#include <QTest>

#include <sys/prctl.h>

#include <csignal>

namespace migrascope::testing {
namespace {

/// It names no services, so the bus starts none by itself.
constexpr auto busConfiguration = R"(<busconfig>
<type>session</type><listen>unix:path=%1/bus</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
</busconfig>)";

constexpr auto secretService = "org.freedesktop.secrets";

bool isOnTheBus()
{
    return QDBusConnection::sessionBus().interface()->isServiceRegistered(secretService);
}

bool hasDefaultCollection()
{
    auto call = QDBusMessage::createMethodCall(secretService, "/org/freedesktop/secrets",
                                               "org.freedesktop.Secret.Service", "ReadAlias");
    const QDBusMessage reply = QDBusConnection::sessionBus().call(call << "default");
    return reply.arguments().value(0).value<QDBusObjectPath>().path().size() > 1;
}

void end(QProcess &process)
{
    process.kill();
    process.waitForFinished();
}

} // namespace

PrivateBus &PrivateBus::instance()
{
    static std::unique_ptr<PrivateBus> bus;
    if (!bus) {
        bus = std::make_unique<PrivateBus>();
        qAddPostRoutine([] { bus.reset(); });
    }
    return *bus;
}

PrivateBus::PrivateBus()
{
    QFile configuration(m_home.filePath("bus.conf"));
    if (!configuration.open(QIODevice::WriteOnly))
        qFatal("No folder for the bus");
    configuration.write(QString(busConfiguration).arg(m_home.path()).toUtf8());
    configuration.close();
    for (QProcess *process : {&m_bus, &m_keyring})
        process->setChildProcessModifier([] { ::prctl(PR_SET_PDEATHSIG, SIGKILL); });
    m_bus.start("dbus-daemon", {"--nofork", "--print-address", "--config-file=" + configuration.fileName()});
    if (!m_bus.waitForReadyRead())
        qFatal("No bus: %s", m_bus.readAllStandardError().constData());
    const QByteArray address = m_bus.readLine().trimmed();
    qputenv("DBUS_SESSION_BUS_ADDRESS", address);

    QProcessEnvironment environment;
    environment.insert("DBUS_SESSION_BUS_ADDRESS", address);
    for (const char *name : {"HOME", "XDG_RUNTIME_DIR", "XDG_DATA_HOME"})
        environment.insert(name, m_home.path());
    m_keyring.setProcessEnvironment(environment);
}

PrivateBus::~PrivateBus()
{
    end(m_keyring);
    // GLib raises it, should it still see the bus go.
    std::signal(SIGTERM, SIG_IGN);
    end(m_bus);
}

bool PrivateBus::startKeyring()
{
    m_keyring.start("gnome-keyring-daemon", {"--foreground", "--unlock", "--components=secrets"});
    m_keyring.write("login password");
    m_keyring.closeWriteChannel();
    return QTest::qWaitFor([] { return isOnTheBus() && hasDefaultCollection(); }, 60'000);
}

void PrivateBus::stopKeyring()
{
    end(m_keyring);
    QTRY_VERIFY(!isOnTheBus());
}

} // namespace migrascope::testing
