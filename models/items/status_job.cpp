#include "models/items/status_job.h"

#include "models/database/runbook_for.h"

#include <QCoreApplication>
#include <QPointer>
#include <QPromise>
#include <QThreadPool>

namespace migrascope {
namespace {

StatusJob::Outcome workOutStatus(const StatusJob::Request &request, database::Cancellation &cancellation)
{
    using namespace database;
    const auto runbook = runbookFor(*request.history, request.address);
    if (!runbook)
        return {tl::make_unexpected(runbook.error()), request.earlier};
    const bool wantsRecord = !request.after;
    std::optional<Reading> reading = request.earlier ? reread(*request.earlier, **runbook, wantsRecord) : std::nullopt;
    if (!reading) {
        const Result<Reading> fresh = Connection::open(request.address, Connection::Access::ReadOnly, cancellation)
                                          .and_then([&](const std::unique_ptr<Connection> &connection) {
                                              return readDatabase(**runbook, *connection, wantsRecord);
                                          });
        if (!fresh)
            return {.status = tl::make_unexpected(fresh.error()), .couldNotRead = true};
        reading = *fresh;
    }
    return {statusOf(request.history, **runbook, *reading, request.after), reading};
}

/// A server that hangs must keep no other job waiting, so the pool grows as it needs to. It goes with the application,
/// after the windows, when every job has been cancelled.
QThreadPool &statusThreads()
{
    static QPointer<QThreadPool> pool;
    if (!pool) {
        pool = new QThreadPool;
        pool->setMaxThreadCount(std::numeric_limits<short>::max());
        qAddPostRoutine([] { delete pool.data(); });
    }
    return *pool;
}

} // namespace

StatusJob::StatusJob(Request request)
{
    auto cancellation = std::make_shared<database::Cancellation>();
    auto promise = std::make_shared<QPromise<Outcome>>();
    m_cancellation = cancellation;
    m_outcome = promise->future();
    promise->start();
    statusThreads().start([promise, cancellation = std::move(cancellation), request = std::move(request)] {
        promise->addResult(workOutStatus(request, *cancellation));
        promise->finish();
    });
}

StatusJob::~StatusJob()
{
    if (const auto cancellation = m_cancellation.lock(); cancellation && !m_outcome.isFinished())
        cancellation->request();
}

} // namespace migrascope
