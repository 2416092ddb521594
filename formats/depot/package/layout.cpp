#include "formats/depot/package/layout.h"

#include "formats/depot/package/definition.h"

#include <QRegularExpression>

namespace migrascope::depot {

QString parentOf(const QString &path)
{
    return path.left(std::max<qsizetype>(path.lastIndexOf(u'/'), 1));
}

QString lastPartOf(const QString &path)
{
    return path.mid(path.lastIndexOf(u'/') + 1);
}

bool isWithin(const QString &path, const QString &folder)
{
    return path.startsWith(folder) &&
           (path.size() == folder.size() || folder.endsWith(u'/') || path[folder.size()] == u'/');
}

QString commonFolder(const QString &left, const QString &right)
{
    QString folder = left;
    while (!isWithin(right, folder) && folder.size() > 1)
        folder = parentOf(folder);
    return folder;
}

QString sourceFolderOf(const QString &file, const QString &schemaName)
{
    QString folder = parentOf(file);
    QString space = u'.' + Definition::spaceOf(schemaName);
    while (space.size() > 1 && space.endsWith(u'.' + lastPartOf(folder))) {
        space.chop(lastPartOf(folder).size() + 1);
        folder = parentOf(folder);
    }
    return folder;
}

bool agreesWithPath(const QString &file, const QString &schemaName)
{
    const QString withoutExtension = file.left(file.lastIndexOf(u'.'));
    return QString(withoutExtension).replace(u'/', u'.').endsWith(u'.' + schemaName);
}

bool isSchemasFolder(const QString &path)
{
    const QString stem = ReleaseLabel::of(path).stem;
    return stem == u"schemas" || stem == u"schema";
}

bool isMigrationsFolder(const QString &path)
{
    const QString stem = ReleaseLabel::of(path).stem;
    return stem == u"migrations" || stem == u"migration";
}

ReleaseLabel ReleaseLabel::of(const QString &path)
{
    static const QRegularExpression separators("[-_. ]+");
    static const QRegularExpression numbered(R"(\A(?:v|r|version|release)?(\d{1,18})\z)");
    static const QMap<QString, int> ranks{{"old", -1},     {"previous", -1}, {"prev", -1},   {"before", -1},
                                          {"earlier", -1}, {"deployed", -1}, {"current", 1}, {"new", 2},
                                          {"next", 2},     {"after", 2},     {"latest", 2}};
    ReleaseLabel label;
    QStringList rest;
    for (const QString &word : lastPartOf(path).toLower().split(separators, Qt::SkipEmptyParts)) {
        if (ranks.contains(word))
            label.rank = ranks.value(word);
        else if (const QRegularExpressionMatch match = numbered.match(word); match.hasMatch())
            label.number << match.captured(1).toLongLong();
        else if (word != u"release" && word != u"version")
            rest << word;
    }
    label.stem = rest.join(u'-');
    return label;
}

bool ReleaseLabel::isPlain() const
{
    return exists() && (stem.isEmpty() || stem == u"schemas" || stem == u"schema");
}

} // namespace migrascope::depot
