#include "formats/depot/authoring/new_files.h"

#include "formats/depot/package/document_editing.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/parse_document.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

#include <QDir>
#include <QRegularExpression>

#include <ranges>

namespace migrascope::depot {

namespace {

/// Letters and digits only, so that it is safe in a path.
tl::expected<QStringList, QString> wordsOfName(const QString &name)
{
    constexpr qsizetype longest = 60;
    static const QRegularExpression word(R"([\p{L}\p{M}\p{N}]+)");
    QString kept = name.left(longest).toLower();
    kept.chop(!kept.isEmpty() && kept.back().isHighSurrogate() ? 1 : 0);
    QStringList words;
    for (const QRegularExpressionMatch &match : word.globalMatch(kept))
        words << match.captured();
    if (words.isEmpty())
        return tl::make_unexpected(Tr::tr("The name needs a letter or a digit"));
    return words;
}

/// The file whose folder and style a new one follows: one about the same schema, else the last. Null if there is none.
SourceFilePtr modelFileFor(const Package &package, const QString &schema)
{
    for (const Entry &entry : std::views::reverse(package.entries)) {
        if (entry.target.text == schema)
            return entry.span.file;
    }
    for (const SourceFilePtr &file : std::views::reverse(package.migrationFiles)) {
        if (!file->path().endsWith(u".ts"))
            return file;
    }
    return nullptr;
}

QString migrationsFolderFor(const Package &package, const Definition &definition)
{
    if (!package.migrationFiles.isEmpty())
        return parentOf(package.migrationFiles.last()->path());
    const QString source = sourceFolderOf(definition.span.path(), definition.name);
    return (isSchemasFolder(source) ? parentOf(source) : source) + "/migrations";
}

/// What goes before the name where all files start with a number, a time or a date. Else nothing.
QString prefixAmong(const QStringList &others, const QDateTime &now)
{
    static const QRegularExpression numbered(R"(\A(\d{1,18})([-_]))");
    QRegularExpressionMatch highest;
    for (const QString &other : others) {
        const QRegularExpressionMatch match = numbered.match(other);
        if (!match.hasMatch())
            return {};
        if (match.captured(1).toLongLong() >= highest.captured(1).toLongLong())
            highest = match;
    }
    if (others.isEmpty())
        return {};
    if (QDate::fromString(others.last().left(10), Qt::ISODate).isValid())
        return now.date().toString(Qt::ISODate) + u'-';
    const QString last = highest.captured(1);
    const bool isTime = last.size() >= 8 && QDate::fromString(last.left(8), "yyyyMMdd").year() >= 2000;
    const qint64 time = isTime ? now.toString("yyyyMMddHHmmss").left(last.size()).toLongLong() : 0;
    return QString::number(std::max(last.toLongLong() + 1, time)).rightJustified(last.size(), u'0') +
           highest.captured(2);
}

QString freePathIn(const QString &folder, const Package &package, const QStringList &words, const QString &extension,
                   const QDateTime &now)
{
    QStringList others;
    for (const SourceFilePtr &file : package.migrationFiles) {
        if (parentOf(file->path()) == folder)
            others << file->fileName();
    }
    const QChar separator = others.filter(u"_").size() > others.filter(u"-").size() ? u'_' : u'-';
    const QString stem = prefixAmong(others, now) + words.join(separator);
    QString name = stem + extension;
    for (int count = 2; others.contains(name, Qt::CaseInsensitive); ++count)
        name = stem + separator + QString::number(count) + extension;
    return folder + u'/' + name;
}

} // namespace

EditResult newMigrationFile(const Rollout &rollout, const NewMigration &request)
{
    const auto words = wordsOfName(request.name);
    const auto made =
        words.and_then([&](const QStringList &all) { return newEntry(rollout, request.answers, all.join(u'-')); });
    if (!made)
        return tl::make_unexpected(made.error());

    const Package &package = rollout.deployment.package;
    const Definition &definition = *definitionNamed(package.definitions, made->item["target"].text);
    const SourceFilePtr model = modelFileFor(package, definition.name);
    const SourceFilePtr style = model ? model : definition.span.file;
    const QString extension =
        model || !isJsonFile(style->path()) ? u'.' + style->path().section(u'.', -1) : QStringLiteral(".yml");
    const QString folder = model ? parentOf(model->path()) : migrationsFolderFor(package, definition);
    const QString path = freePathIn(folder, package, *words, extension, request.now);

    QString text = writeDocument(path, listNode({made->item}), style);
    if (!made->reminder.isEmpty() && !isJsonFile(path))
        text.prepend("# " + made->reminder.simplified() + u'\n');
    Edit edit = made->bump;
    edit.newFiles << Edit::NewFile{path, text.replace(u'\n', QString::fromLatin1(style->lineEnding()))};
    return edit;
}

EditResult newPackage(const QString &folder, const QString &name)
{
    const auto words = wordsOfName(name);
    if (!words)
        return tl::make_unexpected(words.error());
    const QDir root(folder);
    const QString entry = "# " + Tr::tr("A new schema needs no entry, unless it takes rows from a source.") +
                          "\n- target: app.Item\n  toVersion: 1\n";
    const QString schema = "app.Item:\n  type: object\n  version: 1\n  properties:\n    name:\n      type: string!\n";
    return Edit{.newFiles = {{root.absoluteFilePath("migrations/" + words->join(u'-') + ".yml"), entry},
                             {root.absoluteFilePath("schemas/app/Item.yml"), schema}}};
}

} // namespace migrascope::depot
