#include "formats/golang_migrate/listing.h"

#include "models/source/tr.h"

namespace migrascope::golang_migrate {
namespace {

Diagnostic about(const ListedFile &file, Diagnostic diagnostic)
{
    diagnostic.span = Span::startOf(SourceFile::unread(file.path));
    diagnostic.migration = QString::number(*file.name.version);
    diagnostic.direction = file.name.direction;
    return diagnostic;
}

QString nameOf(const ListedFile &file)
{
    return file.path.section('/', -1);
}

void reportSkipped(const QString &path, const QString &rule, const QString &message, const QString &help,
                   Diagnostics &sink)
{
    sink << Diagnostic::warning(rule, Span::startOf(SourceFile::unread(path)), message, help);
}

QList<ListedFile> listFiles(const Folder &folder, Diagnostics &sink)
{
    const QString pattern =
        Tr::tr("Name it VERSION_TITLE.up.sql or VERSION_TITLE.down.sql, and keep it directly in the folder.");
    QList<ListedFile> files;
    for (const QString &name : folder.files) {
        const std::optional<FileName> parsed = FileName::parse(name);
        if (parsed && parsed->version) {
            files << ListedFile{folder.pathOf(name), *parsed};
        } else if (parsed) {
            reportSkipped(folder.pathOf(name), rule::versionOutOfRange,
                          Tr::tr("golang-migrate skips this file, because its version does not fit in 64 bits"), {},
                          sink);
        } else if (looksLikeMigration(name)) {
            reportSkipped(folder.pathOf(name), rule::skippedFile,
                          Tr::tr("golang-migrate skips this file without a word, because of its name"), pattern, sink);
        }
    }
    for (const Folder &inner : folder.folders) {
        if (inner.name().front().isDigit() &&
            std::ranges::any_of(Folder::list(inner.path).files,
                                [](const QString &name) { return name.endsWith(".sql"); }))
            reportSkipped(inner.path, rule::skippedFile, Tr::tr("golang-migrate does not look into this folder"),
                          pattern, sink);
    }
    // Among files of one version, a real one comes before its editor's backup.
    std::ranges::stable_sort(files, {}, [](const ListedFile &file) {
        return std::tuple(*file.name.version, file.name.direction, file.name.extension != u"sql");
    });
    return files;
}

void checkFile(const ListedFile &file, Diagnostics &sink)
{
    static const QStringList usual{"sql", "pgsql", "psql", "mysql", "sqlite", "ddl"};
    if (!usual.contains(file.name.extension, Qt::CaseInsensitive)) {
        sink << about(file,
                      Diagnostic::warning(
                          rule::strayExtension, {},
                          Tr::tr("golang-migrate runs this file although it ends in \".%1\"").arg(file.name.extension),
                          Tr::tr("If it is a backup, move it out of the folder.")));
    }
    if (*file.name.version > static_cast<quint64>(std::numeric_limits<qint64>::max())) {
        sink << about(file,
                      Diagnostic::warning(rule::versionOutOfRange, {},
                                          Tr::tr("golang-migrate cannot record a version above 9223372036854775807"),
                                          Tr::tr("Give the file a lower number.")));
    }
}

void checkPairs(const std::vector<Version> &versions, Diagnostics &sink)
{
    const bool hasDowns =
        std::ranges::any_of(versions, [](const Version &version) { return version.down.has_value(); });
    if (!hasDowns && !versions.empty()) {
        sink << Diagnostic::note(rule::missingDown, Span::startOf(SourceFile::unread(versions.front().up->path)),
                                 Tr::tr("No migration of this history has a down file"),
                                 Tr::tr("Going down lowers the recorded version and undoes nothing."));
        return;
    }
    const auto downFollows = [&](size_t i) {
        return i + 1 < versions.size() && !versions[i].down && !versions[i + 1].up;
    };
    for (size_t i = 0; i < versions.size(); ++i) {
        const Version &version = versions[i];
        const bool clashes = (i > 0 && versions[i - 1].number == version.number) ||
                             (i + 1 < versions.size() && versions[i + 1].number == version.number);
        if (clashes)
            continue;
        if (downFollows(i)) {
            sink << about(*version.up,
                          Diagnostic::warning(rule::missingDown, {},
                                              Tr::tr("Version %1 has no down file of its own; %2 has another number")
                                                  .arg(version.id(), nameOf(*versions[i + 1].down)),
                                              Tr::tr("The runner takes them for two steps, so going down from %1 "
                                                     "undoes nothing. Give both one number.")
                                                  .arg(version.id())));
        } else if (!version.down) {
            sink << about(*version.up,
                          Diagnostic::warning(rule::missingDown, {},
                                              Tr::tr("Version %1 has no down file").arg(version.id()),
                                              Tr::tr("Going down past it undoes nothing. If that is meant, add a down "
                                                     "file that says so in a comment.")));
        } else if (!version.up && (i == 0 || !downFollows(i - 1))) {
            sink << about(*version.down,
                          Diagnostic::warning(rule::invalidStructure, {},
                                              Tr::tr("Version %1 has a down file but no up file").arg(version.id()),
                                              Tr::tr("Going up records the version and runs nothing.")));
        }
    }
}

} // namespace

std::vector<Version> listVersions(const Folder &folder, Diagnostics &sink)
{
    std::vector<Version> versions;
    size_t firstOfNumber = 0;
    const QList<ListedFile> files = listFiles(folder, sink);
    for (qsizetype i = 0; i < files.size(); ++i) {
        const ListedFile &file = files[i];
        checkFile(file, sink);
        const bool repeatsNumber = i > 0 && files[i - 1].name.version == file.name.version;
        if (repeatsNumber && files[i - 1].name.direction == file.name.direction) {
            sink << about(file,
                          Diagnostic::error(
                              rule::duplicateVersion, {},
                              Tr::tr("This file has the same version as %1").arg(nameOf(files[i - 1])),
                              Tr::tr("golang-migrate refuses the whole folder. Renumber or remove one of the two.")));
            // A backup would only repeat its original's statements, and each would be a further error.
            if (files[i - 1].name.title == file.name.title)
                continue;
        }
        firstOfNumber = repeatsNumber ? firstOfNumber : versions.size();
        const auto same = std::ranges::subrange(versions.begin() + firstOfNumber, versions.end());
        auto partner = std::ranges::find_if(
            same, [&](const Version &each) { return !each.down && each.up->name.title == file.name.title; });
        if (partner == same.end())
            partner = std::ranges::find_if(same, [](const Version &each) { return !each.down; });
        if (file.name.direction == Direction::Up)
            versions.push_back({*file.name.version, file});
        else if (partner != same.end())
            partner->down = file;
        else
            versions.push_back({*file.name.version, std::nullopt, file});
    }
    checkPairs(versions, sink);
    return versions;
}

} // namespace migrascope::golang_migrate
