#include "formats/hasura/layout/listing.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// A slash typed into a migration's name makes one more level of folders.
constexpr int deepestHiddenMigration = 4;

bool isScriptName(const QString &fileName)
{
    static const QRegularExpression pattern(R"(\.(sql|ya?ml)\z)", QRegularExpression::CaseInsensitiveOption);
    return pattern.match(fileName).hasMatch();
}

bool namesDirection(const QString &fileName)
{
    static const QRegularExpression pattern(R"((\A|[._-])(up|down)\.)", QRegularExpression::CaseInsensitiveOption);
    return isScriptName(fileName) && pattern.match(fileName).hasMatch();
}

void listTooDeep(const Folder &parent, int depth, QStringList &found)
{
    if (depth > deepestHiddenMigration)
        return;
    for (const Folder &child : parent.folders) {
        const Folder folder = Folder::list(child.path);
        for (const QString &file : folder.files) {
            if (namesDirection(file))
                found += folder.pathOf(file);
        }
        listTooDeep(folder, depth + 1, found);
    }
}

void listSubfolder(const Folder &folder, Listing &listing)
{
    const QString folderName = folder.name();
    const bool isVersioned = startsWithVersion(folderName);
    for (const QString &file : folder.files) {
        if (const auto name = FileName::parse(folderName, file))
            listing.files += {folder.pathOf(file), *name, true};
        else if (isVersioned ? isScriptName(file) : namesDirection(file) && !startsWithVersion(file))
            listing.unmatched += folder.pathOf(file);
    }
    if (isVersioned)
        listTooDeep(folder, 1, listing.unmatched);
}

} // namespace

Listing listMigrations(const QString &folder)
{
    const Folder top = Folder::list(folder);
    Listing listing;
    for (const QString &file : top.files) {
        if (const auto name = FileName::parse(file))
            listing.files += {top.pathOf(file), *name, false};
        else if (namesDirection(file) || (startsWithVersion(file) && isScriptName(file)))
            listing.unmatched += top.pathOf(file);
    }
    for (const Folder &child : top.folders)
        listSubfolder(Folder::list(child.path), listing);
    std::ranges::sort(listing.files, {}, &ListedFile::path);
    return listing;
}

bool isMigrationFolder(const QString &folder)
{
    const QString name = Folder{.path = folder}.name();
    return startsWithVersion(name) && std::ranges::any_of(Folder::list(folder).files, [&](const QString &file) {
               return !startsWithVersion(file) && FileName::parse(name, file);
           });
}

} // namespace migrascope::hasura
