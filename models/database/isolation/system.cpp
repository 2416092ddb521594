#include "models/database/isolation/system.h"

#include <QFile>

#include <array>
#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace migrascope::database::os {
namespace {

template <typename Call>
auto despiteSignals(const Call &call)
{
    auto result = call();
    while (result < 0 && errno == EINTR)
        result = call();
    return result;
}

/// Clear of the standard streams, which may have been closed, so that setting up a child's cannot overwrite it.
Descriptor aboveStandardStreams(int number)
{
    Descriptor descriptor(number);
    if (number < 0 || number > STDERR_FILENO)
        return descriptor;
    return Descriptor(::fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

std::vector<char *> pointersTo(const QByteArrayList &texts)
{
    std::vector<char *> pointers;
    pointers.reserve(texts.size() + 1);
    for (const QByteArray &text : texts)
        pointers.push_back(const_cast<char *>(text.constData()));
    pointers.push_back(nullptr);
    return pointers;
}

/// Between fork and exec, where nothing may allocate or lock.
bool prepareChild(const Spawn &spawn, int nothing, pid_t parent)
{
    for (int number = 1; number < NSIG; ++number)
        (void)std::signal(number, SIG_DFL);
    sigset_t none;
    ::sigemptyset(&none);
    const rlimit noCoreFile{0, 0};
    if (::setsid() < 0 || ::sigprocmask(SIG_SETMASK, &none, nullptr) != 0 || ::setrlimit(RLIMIT_CORE, &noCoreFile) != 0)
        return false;
    int stream = 0;
    for (const int source : {spawn.input, spawn.output, spawn.errors}) {
        if (::dup2(source < 0 ? nothing : source, stream++) < 0)
            return false;
    }
    // An older kernel lacks this call, and then only what a library left inheritable gets through.
    ::close_range(STDERR_FILENO + 1, ~0U, CLOSE_RANGE_CLOEXEC);
    if ((spawn.inherited >= 0 && ::fcntl(spawn.inherited, F_SETFD, 0) != 0) || ::chdir(spawn.folder.constData()) != 0)
        return false;
    if (spawn.account &&
        (::setgroups(0, nullptr) != 0 || ::setgid(spawn.account->group) != 0 || ::setuid(spawn.account->user) != 0))
        return false;
    // Last, because a change of user clears it.
    return spawn.deathSignal == 0 || (::prctl(PR_SET_PDEATHSIG, spawn.deathSignal) == 0 && ::getppid() == parent);
}

} // namespace

Descriptor &Descriptor::operator=(Descriptor &&other) noexcept
{
    const Descriptor former(std::exchange(m_number, std::exchange(other.m_number, -1)));
    return *this;
}

Descriptor::~Descriptor()
{
    const int reason = errno;
    if (isOpen())
        ::close(m_number);
    errno = reason;
}

QString lastError()
{
    return qt_error_string(errno);
}

uint currentUser()
{
    return ::geteuid();
}

Account serverAccount()
{
    static const Account account = [] {
        constexpr uint overflowId = 65534;
        if (currentUser() != 0)
            return Account{currentUser(), ::getegid()};
        const passwd *nobody = ::getpwnam("nobody");
        return nobody ? Account{nobody->pw_uid, nobody->pw_gid} : Account{overflowId, overflowId};
    }();
    return account;
}

std::optional<Pipe> makePipe()
{
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
        return std::nullopt;
    return Pipe{aboveStandardStreams(ends[0]), aboveStandardStreams(ends[1])};
}

QByteArray readSome(const Descriptor &source)
{
    std::array<char, 4096> buffer{};
    const ssize_t count = despiteSignals([&] { return ::read(source.number(), buffer.data(), buffer.size()); });
    return {buffer.data(), std::max<qsizetype>(count, 0)};
}

int spawn(const Spawn &spawn)
{
    const std::vector<char *> arguments = pointersTo(spawn.arguments);
    const std::vector<char *> environment = pointersTo(spawn.environment);
    const Descriptor nothing = aboveStandardStreams(::open("/dev/null", O_RDWR | O_CLOEXEC));
    std::optional<Pipe> report = makePipe();
    const pid_t parent = ::getpid();
    const pid_t child = report && nothing.isOpen() ? ::fork() : -1;
    if (child < 0 || !report)
        return -1;
    if (child == 0) {
        if (prepareChild(spawn, nothing.number(), parent))
            ::execve(arguments.front(), arguments.data(), environment.data());
        const auto reason = static_cast<char>(errno);
        ::_exit(::write(report->writing.number(), &reason, 1) == 1 ? 1 : 2);
    }
    report->writing = Descriptor();
    const QByteArray reason = readSome(report->reading);
    if (reason.isEmpty())
        return child;
    reap(child);
    errno = static_cast<unsigned char>(reason.front());
    return -1;
}

int awaitEnd(int process)
{
    siginfo_t end{};
    if (despiteSignals([&] { return ::waitid(P_PID, process, &end, WEXITED | WNOWAIT); }) != 0)
        return EXIT_FAILURE;
    return end.si_code == CLD_EXITED ? end.si_status : -end.si_status;
}

void reap(int process)
{
    despiteSignals([&] { return ::waitpid(process, nullptr, 0); });
}

void sendSignal(int process, int number)
{
    ::kill(process, number);
}

bool makeFolder(const QString &path)
{
    return ::mkdir(QFile::encodeName(path).constData(), S_IRWXU) == 0;
}

Descriptor lockFolder(const QString &path)
{
    Descriptor folder(::open(QFile::encodeName(path).constData(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    if (!folder.isOpen() || ::flock(folder.number(), LOCK_EX | LOCK_NB) != 0 || !QFile::exists(path))
        return Descriptor();
    return folder;
}

bool giveTo(const Descriptor &folder, const Account &account)
{
    return ::fchown(folder.number(), account.user, account.group) == 0;
}

void removeSharedMemory(qint64 key, int id, uint owner)
{
    shmid_ds segment{};
    if (::shmctl(id, IPC_STAT, &segment) == 0 && segment.shm_perm.__key == static_cast<key_t>(key) &&
        segment.shm_perm.cuid == owner && segment.shm_nattch == 0)
        ::shmctl(id, IPC_RMID, nullptr);
}

} // namespace migrascope::database::os
