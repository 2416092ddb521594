#include "tests/support/targets/servers.h"

#include <QDir>
#include <QFile>

#include <sqlite3.h>

namespace migrascope::testing {
namespace {

/// It holds no connection between calls, so only the product can leave a journal beside the file.
class SqliteTarget : public Target {
public:
    SqliteTarget() { writeOrFatal(file(), {}); }

    database::Address address() const override { return {.dialect = Dialect::Sqlite, .database = file()}; }
    database::Address readerAddress() override { return address(); }

    QString execute(const QString &sql) override
    {
        const auto connection = connect();
        return sqlite3_exec(connection.get(), sql.toUtf8().constData(), nullptr, nullptr, nullptr) == SQLITE_OK
                   ? QString()
                   : QString::fromUtf8(sqlite3_errmsg(connection.get()));
    }

    QString value(const QString &sql) override
    {
        const auto connection = connect();
        sqlite3_stmt *prepared = nullptr;
        if (sqlite3_prepare_v2(connection.get(), sql.toUtf8().constData(), -1, &prepared, nullptr) != SQLITE_OK)
            return QString::fromUtf8(sqlite3_errmsg(connection.get()));
        const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement(prepared, sqlite3_finalize);
        if (sqlite3_step(prepared) != SQLITE_ROW)
            return {};
        return QString::fromUtf8(reinterpret_cast<const char *>(sqlite3_column_text(prepared, 0)));
    }

    QByteArray dump() override
    {
        QFile bytes(file());
        const QStringList names = QDir(m_folder->path()).entryList(QDir::AllEntries | QDir::Hidden);
        return names.join('\n').toUtf8() + '\n' + (bytes.open(QIODevice::ReadOnly) ? bytes.readAll() : QByteArray());
    }

private:
    QString file() const { return m_folder->path() + "/shop.db"; }

    std::shared_ptr<sqlite3> connect() const
    {
        sqlite3 *connection = nullptr;
        sqlite3_open_v2(file().toUtf8().constData(), &connection, SQLITE_OPEN_READWRITE, nullptr);
        return {connection, sqlite3_close};
    }

    std::unique_ptr<database::PrivateFolder> m_folder = makeTargetFolder(database::PrivateFolder::Owner::Us);
};

} // namespace

std::unique_ptr<Target> makeSqliteTarget()
{
    return std::make_unique<SqliteTarget>();
}

} // namespace migrascope::testing
