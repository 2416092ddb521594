#include "tests/support/targets/target.h"

#include "tests/support/targets/servers.h"

#include <QUrl>

namespace migrascope::testing {

std::unique_ptr<Target> Target::make(Dialect dialect)
{
    if (dialect == Dialect::Postgres)
        return makePostgresTarget();
    return dialect == Dialect::MySql ? makeMariaDbTarget() : makeSqliteTarget();
}

QString Target::urlOf(const database::Address &address)
{
    QString url = address.url();
    if (!address.password.isEmpty())
        url.insert(url.indexOf('@'), ':' + QString::fromLatin1(QUrl::toPercentEncoding(address.password)));
    return url;
}

} // namespace migrascope::testing
