#include "models/database/connection/server_link.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <thread>

namespace migrascope::database::connecting {
namespace {

/// A peer that has vanished is given up after 25 seconds. A Unix socket refuses these options, and needs none.
void keepAlive(int socket)
{
    const auto set = [socket](int level, int option, int value) {
        ::setsockopt(socket, level, option, &value, sizeof value);
    };
    set(SOL_SOCKET, SO_KEEPALIVE, 1);
    set(IPPROTO_TCP, TCP_KEEPIDLE, 10);
    set(IPPROTO_TCP, TCP_KEEPINTVL, 5);
    set(IPPROTO_TCP, TCP_KEEPCNT, 3);
    set(IPPROTO_TCP, TCP_USER_TIMEOUT, 25'000);
}

} // namespace

ServerLink::ServerLink(int socket, Cancellation &cancellation, std::function<void()> askToStop)
    : m_socket(::fcntl(socket, F_DUPFD_CLOEXEC, 0))
{
    ::fcntl(socket, F_SETFD, FD_CLOEXEC);
    keepAlive(m_socket);
    m_request->send = std::move(askToStop);
    m_clock.start();
    m_hook.emplace(cancellation, [this] { interrupt(); });
}

ServerLink::~ServerLink()
{
    m_hook.reset();
    ::close(m_socket);
    // The program may end next, and a server that has not heard of the cancel would work on.
    constexpr qint64 graceMilliseconds = 900;
    while (m_request->isUnderWay && m_clock.elapsed() - m_firstAsked < graceMilliseconds)
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
}

void ServerLink::interrupt()
{
    constexpr qint64 patienceMilliseconds = 700;
    const qint64 now = m_clock.elapsed();
    if (m_firstAsked == never)
        m_firstAsked = now;
    if (!m_request->isUnderWay.exchange(true)) {
        m_lastAsked = now;
        std::thread([request = m_request] {
            request->send();
            request->isUnderWay = false;
        }).detach();
    }
    const qint64 waitBegan = m_waitBegan;
    const bool isIgnored = waitBegan != never && now - std::max(waitBegan, m_firstAsked) >= patienceMilliseconds;
    if (isIgnored || now - m_lastAsked >= patienceMilliseconds)
        ::shutdown(m_socket, SHUT_RDWR);
}

} // namespace migrascope::database::connecting
