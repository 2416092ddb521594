#include "formats/golang_migrate/authoring/new_files.h"

#include "formats/golang_migrate/authoring/numbering.h"
#include "formats/settings/settings.h"
#include "models/source/tr.h"

#include <QDir>
#include <QRegularExpression>

namespace migrascope::golang_migrate {
namespace {

/// Words, joined as the folder's titles are. A dot stays only inside a number, so it can never make a direction.
QString titleFor(const QString &name, const Versions &versions)
{
    static const QRegularExpression between(R"((?:[^\p{L}\p{M}\p{N}_.-]|(?<!\d)\.|\.(?!\d))+)");
    constexpr qsizetype longestBytes = 200;
    qsizetype hyphensAhead = 0;
    bool hasCapitals = false;
    for (const Version &version : versions) {
        const QString &title = version.firstFile().name.title;
        hyphensAhead += title.count('-') - title.count('_');
        hasCapitals = title != title.toLower();
    }
    const QStringList words = name.split(between, Qt::SkipEmptyParts);
    QString title = words.join(hyphensAhead > 0 ? '-' : '_');
    if (words.size() > 1 && !hasCapitals)
        title = title.toLower();
    title.truncate(longestBytes);
    while (title.toUtf8().size() > longestBytes || (!title.isEmpty() && title.back().isHighSurrogate()))
        title.chop(1);
    return title;
}

/// Adds nothing where the settings that apply already name the dialect.
EditResult withDialect(Edit edit, const QString &folder, Dialect dialect)
{
    QString existing = folder;
    while (!QFileInfo::exists(existing) && existing != QFileInfo(existing).path())
        existing = QFileInfo(existing).path();
    LoadProgress progress;
    Diagnostics ignored;
    const std::optional<Dialect> named = readSettings(existing, {{}, progress}, ignored).dialect;
    const QString path = QDir(folder).filePath("migrascope.toml");
    const QString line = QString("dialect = \"%1\"\n").arg(dialectId(dialect));
    if (named == dialect)
        return edit;
    if (!QFileInfo::exists(path))
        edit.newFiles << Edit::NewFile{path, line};
    else if (!named && DiagnosticCounts::of(ignored).errors == 0)
        edit.texts << TextEdit::insertion(SourceFile::read(path), 0, line);
    else
        return tl::make_unexpected(Tr::tr("%1 names another dialect, or has errors").arg(path));
    return edit;
}

} // namespace

EditResult nextMigration(const QString &folder, const Versions &versions, const NewMigration &request,
                         const QByteArray &lineEnding)
{
    const QString title = titleFor(request.name, versions);
    if (std::ranges::none_of(title, [](QChar each) { return each.isLetterOrNumber() || each.isSurrogate(); }))
        return tl::make_unexpected(Tr::tr("The name needs a letter or a digit"));
    return nextVersion(versions, request.now).map([&](const QString &digits) {
        // MySQL refuses a file that has nothing in it, but takes a comment.
        const auto file = [&](Direction direction, const QString &comment) {
            return Edit::NewFile{QDir(folder).filePath(fileNameOf(digits, title, direction, usualExtension(versions))),
                                 "-- " + comment + QString::fromLatin1(lineEnding)};
        };
        Edit edit{.newFiles = {file(Direction::Up, title)}};
        if (versions.empty() ||
            std::ranges::any_of(versions, [](const Version &each) { return each.down.has_value(); }))
            edit.newFiles << file(Direction::Down, Tr::tr("Undo %1").arg(title));
        return edit;
    });
}

EditResult firstMigration(const QString &folder, const QString &name, Dialect dialect)
{
    if (Diagnostics ignored; !listVersions(Folder::list(folder), ignored)->empty())
        return tl::make_unexpected(Tr::tr("%1 already holds migrations").arg(folder));
    return nextMigration(folder, {}, {name}, "\n").and_then([&](const Edit &edit) {
        return withDialect(edit, folder, dialect);
    });
}

} // namespace migrascope::golang_migrate
