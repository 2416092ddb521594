#pragma once

#include "models/database/connection/connection.h"

namespace migrascope::database::mysql {

QString quotedName(const QString &name);
QString quotedText(const QString &text);
/// The first column of each row; none if the query fails.
QStringList columnOf(Connection &connection, const QString &sql);
/// Sends our own SQL.
Result<> sendOwn(Connection &connection, const QString &sql);
/// Whether a database's name fits one in a GRANT, where `_` and `%` are wild.
bool fitsGrant(const QString &pattern, const QString &database);
/// Letters and digits that nobody can guess.
QString randomHex(int bytes);

/// What decides how a database treats a migration, beside what it holds. Empty fields are the engine's defaults.
struct Settings {
    /// "MariaDB 10.11.6"; empty if there is no target.
    QString engine{};
    QString database = "migrascope";
    QString characterSet = "utf8mb4";
    QString collation{};
    bool foldsTableNames = false;
    /// Session variables, each as an SQL value.
    QMap<QString, QString> variables{};

    /// Those of the connection's current database and session, with these variables beside the usual ones.
    static Result<Settings> read(Connection &connection, const QStringList &variableNames);

    bool isMySql() const { return engine.startsWith("MySQL"); }
    bool isMariaDb() const { return engine.startsWith("MariaDB"); }
    Result<> createDatabase(Connection &connection, const QString &name) const;
    /// Gives a note for each variable that the connection refuses.
    QStringList applyVariables(Connection &connection) const;
};

/// For a collation or a character set that the engine refused when the target was copied.
Failure lackingForCopy(const QString &engine, const QString &message);

} // namespace migrascope::database::mysql
