#include "formats/hasura/authoring/new_migration.h"

#include "formats/hasura/layout/config.h"
#include "models/source/tr.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <limits>
#include <ranges>

namespace migrascope::hasura {
namespace {

constexpr auto highestVersion = static_cast<quint64>(std::numeric_limits<qint64>::max());
constexpr auto kindsQuestion = "files";
constexpr int migrationsThatShowHabit = 10;

/// A slash would hide the migration, and a dot could be taken for the start of its direction.
QString legalMigrationName(QString name)
{
    static const QRegularExpression others(R"([^\p{L}\p{M}\p{N}-]+)");
    static const QRegularExpression edges(R"(\A_|_\z)");
    constexpr qsizetype mostBytes = 200;
    name = name.left(mostBytes).replace(others, "_");
    while (name.toUtf8().size() > mostBytes)
        name.chop(name.back().isLowSurrogate() ? 2 : 1);
    return name.remove(edges);
}

/// The present time as `digits` would have it, or 0 if they are a counter.
quint64 clockLike(const QString &digits, const QDateTime &now)
{
    const auto milliseconds = static_cast<quint64>(std::max<qint64>(now.toMSecsSinceEpoch(), 0));
    for (const QString format : {"yyyyMMddHHmmsszzz", "yyyyMMddHHmmss", "yyyyMMddHHmm", "yyyyMMddHH", "yyyyMMdd"}) {
        if (digits.size() == format.size() && digits.startsWith("20") &&
            QDate::fromString(digits.left(8), "yyyyMMdd").isValid())
            return now.toUTC().toString(format).toULongLong();
    }
    if (digits.startsWith(u'0'))
        return 0;
    switch (digits.size()) {
    case 10:
        return milliseconds / 1000;
    case 13:
        return milliseconds;
    case 16:
        return milliseconds * 1000;
    case 19:
        return milliseconds * 1'000'000;
    default:
        return 0;
    }
}

/// Of those whose version Hasura can record; null if there is none.
const ListedFile *latestFile(const Listing &listing)
{
    const ListedFile *latest = nullptr;
    for (const ListedFile &file : listing.files) {
        const auto version = file.name.version();
        if (version && *version <= highestVersion && (!latest || version > latest->name.version()))
            latest = &file;
    }
    return latest;
}

QString kindsOf(const PlannedMigration &migration)
{
    const auto has = [&](auto isOfKind) {
        return std::ranges::any_of(migration.up,
                                   [&](const ScriptFile *file) { return (file->listed.name.*isOfKind)(); });
    };
    return !has(&FileName::isYaml) ? "sql" : has(&FileName::isSql) ? "both" : "yaml";
}

/// The commonest among the latest migrations; of equally common ones, the latest.
QString habitualKinds(const Record &record)
{
    QStringList recent;
    for (const PlannedMigration &migration : record.plan | std::views::reverse) {
        if (!migration.up.isEmpty() && recent.size() < migrationsThatShowHabit)
            recent += kindsOf(migration);
    }
    return recent.isEmpty() ? "yaml"
                            : std::ranges::max(recent, {}, [&](const QString &each) { return recent.count(each); });
}

QString starterText(const QString &extension, Direction direction, const QString &name)
{
    const QString remark = direction == Direction::Up ? name : Tr::tr("Undoes %1").arg(name);
    return (extension == u"sql" ? "-- " : "# ") + remark + u'\n';
}

/// A new file is written with the line ends of the latest one that has any.
QString habitualLineEnd(const Record &record)
{
    for (const PlannedMigration &migration : record.plan | std::views::reverse) {
        if (migration.span.file->lineCount() > 1)
            return QString::fromLatin1(migration.span.file->lineEnding());
    }
    return "\n";
}

} // namespace

QList<Question> newMigrationQuestions(const Record &record)
{
    if (!record.runsYaml())
        return {};
    return {Question{kindsQuestion, Tr::tr("Files"), {"yaml", "sql", "both"}, habitualKinds(record)}};
}

EditResult newMigrationFiles(const Record &record, const NewMigration &request)
{
    const QString name = legalMigrationName(request.name);
    if (name.isEmpty())
        return tl::make_unexpected(Tr::tr("The name needs at least one letter or digit"));
    if (record.layout.lacksDatabaseFolder)
        return tl::make_unexpected(Tr::tr("Under config version 3 a migration belongs in the folder of a database"));
    const QString kinds = record.runsYaml() ? request.answers.value(kindsQuestion, habitualKinds(record)) : "sql";
    if (!QStringList{"sql", "yaml", "both"}.contains(kinds))
        return tl::make_unexpected(Tr::tr(R"(The files must be "yaml", "sql" or "both")"));

    const ListedFile *latest = latestFile(record.layout.listing);
    const QString scheme = latest ? latest->name.digits : QString(13, u'1');
    const quint64 version = std::max(latest ? scheme.toULongLong() + 1 : 1, clockLike(scheme, request.now));
    if (version > highestVersion)
        return tl::make_unexpected(Tr::tr("No version is left after %1").arg(scheme));
    const QString stem = record.folder + u'/' + QString::number(version).rightJustified(scheme.size(), u'0') + u'_' +
                         name + (!latest || latest->hasOwnFolder ? u'/' : u'.');

    Edit edit;
    for (const Direction direction : {Direction::Up, Direction::Down}) {
        for (const QString &extension : kinds == u"both" ? QStringList{"sql", "yaml"} : QStringList{kinds}) {
            edit.newFiles += {stem + (direction == Direction::Up ? "up." : "down.") + extension,
                              starterText(extension, direction, name).replace(u'\n', habitualLineEnd(record))};
        }
    }
    return edit;
}

EditResult newProjectFiles(const QString &folder, const QString &name, const QDateTime &now)
{
    const QString configPath = folder + u'/' + configFileName;
    std::optional<Config> config = configAbove(folder, SourceFile::read);
    if (QFileInfo::exists(configPath))
        config = readConfig(configPath, SourceFile::read);
    if (config && (config->likeness == Config::Likeness::Foreign || !config->version))
        return tl::make_unexpected(Tr::tr("The folder has a config.yaml that Hasura cannot use"));

    Record record{.folder = config ? config->migrationsFolder : folder + "/migrations"};
    record.layout.version = config ? *config->version : 3;
    if (record.layout.version == 3)
        record.folder = config && QFileInfo(folder).path() == record.folder ? folder : record.folder + "/default";
    if (!listMigrations(record.folder).files.isEmpty())
        return tl::make_unexpected(Tr::tr("The folder already holds a Hasura history"));

    EditResult edit = newMigrationFiles(record, {.name = name, .now = now});
    if (edit && !config)
        edit->newFiles += {configPath, "version: 3\nendpoint: http://localhost:8080\nmetadata_directory: metadata\n"};
    return edit;
}

} // namespace migrascope::hasura
