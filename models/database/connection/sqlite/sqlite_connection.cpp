#include "models/database/connection/engines.h"
#include "models/database/connection/failures.h"
#include "models/database/connection/sqlite/sqlite_file.h"
#include "models/database/connection/sqlite/sqlite_native.h"
#include "models/database/sqlite/sqlite_catalog.h"
#include "models/source/tr.h"

#include <QSqlDriver>
#include <QThread>

#include <sqlite3.h>

namespace migrascope::database::connecting {
namespace {

class SqliteConnection : public Connection {
public:
    SqliteConnection(Address address, SqliteFile file, Cancellation &cancellation)
        : m_address(std::move(address)),
          m_file(std::move(file)),
          m_cancellation(cancellation),
          m_handle(nativeHandle<sqlite3>(m_file.database.driver()->handle())),
          m_hook(cancellation, [this] { sqlite3_interrupt(m_handle); })
    {
        sqlite3_busy_handler(m_handle, &waitForLock, this);
    }
    ~SqliteConnection() override { sqlite3_busy_handler(m_handle, nullptr, nullptr); }
    Q_DISABLE_COPY_MOVE(SqliteConnection)

    Dialect dialect() const override { return Dialect::Sqlite; }
    const Address &address() const override { return m_address; }
    QSqlDatabase database() const override { return m_file.database; }
    QString engine() const override { return "SQLite " + QString::fromLatin1(sqlite3_libversion()); }

    tl::expected<void, EngineError> execute(const QString &sql) override
    {
        if (sqlite3_exec(m_handle, sql.toUtf8().constData(), nullptr, nullptr, nullptr) != SQLITE_OK)
            return tl::make_unexpected(sqlite::errorOf(m_handle));
        return {};
    }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        sqlite3_stmt *prepared = nullptr;
        if (sqlite3_prepare_v2(m_handle, sql.toUtf8().constData(), -1, &prepared, nullptr) != SQLITE_OK)
            return tl::make_unexpected(sqlite::errorOf(m_handle));
        const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement(prepared, &sqlite3_finalize);
        if (!prepared)
            return {};
        if (!sqlite3_stmt_readonly(prepared))
            return tl::make_unexpected(
                EngineError{"SQLITE_READONLY", QString::fromUtf8(sqlite3_errstr(SQLITE_READONLY))});

        QStringList columns;
        int status = SQLITE_ROW;
        while ((status = sqlite3_step(prepared)) == SQLITE_ROW) {
            QVariantList row;
            for (int column = 0; column < sqlite3_column_count(prepared); ++column) {
                if (columns.size() == column)
                    columns.append(QString::fromUtf8(sqlite3_column_name(prepared, column)));
                row.append(sqlite::valueOf(prepared, column));
            }
            if (!visit(columns, row))
                break;
        }
        if (m_file.hasChanged())
            return changed();
        if (status != SQLITE_ROW && status != SQLITE_DONE)
            return tl::make_unexpected(sqlite::errorOf(m_handle));
        return {};
    }

    tl::expected<Schema, EngineError> catalog() override
    {
        const auto schema = SqliteCatalog().read(m_file.database);
        if (m_file.hasChanged())
            return changed();
        return schema.map_error([](const QString &text) { return EngineError{.message = text}; });
    }

    Failure explain(const EngineError &error) const override
    {
        const QString &path = m_address.database;
        if (m_cancellation.isRequested())
            return Failure::cancelled();
        if (error.code == "SQLITE_NOTADB") {
            return {Failure::Kind::Other, Tr::tr("%1 is not a SQLite database, or it is encrypted.").arg(path),
                    Tr::tr("Choose another file.")};
        }
        if (error.code == "SQLITE_BUSY" || error.code == "SQLITE_LOCKED") {
            return {Failure::Kind::Other, Tr::tr("Another program is writing to %1.").arg(path),
                    Tr::tr("Try again when it has finished.")};
        }
        if (error.code == "SQLITE_CANTOPEN" || error.code == "SQLITE_PERM")
            return failures::refused(m_address, error.message,
                                     Tr::tr("Check the permissions of the file and its folder."));
        if (sqlite3_extended_errcode(m_handle) == SQLITE_READONLY_ROLLBACK) {
            return {Failure::Kind::Other,
                    Tr::tr("A write to %1 was cut short, and only a writer can undo it.").arg(path),
                    Tr::tr("Open it once with its own program.")};
        }
        return failures::refused(m_address, error.message);
    }

private:
    static tl::unexpected<EngineError> changed()
    {
        return tl::make_unexpected(EngineError{"SQLITE_BUSY", Tr::tr("the file changed while it was being read")});
    }

    static int waitForLock(void *context, int attempts)
    {
        constexpr int attemptsPerSecond = 50;
        const auto *self = static_cast<const SqliteConnection *>(context);
        QThread::msleep(1000 / attemptsPerSecond);
        return !self->m_cancellation.isRequested() && attempts < self->m_address.timeoutSeconds() * attemptsPerSecond;
    }

    Address m_address;
    SqliteFile m_file;
    Cancellation &m_cancellation;
    sqlite3 *m_handle;
    Cancellation::Hook m_hook;
};

} // namespace

Opened openSqlite(const Address &address, Connection::Access access, Cancellation &cancellation)
{
    const Result<SqliteFile> file = openSqliteFile(address, access);
    if (!file)
        return tl::make_unexpected(file.error());
    auto connection = std::make_unique<SqliteConnection>(address, *file, cancellation);
    QStringList first = sqlite::pragmasOf(address);
    if (access == Connection::Access::ReadOnly) {
        // ATTACH and VACUUM INTO would reach other files.
        sqlite3_limit(sqlite::handleOf(*connection), SQLITE_LIMIT_ATTACHED, 0);
        first.append("PRAGMA query_only = ON");
    }
    // SQLite does not look at a file before it must.
    first.append("SELECT 1 FROM sqlite_schema LIMIT 1");
    if (const auto prepared = connection->execute(first.join(';')); !prepared)
        return tl::make_unexpected(connection->explain(prepared.error()));
    return connection;
}

} // namespace migrascope::database::connecting
