#include "views/connections/connection_trial.h"

#include "models/database/connection/connection.h"
#include "models/source/tr.h"

namespace migrascope {
namespace {

QString whatAnswered(const std::unique_ptr<database::Connection> &connection)
{
    const database::Address &address = connection->address();
    const bool isLocal = address.dialect == Dialect::Sqlite || address.isSocket();
    const QString sentence = connection->usesTls() ? Tr::tr("Connected to %1, encrypted with TLS.")
                             : isLocal             ? Tr::tr("Connected to %1.")
                                                   : Tr::tr("Connected to %1, without encryption.");
    return sentence.arg(connection->engine());
}

} // namespace

void ConnectionTrial::start(const database::Address &address,
                            const std::function<void(const database::Result<QString> &)> &deliver)
{
    cancel();
    m_cancellation = std::make_shared<database::Cancellation>();
    const auto work = [address, cancellation = m_cancellation] {
        return database::Connection::open(address, database::Connection::Access::ReadOnly, *cancellation)
            .map(whatAnswered);
    };
    m_job.run(work, deliver);
}

void ConnectionTrial::cancel()
{
    if (m_job.isRunning())
        m_cancellation->request();
    m_job.cancel();
}

} // namespace migrascope
