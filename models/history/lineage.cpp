#include "models/history/lineage.h"

namespace migrascope {

Lineage::Lineage(const History &history)
{
    for (int migration = 0; migration < std::ssize(history.migrations); ++migration) {
        const std::vector<Step> &steps = history.migrations[migration].up.steps;
        for (int step = 0; step < std::ssize(steps); ++step) {
            const auto recordChange = [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &change) {
                const Event event{migration, step, Action};
                record((change.after ? change.after : change.before)->id, event);
                if (change.table)
                    record(change.table->id, {migration, step, Verb::Alter});
                if constexpr (std::is_same_v<Part, Table> && (Action == Verb::Add || Action == Verb::Drop)) {
                    const auto recordAll = [&](const auto &parts) {
                        for (const Entity &part : parts)
                            record(part.id, event);
                    };
                    recordAll(change.table->columns);
                    recordAll(change.table->constraints);
                    recordAll(change.table->indexes);
                }
            };
            for (const Change &change : steps[step].changes)
                std::visit(recordChange, change);
        }
    }
}

void Lineage::record(ObjectId id, Event event)
{
    QList<Event> &events = m_events[id];
    if (events.isEmpty() || events.last().migration != event.migration || events.last().step != event.step)
        events << event;
    else if (events.last().verb == Verb::Alter)
        events.last().verb = event.verb;
}

} // namespace migrascope
