#include "models/items/databases.h"

#include "models/items/navigator.h"
#include "models/items/status_job.h"
#include "models/source/tr.h"

#include <QFutureWatcher>

#include <map>

namespace migrascope {
namespace {

bool isDecisive(const TrackingRecord &record)
{
    return record.isTracked && !record.dirty && record.refusal.isEmpty();
}

} // namespace

struct Databases::State {
    struct Entry {
        ConnectedDatabase shown{};
        QHash<QString, database::MigrationState> states{};
        /// That of the latest job. Null until the history is open.
        OutlinePtr outline{};
        std::optional<database::Reading> reading{};
        bool couldNotRead = false;
        std::unique_ptr<StatusJob> job{};
        /// Tells that job from those that it has replaced.
        const QObject *watcher = nullptr;

        void take(StatusJob::Outcome outcome)
        {
            job.reset();
            reading = std::move(outcome.reading);
            couldNotRead = outcome.couldNotRead;
            if (reading && !shown.appliedThrough)
                shown.hasRecord = reading->record && isDecisive(*reading->record);
            shown.isReading = false;
            shown.status = outcome.status ? std::optional(*outcome.status) : std::nullopt;
            shown.failure = outcome.status ? std::nullopt : std::optional(outcome.status.error());
            states.clear();
            for (qsizetype i = 0; outcome.status && i < outcome.status->states.size(); ++i)
                states.insert(outcome.status->history->migrations.at(i).id, outcome.status->states.at(i));
        }
    };

    Navigator &navigator;
    std::map<QString, Entry> entries{};

    Entry *find(const QString &path)
    {
        const auto found = entries.find(path);
        return found == entries.end() ? nullptr : &found->second;
    }

    OutlinePtr outlineAt(const QString &path) const
    {
        const Outlines &outlines = navigator.outlines();
        const auto found =
            std::ranges::find_if(outlines, [&](const OutlinePtr &each) { return each->history().path == path; });
        return found == outlines.end() ? nullptr : *found;
    }
};

Databases::Databases(Navigator &navigator) : QObject(&navigator), m_state(new State{navigator})
{
    connect(&navigator, &Navigator::outlinesChanged, this, &Databases::followHistories);
}

Databases::~Databases() = default;

const ConnectedDatabase *Databases::of(const QString &historyPath) const
{
    const State::Entry *entry = m_state->find(historyPath);
    return entry ? &entry->shown : nullptr;
}

std::optional<database::MigrationState> Databases::stateOf(const QString &historyPath, const QString &migrationId) const
{
    const State::Entry *entry = m_state->find(historyPath);
    return entry && entry->states.contains(migrationId) ? std::optional(entry->states.value(migrationId))
                                                        : std::nullopt;
}

bool Databases::isOutstanding(const QString &historyPath, const QString &migrationId) const
{
    const auto state = stateOf(historyPath, migrationId);
    return state == database::MigrationState::Pending || state == database::MigrationState::Dirty;
}

bool Databases::hasConnections() const
{
    return !m_state->entries.empty();
}

void Databases::connectTo(const QString &historyPath, const QString &name, const database::Address &address)
{
    m_state->entries[historyPath] = {.shown = {.name = name, .address = address}};
    refresh(historyPath);
}

void Databases::disconnectFrom(const QString &historyPath)
{
    // The argument may be the key itself, which the node keeps alive.
    if (const auto node = m_state->entries.extract(historyPath))
        emit changed(node.key());
}

void Databases::refresh(const QString &historyPath)
{
    State::Entry *entry = m_state->find(historyPath);
    if (!entry)
        return;
    entry->reading.reset();
    entry->shown.failure.reset();
    entry->shown.isReading = true;
    start(historyPath);
    emit changed(historyPath);
}

void Databases::setAppliedThrough(const QString &historyPath, const std::optional<QString> &migrationId)
{
    State::Entry *entry = m_state->find(historyPath);
    if (!entry || std::exchange(entry->shown.appliedThrough, migrationId) == migrationId)
        return;
    entry->shown.isReading = true;
    start(historyPath);
    emit changed(historyPath);
}

void Databases::followHistories()
{
    QStringList paths;
    for (const auto &[path, entry] : m_state->entries)
        paths << path;
    for (const QString &path : std::as_const(paths)) {
        const State::Entry *entry = m_state->find(path);
        const OutlinePtr outline = m_state->outlineAt(path);
        if (!entry || outline == entry->outline)
            continue;
        if (!outline)
            disconnectFrom(path);
        else if (!entry->job && (!entry->couldNotRead || entry->shown.isReading))
            start(path);
    }
}

void Databases::start(const QString &historyPath)
{
    State::Entry &entry = m_state->entries.at(historyPath);
    entry.job.reset();
    entry.outline = m_state->outlineAt(historyPath);
    if (!entry.outline)
        return;
    StatusJob::Request request{
        HistoryPtr(entry.outline, &entry.outline->history()), entry.shown.address, {}, entry.reading};
    if (const std::optional<QString> id = entry.shown.appliedThrough) {
        const auto index = id->isEmpty() ? -1 : request.history->find(*id);
        if (!index) {
            entry.take({database::fail(database::Failure::Kind::Other,
                                       Tr::tr("The history no longer has the migration %1.").arg(*id),
                                       Tr::tr("Name the last applied migration again.")),
                        entry.reading});
            emit changed(historyPath);
            return;
        }
        request.after = *index;
    }
    entry.job = std::make_unique<StatusJob>(std::move(request));
    auto *watcher = new QFutureWatcher<StatusJob::Outcome>(this);
    connect(watcher, &QFutureWatcherBase::finished, this, [this, watcher, historyPath] {
        watcher->deleteLater();
        State::Entry *waiting = m_state->find(historyPath);
        if (!waiting || !waiting->job || waiting->watcher != watcher)
            return;
        waiting->take(watcher->result());
        emit changed(historyPath);
        // Edits made meanwhile.
        followHistories();
    });
    entry.watcher = watcher;
    watcher->setFuture(entry.job->outcome());
}

} // namespace migrascope
