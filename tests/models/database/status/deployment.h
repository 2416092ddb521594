#pragma once

#include "app/formats.h"
#include "models/database/runbook_for.h"
#include "models/database/status/status.h"
#include "tests/support/engine_rows.h"
#include "tests/support/project.h"
#include "tests/support/targets/target.h"

#include <QTest>

namespace migrascope::testing {

/// The ups of a golang-migrate history that every engine takes. The fifth changes rows only.
inline QStringList libraryUps()
{
    return {"CREATE TABLE authors (id integer NOT NULL PRIMARY KEY, name varchar(80) NOT NULL);",
            "CREATE TABLE books (id integer NOT NULL PRIMARY KEY, title varchar(80) NOT NULL);",
            "ALTER TABLE authors ADD born integer;",
            "ALTER TABLE books ADD pages integer;\nCREATE INDEX books_by_title ON books (title);",
            "INSERT INTO authors (id, name) VALUES (1, 'Anonymous');",
            "CREATE TABLE loans (book integer NOT NULL);"};
}

/// They are numbered from 1.
inline Files filesOfUps(const QStringList &ups)
{
    Files files;
    for (const QString &up : ups)
        files.append({QString("%1_step.up.sql").arg(files.size() + 1), up.toUtf8()});
    return files;
}

/// A history, and a real database that a test brings to some state, as the runner or a person might.
struct Deployment {
    explicit Deployment(Dialect engine, const QStringList &upTexts = libraryUps())
        : dialect(engine), ups(upTexts), project(filesOfUps(upTexts)), target(Target::make(engine))
    {
    }

    void run(const QString &sql) const { QCOMPARE(target->execute(sql), QString()); }

    /// Runs these ups, and records the last as golang-migrate does.
    void apply(const QList<int> &versions) const
    {
        for (const int version : versions)
            run(ups.at(version - 1));
        record(versions.last());
    }

    void record(int version, bool isDirty = false) const
    {
        run(QString("CREATE TABLE IF NOT EXISTS schema_migrations (version bigint NOT NULL PRIMARY KEY, "
                    "dirty boolean NOT NULL); DELETE FROM schema_migrations; "
                    "INSERT INTO schema_migrations VALUES (%1, %2)")
                .arg(version)
                .arg(isDirty ? "true" : "false"));
    }

    HistoryPtr history() const
    {
        return std::make_shared<History>(
            loadHistory(allFormats(), folder.isEmpty() ? project.path() : folder, {.dialect = dialect}));
    }

    database::Result<database::Status> tryStatus(const database::Address &address, std::optional<int> after = {}) const
    {
        using namespace database;
        const HistoryPtr loaded = history();
        Cancellation never;
        return runbookFor(*loaded, address).and_then([&](const std::shared_ptr<Runbook> &runbook) {
            return Connection::open(address, Connection::Access::ReadOnly, never)
                .and_then([&](const std::unique_ptr<Connection> &connection) {
                    return readStatus(loaded, *runbook, *connection, after);
                });
        });
    }

    database::Status statusAs(const database::Address &address, std::optional<int> after = {}) const
    {
        const auto read = tryStatus(address, after);
        if (!read)
            QTest::qFail(qPrintable(read.error().text()), __FILE__, __LINE__);
        return read.value_or(database::Status());
    }

    database::Status status(std::optional<int> after = {}) const { return statusAs(target->address(), after); }

    Dialect dialect;
    QStringList ups;
    Project project;
    std::unique_ptr<Target> target;
    /// Of a history to read in place of the project's.
    QString folder{};
};

/// The initial of each migration's state: "AASAPP".
inline QString initialsOf(const database::Status &status)
{
    QString initials;
    for (const database::MigrationState state : status.states)
        initials += database::wordFor(state).front().toUpper();
    return initials;
}

} // namespace migrascope::testing
