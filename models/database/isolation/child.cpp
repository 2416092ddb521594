#include "models/database/isolation/child.h"

#include "models/source/tr.h"

#include <QFileInfo>

#include <csignal>

namespace migrascope::database {
namespace {

constexpr int keptMessageBytes = 2000;
constexpr int graceMilliseconds = 5000;

os::Spawn spawnOf(const Launch &launch, const PrivateFolder &folder)
{
    os::Spawn spawn{.arguments = {QFile::encodeName(launch.program)},
                    .folder = QFile::encodeName(folder.path()),
                    .inherited = folder.lifeline(),
                    .deathSignal = launch.stopSignal == 0 ? SIGKILL : launch.stopSignal};
    for (const QString &argument : launch.arguments)
        spawn.arguments << argument.toUtf8();
    QMap<QString, QString> environment{{"PATH", "/usr/bin:/bin:/usr/sbin:/sbin:" + qEnvironmentVariable("PATH")},
                                       {"HOME", folder.path()},
                                       {"TMPDIR", folder.path()}};
    environment.insert(launch.environment);
    for (auto entry = environment.cbegin(); entry != environment.cend(); ++entry)
        spawn.environment << (entry.key() + '=' + entry.value()).toUtf8();
    if (launch.isUnprivileged && os::currentUser() == 0)
        spawn.account = os::serverAccount();
    return spawn;
}

} // namespace

Child::~Child()
{
    if (m_process < 0)
        return;
    stop();
    os::reap(m_process);
}

Result<std::unique_ptr<Child>> Child::start(const Launch &launch, const PrivateFolder &folder, int input, int output)
{
    const auto refusal = [&](const QString &reason) {
        return fail(Failure::Kind::Other, Tr::tr("%1 could not be started: %2.").arg(launch.program, reason));
    };
    std::optional<os::Pipe> messages = os::makePipe();
    if (!messages)
        return refusal(os::lastError());
    os::Spawn spawn = spawnOf(launch, folder);
    spawn.input = input;
    spawn.errors = messages->writing.number();
    spawn.output = output < 0 ? spawn.errors : output;

    std::promise<tl::expected<int, QString>> starting;
    auto started = starting.get_future();
    auto keep = [spawn, pipe = std::move(*messages), starting = std::move(starting)]() mutable {
        const int process = os::spawn(spawn);
        if (process < 0) {
            starting.set_value(tl::make_unexpected(os::lastError()));
            return End();
        }
        starting.set_value(process);
        pipe.writing = os::Descriptor();
        // The pipe ends only when the program's own children have ended too.
        QByteArray last;
        for (QByteArray more = os::readSome(pipe.reading); !more.isEmpty(); more = os::readSome(pipe.reading))
            last = (last + more).right(keptMessageBytes);
        return End{os::awaitEnd(process), last};
    };
    auto child = std::make_unique<Child>(launch);
    child->m_end = std::async(std::launch::async, std::move(keep));
    const tl::expected<int, QString> process = started.get();
    if (!process)
        return refusal(process.error());
    child->m_process = *process;
    return child;
}

bool Child::endsWithin(int milliseconds) const
{
    return m_end.wait_for(std::chrono::milliseconds(milliseconds)) == std::future_status::ready;
}

void Child::stop() const
{
    if (m_launch.stopSignal != 0)
        os::sendSignal(m_process, m_launch.stopSignal);
    if (m_launch.stopSignal == 0 || !endsWithin(graceMilliseconds))
        os::sendSignal(-m_process, SIGKILL);
    m_end.wait();
}

bool Child::hasFailed() const
{
    return status() < 0 ||
           (status() > 0 && !(m_launch.isHarmless && m_launch.isHarmless(QString::fromUtf8(m_end.get().messages))));
}

QString Child::complaint() const
{
    const QString name = QFileInfo(m_launch.program).fileName();
    const QString messages = QString::fromUtf8(m_end.get().messages).trimmed();
    if (!messages.isEmpty())
        return Tr::tr("%1 failed: %2").arg(name, messages.endsWith('.') ? messages : messages + '.');
    return status() < 0 ? Tr::tr("%1 was ended by signal %2.").arg(name).arg(-status())
                        : Tr::tr("%1 ended with status %2.").arg(name).arg(status());
}

} // namespace migrascope::database
