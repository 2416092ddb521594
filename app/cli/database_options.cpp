#include "app/cli/database_options.h"

#include "models/source/tr.h"

#include <csignal>
#include <semaphore.h>

namespace migrascope::cli {
namespace {

constexpr std::array cancellingSignals{SIGINT, SIGTERM, SIGHUP};

/// Posting one is among the few things that a signal handler may do.
sem_t wakeUp;
std::atomic<bool> wasSignalled = false;

void handleWith(void (*handler)(int))
{
    for (const int number : cancellingSignals)
        std::signal(number, handler);
}

void onSignal(int /*number*/)
{
    handleWith(SIG_DFL);
    wasSignalled = true;
    sem_post(&wakeUp);
}

} // namespace

QCommandLineOption databaseOption()
{
    return {"database", Tr::tr("The database: a URL, a SQLite file, or rorm's database.toml."), "URL"};
}

tl::expected<std::optional<database::Address>, QString> takeAddress(Invocation &call, const QString &option)
{
    if (!call.parser().isSet(option))
        return std::nullopt;
    const auto address = database::Address::parse(call.parser().value(option));
    if (!address)
        return tl::make_unexpected(QString("--%1: %2").arg(option, address.error().text()));
    std::optional<Dialect> &dialect = call.loadOptions().dialect;
    if (dialect && dialect != address->dialect) {
        return tl::make_unexpected(Tr::tr("--%1 is a %2 database, but another option asks for %3")
                                       .arg(option, dialectName(address->dialect), dialectName(*dialect)));
    }
    dialect = address->dialect;
    return *address;
}

tl::expected<std::optional<int>, QString> migrationIn(const Invocation &call, const QString &option,
                                                      const History &history)
{
    if (!call.parser().isSet(option))
        return std::nullopt;
    const QString key = call.parser().value(option);
    const auto index = history.find(key);
    if (!index && key != u"none")
        return tl::make_unexpected(index.error());
    return index.value_or(-1);
}

SignalCancellation::SignalCancellation()
{
    sem_init(&wakeUp, 0, 0);
    m_listener = std::thread([this] {
        while (sem_wait(&wakeUp) != 0) {
        }
        if (wasSignalled)
            m_cancellation.request();
    });
    handleWith(onSignal);
}

SignalCancellation::~SignalCancellation()
{
    handleWith(SIG_DFL);
    sem_post(&wakeUp);
    m_listener.join();
    sem_destroy(&wakeUp);
}

} // namespace migrascope::cli
