#include "formats/rorm/reading/listing.h"

#include "models/source/tr.h"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

constexpr qint64 headSize = 1 << 16;

bool followsNameRule(const QString &fileName)
{
    // What Rust's regex crate means by \w.
    static const QRegularExpression nameRule(R"(\A[0-9]{4}_[\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}]+\.toml\z)");
    return fileName.contains(nameRule);
}

bool isNumberedToml(const QString &fileName)
{
    return !fileName.isEmpty() && fileName.front().isDigit() && fileName.endsWith(".toml", Qt::CaseInsensitive);
}

/// By words, not by parsing, so that a broken file still counts.
bool hasRormContent(const QString &path)
{
    static const QRegularExpression sign(R"((?:^\s*\[*\s*["']?(Migration)\b|\b(Hash|Initial|Replaces|Operations)\b))",
                                         QRegularExpression::MultilineOption);
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        return false;
    const QString head = QString::fromUtf8(SourceFile::fromBytes(path, file.read(headSize))->text());
    QSet<QString> words;
    for (const QRegularExpressionMatch &match : sign.globalMatch(head)) {
        words.insert(match.captured(match.lastCapturedIndex()));
        if (words.size() >= (words.contains("Migration") ? 2 : 3))
            return true;
    }
    return false;
}

} // namespace

bool isMigrationFile(const QString &path, bool named)
{
    const QString fileName = path.section('/', -1);
    if (!isNumberedToml(fileName))
        return false;
    // rorm gives its first file this name, so it counts even when it is empty.
    return (named && followsNameRule(fileName)) || hasRormContent(path) ||
           (fileName == u"0001_initial.toml" && QFileInfo(path).size() == 0);
}

QStringList listMigrationFiles(const Folder &folder, Diagnostics &sink)
{
    QStringList paths;
    for (const QString &name : folder.files) {
        const QString path = folder.pathOf(name);
        const auto skip = [&](const QString &message, const QString &help) {
            sink.append(Diagnostic::warning(rule::skippedFile, Span::startOf(SourceFile::unread(path)),
                                            message.arg(name), help));
        };
        if (!followsNameRule(name)) {
            const bool mayBeMeant = name.front().isDigit() || name.contains(".toml", Qt::CaseInsensitive);
            if (isNumberedToml(name) || (mayBeMeant && !name.startsWith('.') && hasRormContent(path)))
                skip(Tr::tr("rorm skips \"%1\" because of its name"),
                     Tr::tr(R"(A migration's name is four digits, "_", then letters, digits or "_", and ".toml".)"));
        } else if (QFileInfo(path).isSymLink()) {
            skip(Tr::tr("rorm skips \"%1\" because it is a symbolic link"), Tr::tr("Put the file itself here."));
        } else {
            paths.append(path);
        }
    }
    return paths;
}

} // namespace migrascope::rorm
