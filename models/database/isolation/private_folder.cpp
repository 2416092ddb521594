#include "models/database/isolation/private_folder.h"

#include "models/database/isolation/system.h"
#include "models/source/tr.h"

#include <QDir>
#include <QRandomGenerator>
#include <QRegularExpression>

#include <csignal>
#include <filesystem>

namespace migrascope::database {
namespace {

/// Its input ends when the last holder of the lifeline does.
constexpr auto watchdogScript = R"(trap '' HUP INT QUIT TERM; read -r line; exec rm -rf -- "$1")";

QString folderPrefix()
{
    return QString("migrascope-%1-").arg(os::currentUser());
}

QStringList temporaryPlaces()
{
    QStringList places;
    for (const QString &place : {QDir::tempPath(), QString("/tmp"), QString("/var/tmp")})
        places << QFileInfo(place).canonicalFilePath();
    places.removeAll(QString());
    places.removeDuplicates();
    return places;
}

bool suitsServer(const QString &place)
{
    // A socket's path holds 107 bytes.
    static const QRegularExpression plainAndShort(R"(\A[A-Za-z0-9_./+-]{1,56}\z)");
    if (!plainAndShort.match(place).hasMatch())
        return false;
    const os::Account account = os::serverAccount();
    for (QFileInfo step(place); account.user != os::currentUser() && !step.isRoot(); step.setFile(step.path())) {
        const QFile::Permission entry = step.ownerId() == account.user    ? QFile::ExeOwner
                                        : step.groupId() == account.group ? QFile::ExeGroup
                                                                          : QFile::ExeOther;
        if (!step.permission(entry))
            return false;
    }
    return true;
}

/// A PostgreSQL that was killed outright leaves a segment, which the seventh line of its lock file names.
void releaseSharedMemory(const QString &path)
{
    constexpr int segmentLine = 6;
    constexpr int mostBytes = 4096;
    for (const QFileInfo &folder : QDir(path).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot | QDir::NoSymLinks)) {
        QFile lockFile(folder.filePath() + "/postmaster.pid");
        if (!QFileInfo(lockFile).isFile() || !lockFile.open(QIODevice::ReadOnly))
            continue;
        const QByteArrayList words = lockFile.read(mostBytes).split('\n').value(segmentLine).simplified().split(' ');
        if (words.size() == 2)
            os::removeSharedMemory(words[0].toLongLong(), words[1].toInt(), folder.ownerId());
    }
}

bool removeFolder(const QString &path)
{
    releaseSharedMemory(path);
    std::error_code error;
    std::filesystem::remove_all(QFile::encodeName(path).toStdString(), error);
    return !error;
}

/// A live run holds the lock on its folder.
void sweepFolders(const QString &place)
{
    const QString pattern = folderPrefix() + QString("[0-9a-f]").repeated(12);
    const QDir::Filters filters = QDir::Dirs | QDir::NoSymLinks | QDir::CaseSensitive;
    for (const QFileInfo &folder : QDir(place).entryInfoList({pattern}, filters, QDir::NoSort)) {
        if (folder.ownerId() != os::currentUser() && folder.ownerId() != os::serverAccount().user)
            continue;
        if (const os::Descriptor lock = os::lockFolder(folder.filePath()); lock.isOpen())
            removeFolder(folder.filePath());
    }
}

class WatchedFolder : public PrivateFolder {
public:
    explicit WatchedFolder(const QString &place)
        : m_path(QDir(place).filePath(
              folderPrefix() + QString("%1").arg(QRandomGenerator::system()->generate64() >> 16U, 12, 16, QChar('0'))))
    {
    }
    Q_DISABLE_COPY_MOVE(WatchedFolder)

    ~WatchedFolder() override
    {
        if (m_isMade)
            removeFolder(m_path);
        if (m_watchdog > 0) {
            os::sendSignal(m_watchdog, SIGKILL);
            os::reap(m_watchdog);
        }
    }

    /// The watchdog comes first, so that the folder is never without one.
    bool create(Owner owner)
    {
        std::optional<os::Pipe> pipe = os::makePipe();
        if (!pipe)
            return false;
        m_lifeline = std::move(pipe->writing);
        m_watchdog =
            os::spawn({.arguments = {"/bin/sh", "-c", watchdogScript, "migrascope-watchdog", QFile::encodeName(m_path)},
                       .environment = {"PATH=/usr/bin:/bin:" + qgetenv("PATH")},
                       .folder = "/",
                       .input = pipe->reading.number()});
        m_isMade = m_watchdog > 0 && os::makeFolder(m_path);
        if (m_isMade)
            m_lock = os::lockFolder(m_path);
        return m_lock.isOpen() &&
               (owner == Owner::Us || os::currentUser() != 0 || os::giveTo(m_lock, os::serverAccount()));
    }

    QString path() const override { return m_path; }
    int lifeline() const override { return m_lifeline.number(); }

private:
    QString m_path;
    os::Descriptor m_lifeline;
    os::Descriptor m_lock;
    int m_watchdog = -1;
    bool m_isMade = false;
};

} // namespace

Result<std::unique_ptr<PrivateFolder>> PrivateFolder::make(Owner owner)
{
    // Another run's sweep may take a folder in the moment before it is locked.
    constexpr int attempts = 3;
    const QStringList places = temporaryPlaces();
    std::ranges::for_each(places, sweepFolders);
    QString reason = Tr::tr("No temporary folder suits a server");
    for (const QString &place : places) {
        if (owner == Owner::Server && !suitsServer(place))
            continue;
        for (int attempt = 0; attempt < attempts; ++attempt) {
            auto folder = std::make_unique<WatchedFolder>(place);
            if (folder->create(owner))
                return folder;
            reason = os::lastError();
        }
    }
    return fail(Failure::Kind::Other, Tr::tr("A temporary folder could not be made: %1.").arg(reason),
                Tr::tr("Set TMPDIR to a folder with a short, plain path in which you may write."));
}

} // namespace migrascope::database
