#include "tests/support/engines/mariadb_engine.h"

#include "models/database/mysql/mysql_catalog.h"

#include <QStandardPaths>

#include <csignal>

namespace migrascope::testing {
namespace {

QString findProgram(const QString &name)
{
    const QString found = QStandardPaths::findExecutable(name);
    return found.isEmpty() ? QStandardPaths::findExecutable(name, {"/usr/sbin", "/usr/libexec"}) : found;
}

/// Comments are compared and properties are not, so these are moved there.
void compareToo(Entity &entity, const QStringList &keys)
{
    for (const QString &key : keys) {
        if (entity.properties.contains(key))
            entity.comment += QString(" [%1 %2]").arg(key, entity.properties.value(key));
    }
}

} // namespace

MariaDbEngine::MariaDbEngine() : m_server(SIGKILL) {}

Outcome MariaDbEngine::start()
{
    const QString installer = findProgram("mariadb-install-db");
    const QString server = findProgram("mariadbd");
    if (installer.isEmpty() || server.isEmpty())
        return tl::make_unexpected(QString("These tests need the MariaDB server, and mariadbd was not found"));
    const QString socket = m_server.folder() + "/socket";
    const QStringList common{"--no-defaults",
                             "--datadir=" + m_server.folder() + "/data",
                             "--tmpdir=" + m_server.folder(),
                             "--innodb-log-file-size=8M",
                             "--innodb-flush-method=nosync",
                             "--innodb-doublewrite=0",
                             "--innodb-flush-log-at-trx-commit=0",
                             "--innodb-stats-persistent=0",
                             "--debug-no-sync"};
    QSqlDatabase connection = m_connection.database();
    connection.setConnectOptions("UNIX_SOCKET=" + socket);
    connection.setUserName("root");
    return m_server
        .prepare(installer, common + QStringList{"--auth-root-authentication-method=normal", "--skip-test-db",
                                                 "--skip-name-resolve"})
        .and_then([&] {
            return m_server.start(
                server,
                common + QStringList{"--skip-networking", "--socket=" + socket, "--character-set-server=utf8mb4"},
                [&] { return m_connection.open(); });
        });
}

Outcome MariaDbEngine::reset()
{
    return (m_server.isRunning() ? m_connection.open() : start()).and_then([&] {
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
