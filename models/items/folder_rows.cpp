#include "models/items/folder_rows.h"

#include "models/source/tr.h"

#include <QDir>

namespace migrascope {

namespace {

Row folderRow(const QString &path, const QString &title, const QString &note = {})
{
    return {.cells = {Cell{title, Cell::Style::Link, Symbol::Folder, note}},
            .link = {.span = Span::startOf(SourceFile::unread(path))}};
}

} // namespace

Rows recentRows(const QStringList &paths)
{
    Rows rows;
    for (const QString &path : paths)
        rows << folderRow(path, QFileInfo(path).fileName(), shortPath(QFileInfo(path).path()));
    return rows;
}

Rows exampleRows(const QString &examplesFolder, const Outlines &examples)
{
    Rows rows{folderRow(examplesFolder, Tr::tr("All examples"))};
    for (const OutlinePtr &example : examples) {
        const QString name = QDir(examplesFolder).relativeFilePath(example->history().path).section(u'/', 0, 0);
        rows << folderRow(QDir(examplesFolder).filePath(name), name, example->history().formatName);
    }
    return rows;
}

QString shortPath(const QString &path)
{
    const QString home = QDir::homePath();
    const bool isAtHome = home != QDir::rootPath() && (path == home || path.startsWith(home + u'/'));
    return QDir::toNativeSeparators(isAtHome ? u'~' + path.mid(home.size()) : path);
}

} // namespace migrascope
