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

Rows exampleRows(const QString &examplesFolder)
{
    Rows rows;
    if (examplesFolder.isEmpty())
        return rows;
    for (const Folder &example : Folder::list(examplesFolder).folders)
        rows << folderRow(example.path, example.name());
    if (rows.size() > 1)
        rows.prepend(folderRow(examplesFolder, Tr::tr("All examples")));
    return rows;
}

QString shortPath(const QString &path)
{
    const QString home = QDir::homePath();
    const bool isAtHome = home != QDir::rootPath() && (path == home || path.startsWith(home + u'/'));
    return QDir::toNativeSeparators(isAtHome ? u'~' + path.mid(home.size()) : path);
}

} // namespace migrascope
