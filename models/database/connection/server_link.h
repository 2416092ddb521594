#pragma once

#include "models/database/cancellation.h"

#include <QElapsedTimer>

#include <memory>
#include <optional>

namespace migrascope::database::connecting {

/// Watches over a connection's socket: makes a dead network show as an error, and carries out a cancel.
class ServerLink {
public:
    /// `askToStop` reaches the server by a connection of its own. It runs on a thread that may outlive this object.
    ServerLink(int socket, Cancellation &cancellation, std::function<void()> askToStop);
    ~ServerLink();
    Q_DISABLE_COPY_MOVE(ServerLink)

    /// Marks a wait for the server. If a cancel does not end it in time, the socket is shut.
    class Wait {
    public:
        explicit Wait(ServerLink &link) : m_link(link) { m_link.m_waitBegan = m_link.m_clock.elapsed(); }
        ~Wait() { m_link.m_waitBegan = never; }
        Q_DISABLE_COPY_MOVE(Wait)

    private:
        ServerLink &m_link;
    };

private:
    static constexpr qint64 never = -1;

    struct Request {
        std::function<void()> send{};
        std::atomic<bool> isUnderWay = false;
    };

    void interrupt();

    /// A duplicate, since the engine's library closes its own when it sees the connection fail.
    int m_socket;
    std::shared_ptr<Request> m_request = std::make_shared<Request>();
    QElapsedTimer m_clock;
    std::atomic<qint64> m_waitBegan = never;
    qint64 m_firstAsked = never;
    qint64 m_lastAsked = never;
    std::optional<Cancellation::Hook> m_hook;
};

} // namespace migrascope::database::connecting
