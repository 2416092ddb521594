#include "models/database/sample/sample_database.h"

#include "models/history/workspace.h"
#include "models/runbook/runbook.h"
#include "models/source/tr.h"

#include <QDir>
#include <QSaveFile>

#include <sqlite3.h>

namespace migrascope::database {

namespace {

constexpr QStringView seedPrefix = u"after-";

struct Seed {
    QString example{};
    QString path{};
    QString migration{};
};

std::optional<Seed> findSeed(const QString &examplesFolder)
{
    if (examplesFolder.isEmpty())
        return std::nullopt;
    for (const QFileInfo &example : QDir(examplesFolder).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name)) {
        const QFileInfoList seeds =
            QDir(example.filePath() + "/sample").entryInfoList({seedPrefix.toString() + "*.sql"}, QDir::Files);
        if (!seeds.isEmpty()) {
            return Seed{example.absoluteFilePath(), seeds.first().filePath(),
                        seeds.first().completeBaseName().mid(seedPrefix.size())};
        }
    }
    return std::nullopt;
}

tl::expected<QByteArrayList, QString> scriptsThrough(const History &history, int last)
{
    if (!history.runbook)
        return tl::make_unexpected(Tr::tr("The example cannot be read."));
    const auto runbook = history.runbook(history, {.dialect = Dialect::Sqlite});
    if (!runbook)
        return tl::make_unexpected(runbook.error());

    QList<Query> queries = (*runbook)->opening();
    for (int migration = 0; migration <= last; ++migration) {
        for (const Action &action : (*runbook)->actions(migration, Direction::Up).value_or(Actions())) {
            if (const auto *obstacle = std::get_if<Obstacle>(&action))
                return tl::make_unexpected(obstacle->reason);
            if (const auto *query = std::get_if<Query>(&action))
                queries << *query;
        }
    }
    QByteArrayList scripts;
    for (const Query &query : queries + (*runbook)->closing())
        scripts << query.text.text();
    return scripts;
}

/// The bytes of a database file. It is made in memory, so that a failure leaves nothing half done.
tl::expected<QByteArray, QString> imageAfter(const QByteArrayList &scripts)
{
    sqlite3 *handle = nullptr;
    const int opened = sqlite3_open(":memory:", &handle);
    const std::unique_ptr<sqlite3, decltype(&sqlite3_close)> closer(handle, sqlite3_close);
    if (opened != SQLITE_OK)
        return tl::make_unexpected(QString::fromUtf8(sqlite3_errstr(opened)));
    // With no room to attach a database, neither ATTACH nor VACUUM INTO can write a file.
    sqlite3_limit(handle, SQLITE_LIMIT_ATTACHED, 0);
    for (const QByteArray &script : scripts) {
        if (sqlite3_exec(handle, script.constData(), nullptr, nullptr, nullptr) != SQLITE_OK)
            return tl::make_unexpected(Tr::tr("SQLite says: %1.").arg(QString::fromUtf8(sqlite3_errmsg(handle))));
    }
    sqlite3_int64 size = 0;
    const std::unique_ptr<unsigned char, decltype(&sqlite3_free)> bytes(sqlite3_serialize(handle, "main", &size, 0),
                                                                        sqlite3_free);
    if (!bytes)
        return tl::make_unexpected(QString::fromUtf8(sqlite3_errstr(SQLITE_NOMEM)));
    return QByteArray(reinterpret_cast<const char *>(bytes.get()), size);
}

tl::expected<void, QString> replaceDatabaseFile(const QString &path, const QByteArray &image)
{
    QDir().mkpath(QFileInfo(path).path());
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(image) != image.size() || !file.commit()) {
        return tl::make_unexpected(
            Tr::tr("%1 cannot be written: %2.").arg(QDir::toNativeSeparators(path), file.errorString()));
    }
    // What another program left beside the old file would be played into the new one.
    for (const char *suffix : {"-journal", "-wal", "-shm"})
        QFile::remove(path + suffix);
    return {};
}

tl::expected<SampleDatabase, QString> sampleFrom(const Formats &formats, const Seed &seed, const QString &folder)
{
    LoadProgress progress;
    const auto workspace = loadWorkspace(formats, {seed.example}, {}, progress);
    if (!workspace)
        return tl::make_unexpected(workspace.error());
    const History &history = *workspace->histories.front();
    const SourceFilePtr rows = SourceFile::read(seed.path);
    if (!rows->readError().isEmpty())
        return tl::make_unexpected(rows->readError());

    const QString path = QDir(folder).absoluteFilePath(QFileInfo(seed.example).fileName() + ".db");
    return history.find(seed.migration)
        .and_then([&](int last) { return scriptsThrough(history, last); })
        .and_then([&](const QByteArrayList &scripts) { return imageAfter(scripts + QByteArrayList{rows->text()}); })
        .and_then([&](const QByteArray &image) { return replaceDatabaseFile(path, image); })
        .map(
            [&] { return SampleDatabase{seed.example, history.path, {.dialect = Dialect::Sqlite, .database = path}}; });
}

} // namespace

Result<SampleDatabase> makeSampleDatabase(const Formats &formats, const QString &examplesFolder, const QString &folder)
{
    const std::optional<Seed> seed = findSeed(examplesFolder);
    if (!seed)
        return fail(Failure::Kind::Other, Tr::tr("The sample database is made from an example that is not installed."));
    return sampleFrom(formats, *seed, folder).map_error([](const QString &reason) {
        return Failure{Failure::Kind::Other, Tr::tr("The sample database could not be made. %1").arg(reason)};
    });
}

} // namespace migrascope::database
