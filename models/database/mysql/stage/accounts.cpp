#include "models/database/mysql/stage/accounts.h"

#include "models/database/mysql/stage/settings.h"
#include "models/source/tr.h"

namespace migrascope::database::mysql {

QStringList provideAccounts(Connection &connection, const SqlStatement &statement)
{
    QStringList notes;
    for (const QString &role : statement.facts.value("roles")) {
        if (connection.execute("CREATE ROLE " + role))
            notes << Tr::tr("The role %1 was made for the rehearsal. It must exist on the real server.").arg(role);
    }
    for (const QString &user : statement.facts.value("users")) {
        // A name without a host may be a role's.
        if (!connection.select("SHOW GRANTS FOR " + user) && connection.execute("CREATE USER " + user))
            notes << Tr::tr("The user %1 was made for the rehearsal. It must exist on the real server.").arg(user);
    }
    return notes;
}

Accounts::Accounts(Connection &connection)
{
    const ResultSet found = connection
                                .select("SELECT User, Host, is_role FROM mysql.user WHERE User NOT IN ('mariadb.sys', "
                                        "'PUBLIC', " +
                                        quotedText(connection.address().user) + ") ORDER BY 1, 2")
                                .value_or(ResultSet());
    for (const QVariantList &row : found.rows) {
        const bool isRole = row[2].toString() == u"Y";
        const QString name = quotedName(row[0].toString()) + (isRole ? QString() : '@' + quotedName(row[1].toString()));
        m_removals << (isRole ? "DROP ROLE " : "DROP USER ") + name;
        m_creations << (isRole ? QStringList{"CREATE ROLE " + name} : columnOf(connection, "SHOW CREATE USER " + name));
        m_grants << columnOf(connection, "SHOW GRANTS FOR " + name);
    }
    // It gives no right, and only those who may grant all rights may send it.
    m_grants.removeIf([](const QString &grant) { return grant.startsWith("GRANT USAGE ON *.* "); });
}

Result<> Accounts::restore(Connection &connection) const
{
    const Accounts now(connection);
    if (now.m_creations == m_creations && now.m_grants == m_grants)
        return {};
    return sendOwn(connection, (now.m_removals + m_creations + m_grants).join(';'));
}

} // namespace migrascope::database::mysql
