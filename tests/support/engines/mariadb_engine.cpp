#include "tests/support/engines/mariadb_engine.h"

#include "models/database/mysql/mysql_catalog.h"

namespace migrascope::testing {
namespace {

/// Comments are compared and properties are not, so these are moved there.
void compareToo(Entity &entity, const QStringList &keys)
{
    for (const QString &key : keys) {
        if (entity.properties.contains(key))
            entity.comment += QString(" [%1 %2]").arg(key, entity.properties.value(key));
    }
}

} // namespace

Outcome MariaDbEngine::start()
{
    using namespace database;
    const QStringList folders{"/usr/sbin", "/usr/libexec"};
    const auto installer = findProgram({"mariadb-install-db"}, folders, "mariadb-server");
    const auto server =
        installer.and_then([&](const QString &) { return findProgram({"mariadbd"}, folders, "mariadb-server"); });
    auto folder = server.and_then([](const QString &) { return PrivateFolder::make(PrivateFolder::Owner::Server); });
    if (!folder)
        return tl::make_unexpected(folder.error().text());
    m_folder = std::move(*folder);
    const QString socket = m_folder->path() + "/socket";
    const QStringList common{"--no-defaults",
                             "--datadir=" + m_folder->path() + "/data",
                             "--tmpdir=" + m_folder->path(),
                             "--innodb-log-file-size=8M",
                             "--innodb-flush-method=nosync",
                             "--innodb-doublewrite=0",
                             "--innodb-flush-log-at-trx-commit=0",
                             "--innodb-stats-persistent=0",
                             "--debug-no-sync"};
    QSqlDatabase connection = m_connection.database();
    connection.setConnectOptions("UNIX_SOCKET=" + socket);
    connection.setUserName("root");
    const Launch installing{.program = *installer,
                            .arguments = common + QStringList{"--auth-root-authentication-method=normal",
                                                              "--skip-test-db", "--skip-name-resolve"},
                            .isUnprivileged = true};
    const Launch serving{
        .program = *server,
        .arguments = common + QStringList{"--skip-networking", "--socket=" + socket, "--character-set-server=utf8mb4"},
        .isUnprivileged = true};
    Cancellation never;
    return runPipeline({installing}, *m_folder, never)
        .and_then([&] {
            return ServerProcess::start(serving, *m_folder, [&] { return m_connection.open().has_value(); }, never);
        })
        .map([&](std::unique_ptr<ServerProcess> started) { m_server = std::move(started); })
        .map_error([](const Failure &failure) { return failure.text(); });
}

Outcome MariaDbEngine::reset()
{
    return (m_server ? m_connection.open() : start()).and_then([&] {
        return execute("DROP DATABASE IF EXISTS shop; CREATE DATABASE shop; USE shop");
    });
}

Outcome MariaDbEngine::execute(const QString &sql)
{
    Outcome outcome = m_connection.execute(sql);
    // A refused RENAME INDEX leaves a mark on the table's cached definition.
    if (!outcome && sql.contains("RENAME INDEX"))
        return m_connection.execute("FLUSH TABLES").and_then([&] { return outcome; });
    return outcome;
}

tl::expected<Schema, QString> MariaDbEngine::catalog()
{
    return database::MySqlCatalog().read(m_connection.database());
}

void MariaDbEngine::leaveOutUnlisted(Table &table) const
{
    // A view's columns follow its tables on the server, and vanish while one is missing.
    if (table.isView())
        table.columns.clear();
    compareToo(table, {"engine"});
    for (Column &column : table.columns)
        compareToo(column, {"auto_increment", "stored", "invisible"});
    for (Index &index : table.indexes) {
        compareToo(index, index.unique ? QStringList() : QStringList{"using", "key 1", "key 2"});
        // For a long column MariaDB chooses a prefix itself, or a hash that has no direction.
        for (qsizetype i = 0; i < index.columns.size(); ++i) {
            const Column *column = table.column(index.columns.at(i).name);
            const int length = column ? column->type.section('(', 1).section(')', 0, 0).toInt() : 0;
            if (length > 0 && length <= 768)
                compareToo(index, {QString("prefix %1").arg(i + 1)});
        }
    }
    for (Constraint &key : table.constraints) {
        // A key does not always follow a change of case.
        for (Reference &column : key.referencedColumns)
            column.name = column.name.toLower();
        // InnoDB has one action under these two names.
        for (ReferentialAction *action : {&key.onDelete, &key.onUpdate})
            *action = *action == ReferentialAction::Restrict ? ReferentialAction::NoAction : *action;
    }
}

} // namespace migrascope::testing
