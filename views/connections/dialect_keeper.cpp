#include "views/connections/dialect_keeper.h"

#include "models/items/databases.h"

namespace migrascope {
namespace {

using Basis = DialectChoice::Basis;

bool isOnlyGuessed(const DialectChoice &choice)
{
    return choice.basis == Basis::Path || choice.basis == Basis::Sql || choice.basis == Basis::Fallback;
}

bool isReadAs(const History &history, Dialect engine)
{
    return !history.dialect || history.dialect->dialect == engine;
}

} // namespace

DialectKeeper::DialectKeeper(Navigator &navigator) : m_navigator(navigator)
{
    connect(&navigator, &Navigator::outlinesChanged, this, &DialectKeeper::followOutlines);
}

const History *DialectKeeper::historyAt(const QString &path) const
{
    for (const OutlinePtr &outline : m_navigator.outlines()) {
        if (outline->history().path == path)
            return &outline->history();
    }
    return nullptr;
}

QString DialectKeeper::objection(const QString &historyPath, Dialect engine) const
{
    const History *history = historyAt(historyPath);
    if (!history || isReadAs(*history, engine))
        return {};
    const DialectChoice &choice = *history->dialect;
    const bool isOurs = choice.basis == Basis::Option && m_decided.contains(historyPath) &&
                        m_decided.value(historyPath) == choice.dialect;
    // rorm writes its SQL for whichever engine it meets.
    if (isOnlyGuessed(choice) || isOurs || history->formatId == u"rorm")
        return {};
    const QString text =
        choice.basis == Basis::Format ? tr("%1 runs only on %2, so it cannot be connected to %3.")
        : choice.basis == Basis::Settings
            ? tr("%1 is for %2, as its migrascope.toml says, so it cannot be connected to %3.")
            : tr("%1 is being read as %2, so it cannot be connected to %3. Change its dialect first, above the page.");
    return text.arg(history->name, dialectName(choice.dialect), dialectName(engine));
}

void DialectKeeper::connectTo(const QString &historyPath, const QString &name, const database::Address &address)
{
    const History *history = historyAt(historyPath);
    m_waiting.reset();
    if (!history)
        return;
    if (const QString text = objection(historyPath, address.dialect); !text.isEmpty()) {
        emit noticed({Symbol::Error, text});
        return;
    }
    if (isReadAs(*history, address.dialect)) {
        m_navigator.databases().connectTo(historyPath, name, address);
        return;
    }
    const DialectChoice before = *history->dialect;
    const QString warning = tr("%1 looks written for %2, but is now read as %3, which is the engine of %4.")
                                .arg(history->name, dialectName(before.dialect), dialectName(address.dialect), name);
    const bool isSurprising =
        history->formatId != u"rorm" && (before.basis == Basis::Sql || before.basis == Basis::Path);
    m_navigator.databases().disconnectFrom(historyPath);
    m_decided.insert(historyPath, address.dialect);
    emit dialectNeeded(historyPath, address.dialect);
    m_waiting = {historyPath, name, address};
    if (isSurprising)
        emit noticed({Symbol::Warning, warning});
}

void DialectKeeper::disconnectFrom(const QString &historyPath)
{
    m_waiting.reset();
    m_navigator.databases().disconnectFrom(historyPath);
    if (m_decided.remove(historyPath))
        emit dialectNeeded(historyPath, std::nullopt);
}

void DialectKeeper::followOutlines()
{
    if (m_waiting) {
        const History *history = historyAt(m_waiting->historyPath);
        if (history && isReadAs(*history, m_waiting->address.dialect)) {
            const Request request = *std::exchange(m_waiting, std::nullopt);
            m_navigator.databases().connectTo(request.historyPath, request.name, request.address);
        }
    }
    m_decided.removeIf([this](const QHash<QString, Dialect>::iterator &entry) { return !historyAt(entry.key()); });

    for (const OutlinePtr &outline : m_navigator.outlines()) {
        const History &history = outline->history();
        const ConnectedDatabase *connected = m_navigator.databases().of(history.path);
        if (!connected || isReadAs(history, connected->address.dialect))
            continue;
        const QString text = tr("%1 is now read as %2, so it has been disconnected from %3, which is %4.")
                                 .arg(history.name, dialectName(history.dialect->dialect), connected->name,
                                      dialectName(connected->address.dialect));
        m_decided.remove(history.path);
        m_navigator.databases().disconnectFrom(history.path);
        emit noticed({Symbol::Warning, text});
    }
}

} // namespace migrascope
