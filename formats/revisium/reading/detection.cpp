#include "formats/revisium/reading/detection.h"

#include "formats/revisium/reading/entry.h"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

namespace migrascope::revisium {
namespace {

constexpr qint64 glanceSize = 512;
/// A server's export has `tableId` and `changeType` after the whole schema.
constexpr qint64 searchSize = 1 << 20;
constexpr qint64 entryTailSize = 4096;

/// Enough to find ASCII words in any encoding.
QByteArray asciiOf(QByteArray bytes)
{
    bytes.removeIf([](char byte) { return byte == 0 || static_cast<unsigned char>(byte) > 0x7F; });
    return bytes;
}

bool mentionsEntryKey(const QByteArray &ascii)
{
    return ascii.contains("changeType") || ascii.contains("tableId");
}

bool looksLikeEntry(const RawEntry &raw, int signsNeeded)
{
    const Node &entry = raw.value;
    const auto kind = entryKind(entry["changeType"].text);
    const auto has = [&](const QString &key) { return entry[key].exists(); };
    if (!kind && !has("tableId"))
        return false;
    const bool hasContent = raw.isBroken || kind == Entry::Kind::Remove || has("schema") || has("patches") ||
                            has("schemaPatch") || has("nextTableId") || has("newTableId");
    const int signs = static_cast<int>(kind.has_value()) + static_cast<int>(has("tableId")) +
                      static_cast<int>(has("id")) + static_cast<int>(has("hash")) + static_cast<int>(hasContent);
    return signs >= signsNeeded || (kind && has("schema"));
}

/// The file up to a little after the first key of an entry, or nothing if there is none.
QByteArray readFirstEntries(QFile &file)
{
    QByteArray bytes;
    for (qint64 size = entryTailSize; size <= searchSize && !file.atEnd(); size *= 4) {
        bytes += file.read(size - bytes.size());
        if (mentionsEntryKey(asciiOf(bytes)))
            return bytes + file.read(size);
    }
    return {};
}

} // namespace

bool isMigrationsFile(const QString &path, Lead lead)
{
    static const QRegularExpression leftover(R"((~|\.bak|\.orig)\z)");
    const QFileInfo info(path);
    if (!info.isFile() || (lead != Lead::FileGiven && path.contains(leftover)))
        return false;
    const bool isJson = path.endsWith(".json", Qt::CaseInsensitive);
    const bool nameHints = isJson && info.fileName().contains("migration");
    const bool nameSuffices = lead != Lead::FolderScan && nameHints;
    const int signsNeeded = lead == Lead::FolderScan && !nameHints ? 4 : 3;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return nameSuffices;

    const QByteArray glance = asciiOf(file.peek(glanceSize)).simplified().replace(" ", "");
    if (glance.isEmpty() || glance == "[]")
        return nameSuffices;
    const bool isObject = glance.startsWith('{');
    if (!glance.startsWith("[{") && !((isJson || isObject) && mentionsEntryKey(glance)))
        return false;

    Diagnostics ignored;
    const auto entries = readEntryList(SourceFile::fromBytes(path, readFirstEntries(file)), ignored);
    // An object that holds migrations somewhere inside is another tool's file.
    if (isObject)
        return !entries.empty() && !entries.front().isBroken && looksLikeEntry(entries.front(), signsNeeded);
    return std::ranges::any_of(entries, [&](const RawEntry &entry) { return looksLikeEntry(entry, signsNeeded); });
}

} // namespace migrascope::revisium
