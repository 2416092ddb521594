#include "tests/support/engines/engine.h"

#include <QSqlError>
#include <QSqlQuery>
#include <QUuid>

namespace migrascope::testing {

Connection::Connection(const QString &driver) : m_name(QUuid::createUuid().toString())
{
    QSqlDatabase::addDatabase(driver, m_name);
}

Connection::~Connection()
{
    QSqlDatabase::removeDatabase(m_name);
}

Outcome Connection::open() const
{
    QSqlDatabase connection = database();
    connection.close();
    if (!connection.open())
        return tl::make_unexpected(connection.lastError().text());
    return {};
}

Outcome Connection::execute(const QString &sql) const
{
    QSqlQuery query(database());
    for (bool goesOn = query.exec(sql); goesOn;)
        goesOn = query.nextResult();
    if (query.lastError().isValid())
        return tl::make_unexpected(query.lastError().databaseText().section('\n', 0, 0));
    return {};
}

} // namespace migrascope::testing
