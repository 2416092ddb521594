#include "formats/rorm/authoring/new_migration.h"

#include "formats/document/toml_writer.h"
#include "formats/rorm/authoring/rehash.h"
#include "formats/rorm/reading/listing.h"
#include "models/source/tr.h"

#include <QDir>
#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

/// rorm passes over a file with any other character in its name.
QString legalMigrationName(const QString &typed)
{
    static const QRegularExpression others(R"([^\p{L}\p{M}\p{Nd}]+)");
    constexpr qsizetype mostBytes = 200;
    QString name = typed.normalized(QString::NormalizationForm_C).toLower().left(mostBytes);
    while (!name.isEmpty() && (name.toUtf8().size() > mostBytes || name.back().isHighSurrogate()))
        name.chop(1);
    return name.split(others, Qt::SkipEmptyParts).join('_');
}

} // namespace

Node emptyMigration(const MigrationFile *parent, const QString &hash, Spelling spelling)
{
    std::vector<std::pair<QString, Node>> entries{{"Hash", textNode(hash)}, {"Initial", flagNode(parent == nullptr)}};
    if (parent)
        entries.emplace_back("Dependency", linkTo(parent->stem, spelling));
    else if (spelling == Spelling::Published)
        entries.emplace_back("Dependency", textNode({}));
    entries.emplace_back("Replaces", listNode({}));
    entries.emplace_back("Operations", listNode({}));
    return mapNode(entries);
}

const MigrationFile *lastRunning(const Chain &chain, qsizetype end)
{
    const MigrationFile *last = nullptr;
    for (const Link &link : std::span(chain).first(end))
        last = link.runs() ? link.file.get() : last;
    return last;
}

tl::expected<int, QString> firstFreeNumber(const Chain &chain, int count)
{
    constexpr int highestInName = 9999;
    int highest = 0;
    for (const Link &link : chain)
        highest = std::max(highest, link.file->number);
    if (highest + count > highestInName)
        return tl::make_unexpected(
            Tr::tr("rorm numbers migrations with four digits, and none is left after %1").arg(highest));
    return highest + 1;
}

QString stemOf(int number, const QString &name)
{
    return QString::number(number).rightJustified(4, '0') + '_' + name;
}

EditResult nextFile(const Loaded &loaded, const QString &typedName)
{
    const MigrationFile *parent = lastRunning(loaded.chain, std::ssize(loaded.chain));
    const QString name = legalMigrationName(!typedName.trimmed().isEmpty() ? typedName
                                            : parent                       ? "placeholder"
                                                                           : "initial");
    if (name.isEmpty())
        return tl::make_unexpected(Tr::tr("The name needs at least one letter or digit"));
    const auto number = firstFreeNumber(loaded.chain, 1);
    if (!number)
        return tl::make_unexpected(number.error());

    const Spelling spelling = spellingOf(loaded.chain);
    const QString hash = hashAtEnd(loaded, parent ? parent->hash.text : QString(), spelling == Spelling::Published);
    TomlWriter writer;
    if (parent)
        writer.learn(outlineToml(parent->file));
    QString text = writer.section({"Migration"}, emptyMigration(parent, hash, spelling), false) + '\n';
    if (parent)
        text.replace('\n', QString::fromLatin1(parent->file->lineEnding()));
    return Edit{.newFiles = {{QDir(loaded.folder).filePath(stemOf(*number, name) + ".toml"), text}}};
}

EditResult firstFiles(const QString &folder, const QString &typedName, std::optional<Dialect> dialect)
{
    Diagnostics ignored;
    if (!listMigrationFiles(Folder::list(folder), ignored).isEmpty())
        return tl::make_unexpected(Tr::tr("\"%1\" already holds rorm migrations").arg(folder));
    EditResult edit = nextFile({.folder = folder}, typedName);
    const QString settings = QDir(folder).filePath("migrascope.toml");
    if (edit && dialect && !QFileInfo::exists(settings))
        edit->newFiles.append({settings, TomlWriter().entry("dialect", textNode(dialectId(*dialect))) + '\n'});
    return edit;
}

} // namespace migrascope::rorm
