#include "models/source/disk_transaction.h"

#include "models/source/decoding.h"
#include "models/source/tr.h"

#include <QDir>
#include <QUuid>

#include <filesystem>
#include <ranges>

#ifdef Q_OS_UNIX
#include <unistd.h>
#endif

namespace migrascope {
namespace {

tl::unexpected<QString> notSaved(const QString &path, const QString &cause)
{
    return tl::make_unexpected(Tr::tr("%1 could not be saved: %2").arg(QDir::toNativeSeparators(path), cause));
}

bool isTaken(const QString &path)
{
    const QFileInfo info(path);
    return info.exists() || info.isSymLink();
}

/// Unlike QFile::rename(), this replaces a file that is there, atomically.
std::error_code renameOver(const QString &from, const QString &to)
{
    std::error_code error;
    std::filesystem::rename(QFileInfo(from).filesystemFilePath(), QFileInfo(to).filesystemFilePath(), error);
    return error;
}

/// Gives the cause of a failure. QSaveFile would only call that of a write which ends early "Unknown error".
QString writeThrough(QFile &file, QByteArrayView bytes)
{
    while (!bytes.isEmpty()) {
        const qint64 written = file.write(bytes.data(), bytes.size());
        if (written <= 0)
            return file.errorString();
        bytes = bytes.sliced(written);
    }
#ifdef Q_OS_UNIX
    if (::fsync(file.handle()) != 0)
        return qt_error_string();
#endif
    return {};
}

void copyRights(const QFileInfo &from, const QString &to)
{
#ifdef Q_OS_UNIX
    // Only root may give a file away; anyone else can at best keep its group.
    if (::chown(QFile::encodeName(to), from.ownerId(), from.groupId()) != 0)
        std::ignore = ::chown(QFile::encodeName(to), static_cast<uid_t>(-1), from.groupId());
#endif
    constexpr auto ofThisUser = QFile::ReadUser | QFile::WriteUser | QFile::ExeUser;
    QFile::setPermissions(to, from.permissions() & ~ofThisUser);
}

} // namespace

DiskTransaction::~DiskTransaction()
{
    for (const QString &path : std::as_const(m_temporaries))
        QFile::remove(path);
    for (const QString &folder : std::views::reverse(m_newFolders))
        QDir().rmdir(folder);
}

tl::expected<QString, QString> DiskTransaction::stage(const SourceFile &file, const QString &target)
{
    const auto bytes = encode({file.text(), file.encoding(), file.hasByteOrderMark()});
    if (!bytes) {
        return notSaved(
            file.path(),
            Tr::tr("its encoding, %1, has no character \"%2\"").arg(encodingName(file.encoding()), bytes.error()));
    }
    // No runner takes such a name for a migration, should a crash leave the file behind.
    const QFileInfo original(target);
    QFile staged(original.dir().filePath(".migrascope-" + QUuid::createUuid().toString(QUuid::Id128) + ".tmp"));
    constexpr auto mode = QIODevice::WriteOnly | QIODevice::NewOnly | QIODevice::Unbuffered;
    if (!(original.exists() ? staged.open(mode, QFile::ReadOwner | QFile::WriteOwner) : staged.open(mode)))
        return notSaved(file.path(), staged.errorString());
    m_temporaries << staged.fileName();
    if (const QString failure = writeThrough(staged, *bytes); !failure.isEmpty())
        return notSaved(file.path(), failure);
    if (original.exists())
        copyRights(original, staged.fileName());
    return staged.fileName();
}

DiskTransaction::Outcome DiskTransaction::makeFolderOf(const QString &path)
{
    const QString folder = QFileInfo(path).path();
    if (QFileInfo(folder).isDir())
        return {};
    if (Outcome above = makeFolderOf(folder); !above)
        return above;
    if (!QDir().mkdir(folder))
        return notSaved(path, Tr::tr("the folder %1 cannot be made").arg(QDir::toNativeSeparators(folder)));
    m_newFolders << folder;
    return {};
}

DiskTransaction::Outcome DiskTransaction::replace(const SourceFile &before, const SourceFile &after)
{
    const QFileInfo target(QFileInfo(after.path()).canonicalFilePath());
    if (!target.exists())
        return notSaved(after.path(), Tr::tr("it is no longer there"));
    const SourceFilePtr onDisk = SourceFile::read(target.filePath());
    if (!onDisk->readOnlyReason().isEmpty() || !onDisk->isSameAs(before))
        return notSaved(after.path(), Tr::tr("it has changed on disk since it was read"));
    // Root could write it all the same, but nobody marks a file read-only without a reason.
    if (!target.isWritable() || !(target.permissions() & (QFile::WriteOwner | QFile::WriteGroup | QFile::WriteOther)))
        return notSaved(after.path(), Tr::tr("it is read-only"));
    const auto staged = stage(after, target.filePath());
    const auto backup = staged ? stage(before, target.filePath()) : staged;
    if (!backup)
        return tl::make_unexpected(backup.error());
    m_renames.append({*staged, target.filePath(), *backup});
    return {};
}

DiskTransaction::Outcome DiskTransaction::create(const SourceFile &file)
{
    if (isTaken(file.path()))
        return notSaved(file.path(), Tr::tr("it exists already"));
    return makeFolderOf(file.path()).and_then([&] { return stage(file, file.path()); }).map([&](const QString &staged) {
        m_renames.append({staged, file.path()});
    });
}

DiskTransaction::Outcome DiskTransaction::move(const QString &from, const QString &to)
{
    return makeFolderOf(to).map([&] { m_renames.append({from, to}); });
}

DiskTransaction::Outcome DiskTransaction::commit()
{
    for (qsizetype done = 0; done < m_renames.size(); ++done) {
        const Rename &rename = m_renames.at(done);
        const std::error_code error = rename.backup.isEmpty() && isTaken(rename.to)
                                          ? std::make_error_code(std::errc::file_exists)
                                          : renameOver(rename.from, rename.to);
        if (!error)
            continue;
        QString cause = QString::fromLocal8Bit(error.message().c_str());
        while (done-- > 0) {
            const Rename &undone = m_renames.at(done);
            const bool isNew = undone.backup.isEmpty();
            if (!renameOver(isNew ? undone.to : undone.backup, isNew ? undone.from : undone.to))
                continue;
            m_temporaries.removeAll(undone.backup);
            cause = Tr::tr("%1. %2 could not be put back from %3")
                        .arg(cause, undone.to, isNew ? undone.from : undone.backup);
        }
        return notSaved(rename.to, cause);
    }
    m_newFolders.clear();
    return {};
}

} // namespace migrascope
