#include "models/authoring/recovery_store.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSaveFile>
#include <QSet>
#include <QUuid>

namespace migrascope {
namespace {

QJsonObject textToJson(const SourceFile &file)
{
    return {{"encoding", encodingName(file.encoding())},
            {"byteOrderMark", file.hasByteOrderMark()},
            {"base64", QString::fromLatin1(file.text().toBase64())}};
}

SourceFilePtr textFromJson(const QString &path, const QJsonValue &json)
{
    Encoding encoding = Encoding::Utf8;
    for (const Encoding each : {Encoding::Utf16LittleEndian, Encoding::Utf16BigEndian, Encoding::Utf32LittleEndian,
                                Encoding::Utf32BigEndian, Encoding::Windows1252}) {
        if (json["encoding"] == encodingName(each))
            encoding = each;
    }
    return SourceFile::unread(path)
        ->withEncoding(encoding, json["byteOrderMark"].toBool())
        ->withText(QByteArray::fromBase64(json["base64"].toString().toLatin1()));
}

tl::expected<void, QString> writeStore(const QString &path, const RecoveryStore::Contents &contents)
{
    if (contents.files.isEmpty()) {
        QFile::remove(path);
        return {};
    }
    QJsonArray files;
    for (const auto &[saved, unsaved] : contents.files)
        files << QJsonObject{{"path", saved->path()}, {"saved", textToJson(*saved)}, {"unsaved", textToJson(*unsaved)}};
    const QJsonObject root{{"formatVersion", RecoveryStore::formatVersion},
                           {"opened", QJsonArray::fromStringList(contents.openedPaths)},
                           {"files", files}};
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || !file.setPermissions(QFile::ReadOwner | QFile::WriteOwner) ||
        file.write(QJsonDocument(root).toJson()) < 0 || !file.flush() || !file.commit())
        return tl::make_unexpected(file.errorString());
    return {};
}

std::optional<RecoveryStore::Contents> readStore(const QString &path)
{
    QFile file(path);
    const QJsonDocument root = QJsonDocument::fromJson(file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray());
    if (root["formatVersion"].toInt() != RecoveryStore::formatVersion)
        return std::nullopt;
    RecoveryStore::Contents contents{root["opened"].toVariant().toStringList()};
    const QJsonArray files = root["files"].toArray();
    for (const auto &each : files) {
        const QJsonObject entry = each.toObject();
        const QString filePath = entry["path"].toString();
        contents.files.append({textFromJson(filePath, entry["saved"]), textFromJson(filePath, entry["unsaved"])});
    }
    return contents;
}

} // namespace

RecoveryStore::RecoveryStore(const QString &folder)
    : m_folder(folder),
      m_path(folder + '/' + QUuid::createUuid().toString(QUuid::WithoutBraces) + ".json"),
      m_lock(m_path + ".lock")
{
}

tl::expected<void, QString> RecoveryStore::write(const Contents &contents)
{
    if (!contents.files.isEmpty() && !m_lock.isLocked() && QDir().mkpath(m_folder))
        m_lock.tryLock(0);
    return writeStore(m_path, contents);
}

void RecoveryStore::forEachOrphan(const std::function<void(const QString &, Contents)> &visit) const
{
    for (const QFileInfo &store : QDir(m_folder).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(store.filePath() + ".lock");
        // A lock is stale only when its process has gone, however old it is.
        lock.setStaleLockTime(0);
        if (store.filePath() == m_path || !lock.tryLock(0))
            continue;
        if (std::optional<Contents> contents = readStore(store.filePath()))
            visit(store.filePath(), std::move(*contents));
    }
}

QList<RecoveryStore::Contents> RecoveryStore::orphans() const
{
    QList<Contents> found;
    forEachOrphan([&](const QString & /*path*/, Contents contents) { found << std::move(contents); });
    return found;
}

void RecoveryStore::forgetInOrphans(const QStringList &paths) const
{
    QSet<QString> wanted(paths.begin(), paths.end());
    forEachOrphan([&](const QString &path, Contents contents) {
        // Only the newest text of a file was taken, so an older one stays for another time.
        if (contents.files.removeIf([&](const Save::File &file) { return wanted.remove(file.before->path()); }) > 0)
            std::ignore = writeStore(path, contents);
    });
}

} // namespace migrascope
