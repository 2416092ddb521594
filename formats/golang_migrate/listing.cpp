#include "formats/golang_migrate/listing.h"

#include "formats/golang_migrate/authoring/renames.h"
#include "models/source/tr.h"

#include <ranges>

namespace migrascope::golang_migrate {
namespace {

Diagnostic about(const ListedFile &file, Diagnostic diagnostic, const QList<Fix> &fixes = {})
{
    diagnostic.span = Span::startOf(SourceFile::unread(file.path));
    diagnostic.migration = QString::number(*file.name.version);
    diagnostic.direction = file.name.direction;
    diagnostic.fixes = fixes;
    return diagnostic;
}

/// The files that the runner takes, by version and direction. The names of the others go to `skipped`.
QList<ListedFile> listFiles(const Folder &folder, QStringList &skipped)
{
    QList<ListedFile> files;
    files.reserve(folder.files.size());
    for (const QString &name : folder.files) {
        if (std::optional<FileName> parsed = FileName::parse(name); parsed && parsed->version)
            files << ListedFile{folder.pathOf(name), std::move(*parsed)};
        else
            skipped << name;
    }
    // Among files of one version, a real one comes before its editor's backup.
    std::ranges::stable_sort(files, {}, [](const ListedFile &file) {
        return std::tuple(*file.name.version, file.name.direction, file.name.extension != u"sql");
    });
    return files;
}

bool clashesWithPrevious(const QList<ListedFile> &files, qsizetype i)
{
    return i > 0 && files[i - 1].name.version == files[i].name.version &&
           files[i - 1].name.direction == files[i].name.direction;
}

Versions pairUp(const QList<ListedFile> &files)
{
    Versions versions;
    size_t firstOfNumber = 0;
    for (qsizetype i = 0; i < files.size(); ++i) {
        const ListedFile &file = files[i];
        // A backup would only repeat its original's statements, and each would be a further error.
        if (clashesWithPrevious(files, i) && files[i - 1].name.title == file.name.title)
            continue;
        firstOfNumber = i > 0 && files[i - 1].name.version == file.name.version ? firstOfNumber : versions.size();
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
    return versions;
}

void reportSkipped(const Folder &folder, const QStringList &names, const Versions &versions, Diagnostics &sink)
{
    const auto report = [&](const QString &path, const QString &message, const QList<Fix> &fixes) {
        sink << Diagnostic::warning(
            rule::skippedFile, Span::startOf(SourceFile::unread(path)), message,
            Tr::tr("Name it VERSION_TITLE.up.sql or VERSION_TITLE.down.sql, and keep it directly in the folder."));
        sink.last().fixes = fixes;
    };
    for (const QString &name : names) {
        const QString path = folder.pathOf(name);
        if (FileName::parse(name)) {
            sink << Diagnostic::warning(
                rule::versionOutOfRange, Span::startOf(SourceFile::unread(path)),
                Tr::tr("golang-migrate skips this file, because its version does not fit in 64 bits"));
        } else if (looksLikeMigration(name)) {
            report(path, Tr::tr("golang-migrate skips this file without a word, because of its name"),
                   renamesOfSkipped(versions, path));
        }
    }
    for (const Folder &each : folder.folders) {
        const Folder inner = each.name().front().isDigit() ? Folder::list(each.path) : Folder();
        if (std::ranges::any_of(inner.files, [](const QString &name) { return name.endsWith(".sql"); }))
            report(inner.path, Tr::tr("golang-migrate does not look into this folder"), movesOutOf(versions, inner));
    }
}

void checkFile(const ListedFile &file, const Versions &versions, Diagnostics &sink)
{
    if (!file.name.hasSqlExtension()) {
        sink << about(file,
                      Diagnostic::warning(
                          rule::strayExtension, {},
                          Tr::tr("golang-migrate runs this file although it ends in \".%1\"").arg(file.name.extension),
                          Tr::tr("If it is a backup, move it out of the folder.")),
                      renamesOfStray(versions, file));
    }
    if (*file.name.version > highestVersion) {
        sink << about(file,
                      Diagnostic::warning(rule::versionOutOfRange, {},
                                          Tr::tr("golang-migrate cannot record a version above 9223372036854775807"),
                                          Tr::tr("Give the file a lower number.")));
    }
}

Diagnostic clash(const ListedFile &file, const ListedFile &other, const VersionsPtr &versions)
{
    return about(file,
                 Diagnostic::error(
                     rule::duplicateVersion, {}, Tr::tr("This file has the same version as %1").arg(other.fileName()),
                     Tr::tr("golang-migrate refuses the whole folder. Renumber or remove one of the two.")),
                 file.name.title == other.name.title ? QList<Fix>() : renumberings(versions, file, other));
}

void checkPairs(const Versions &versions, Diagnostics &sink)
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
                                                  .arg(version.id(), versions[i + 1].down->fileName()),
                                              Tr::tr("The runner takes them for two steps, so going down from %1 "
                                                     "undoes nothing. Give both one number.")
                                                  .arg(version.id())),
                          {pairing(*version.up, *versions[i + 1].down)});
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

QString usualExtension(const Versions &versions)
{
    for (const Version &version : versions | std::views::reverse) {
        if (version.firstFile().name.hasSqlExtension())
            return version.firstFile().name.extension;
    }
    return "sql";
}

VersionsPtr listVersions(const Folder &folder, Diagnostics &sink)
{
    QStringList skipped;
    const QList<ListedFile> files = listFiles(folder, skipped);
    VersionsPtr versions = std::make_shared<const Versions>(pairUp(files));
    reportSkipped(folder, skipped, *versions, sink);
    for (qsizetype i = 0; i < files.size(); ++i) {
        checkFile(files[i], *versions, sink);
        if (clashesWithPrevious(files, i))
            sink << clash(files[i], files[i - 1], versions);
    }
    checkPairs(*versions, sink);
    return versions;
}

} // namespace migrascope::golang_migrate
