#pragma once

#include "models/database/connection/connection.h"
#include "tests/support/engine_rows.h"

#include <QTest>
#include <QThread>

namespace migrascope::testing {

/// A connection with a cancellation of its own, or the failure to open it.
struct Link {
    explicit Link(const database::Address &address,
                  database::Connection::Access access = database::Connection::Access::ReadOnly)
        : opened(database::Connection::open(address, access, cancellation))
    {
    }

    database::Connection *operator->() const
    {
        if (!opened)
            qFatal("Not connected: %s", qPrintable(opened.error().text()));
        return opened->get();
    }

    /// The first value, or the engine's message.
    QString value(const QString &sql) const
    {
        const auto result = (*this)->select(sql);
        return result ? result->rows.value(0).value(0).toString() : result.error().message;
    }

    /// Whether it failed to open in this way, and says what to do.
    bool failsWith(database::Failure::Kind kind, const QString &words) const
    {
        const database::Failure failure = opened ? database::Failure{.cause = "It opened."} : opened.error();
        const bool isSo = failure.kind == kind && failure.text().contains(words) && !failure.remedy.isEmpty();
        if (!isSo)
            qWarning() << static_cast<int>(failure.kind) << failure.text();
        return isSo;
    }

    database::Cancellation cancellation;
    database::Result<std::unique_ptr<database::Connection>> opened;
};

/// Requests the cancel a moment from now, while the test is waiting in a call.
class LateCancel {
    Q_DISABLE_COPY_MOVE(LateCancel)

public:
    explicit LateCancel(database::Cancellation &cancellation)
        : m_thread(QThread::create([&cancellation] {
              QThread::msleep(150);
              cancellation.request();
          }))
    {
        m_thread->start();
    }
    ~LateCancel() { m_thread->wait(); }

private:
    std::unique_ptr<QThread> m_thread;
};

} // namespace migrascope::testing
