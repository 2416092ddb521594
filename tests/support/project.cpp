#include "tests/support/project.h"

#include <QDir>
#include <QStringEncoder>

namespace migrascope::testing {

Project::Project(const Files &files)
{
    for (const auto &[relativePath, bytes] : files)
        write(relativePath, bytes);
}

void Project::write(const QString &relativePath, const QByteArray &bytes) const
{
    QFile file(path(relativePath));
    if (!QFileInfo(file).dir().mkpath(".") || !file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("Cannot write %s", qPrintable(file.fileName()));
}

QString Project::path(const QString &relativePath) const
{
    return QDir::cleanPath(m_folder.filePath(relativePath));
}

QString examplePath(const QString &name)
{
    return QDir::cleanPath(MIGRASCOPE_SOURCE_DIR "/resources/examples/" + name);
}

History loadHistory(const Formats &formats, const QString &path, const LoadOptions &options)
{
    LoadProgress progress;
    const auto workspace = loadWorkspace(formats, {path}, options, progress);
    if (!workspace)
        qFatal("%s", qPrintable(workspace.error()));
    if (workspace->histories.size() != 1)
        qFatal("%s holds several histories", qPrintable(path));
    return *workspace->histories.front();
}

Files savedForms(const QByteArray &utf8)
{
    const QString text = QString::fromUtf8(utf8);
    const auto marked = [&](QStringConverter::Encoding encoding) {
        QStringEncoder encoder(encoding, QStringConverter::Flag::WriteBom);
        return QByteArray(encoder(text));
    };
    return {
        {"UTF-8 with a byte order mark", marked(QStringConverter::Utf8)},
        {"UTF-16LE", marked(QStringConverter::Utf16LE)},
        {"UTF-16BE", marked(QStringConverter::Utf16BE)},
        {"Windows-1252", QString(text).replace(u'€', QChar(0x80)).toLatin1()},
        {"CRLF", QByteArray(utf8).replace("\n", "\r\n")},
        {"no final newline", utf8.endsWith('\n') ? utf8.chopped(1) : utf8},
    };
}

} // namespace migrascope::testing
