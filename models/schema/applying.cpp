#include "models/schema/applying.h"

#include <algorithm>

namespace migrascope {
namespace {

template <typename Part>
constexpr QList<Part> Table::*memberFor()
{
    if constexpr (std::is_same_v<Part, Column>)
        return &Table::columns;
    else if constexpr (std::is_same_v<Part, Constraint>)
        return &Table::constraints;
    else
        return &Table::indexes;
}

/// A rename and an alteration of one part are two changes, and each does only its own half.
template <Verb Action, typename Part>
Part halfWayTo(const Part &present, const Part &goal)
{
    Part part = Action == Verb::Rename ? present : goal;
    const Part &named = Action == Verb::Rename ? goal : present;
    part.name = named.name;
    if constexpr (requires { part.space; })
        part.space = named.space;
    if constexpr (std::is_same_v<Part, Table>) {
        part.columns = present.columns;
        part.constraints = present.constraints;
        part.indexes = present.indexes;
    }
    return part;
}

template <Verb Action, typename Part>
void applyToWhole(Schema &schema, const ChangeOf<Action, Part> &change)
{
    if constexpr (Action == Verb::Drop) {
        schema.remove(change.before->id);
    } else if constexpr (Action == Verb::Add) {
        schema.put(*change.after);
    } else if constexpr (std::is_same_v<Part, Table>) {
        if (const TablePtr present = schema.table(change.after->id))
            schema.put(halfWayTo<Action>(*present, *change.after));
    } else if (const NamedObjectPtr present = schema.object(change.after->id)) {
        schema.put(halfWayTo<Action>(*present, *change.after));
    }
}

/// Before the first of its followers that is there already.
template <typename Part>
qsizetype positionFor(const Part &part, const QList<Part> &present, const QList<Part> &later)
{
    for (auto next = std::ranges::find(later, part.id, &Part::id); next != later.end(); ++next) {
        if (const Part *follower = findPart(present, next->id))
            return follower - present.constData();
    }
    return present.size();
}

template <Verb Action, typename Part>
void applyToPart(Schema &schema, const ChangeOf<Action, Part> &change)
{
    const TablePtr owner = schema.table(change.table->id);
    if (!owner)
        return;
    Table table = *owner;
    QList<Part> &parts = table.*memberFor<Part>();
    if constexpr (Action == Verb::Drop)
        parts.removeIf([&](const Part &part) { return part.id == change.before->id; });
    else if (Part *present = findPart(parts, change.after->id))
        *present = Action == Verb::Add ? *change.after : halfWayTo<Action>(*present, *change.after);
    else if (Action == Verb::Add)
        parts.insert(positionFor(*change.after, parts, (*change.table).*memberFor<Part>()), *change.after);
    schema.put(std::move(table));
}

template <Verb Action, typename Part>
void applyOne(Schema &schema, const ChangeOf<Action, Part> &change)
{
    if constexpr (std::is_same_v<Part, Table> || std::is_same_v<Part, NamedObject>)
        applyToWhole(schema, change);
    else
        applyToPart(schema, change);
}

/// A key binds by name to what is not there yet, so names are freed first, and settled before anything refers to them.
int phaseOf(const Change &change)
{
    return std::visit(
        []<Verb Action, typename Part>(const ChangeOf<Action, Part> & /*change*/) {
            if (Action == Verb::Drop)
                return 0;
            if (std::is_same_v<Part, Table>)
                return Action == Verb::Add ? 2 : 1;
            return std::is_same_v<Part, Column> ? 1 : 3;
        },
        change);
}

} // namespace

Schema applied(Schema schema, Changes changes)
{
    // What goes with a table has a change of its own. A sequence that has none has left the table in time.
    for (const Change &change : changes) {
        const auto *dropped = std::get_if<DropTable>(&change);
        if (!dropped)
            continue;
        for (const NamedObjectPtr &owned : schema.objectsOwnedBy(dropped->before->id)) {
            NamedObject free = *owned;
            free.owner = 0;
            schema.put(std::move(free));
        }
    }
    std::ranges::stable_sort(changes, {}, phaseOf);
    for (const Change &change : changes)
        std::visit([&](const auto &each) { applyOne(schema, each); }, change);
    return schema;
}

void revert(Schema &schema, const Change &change)
{
    std::visit(
        [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            constexpr Verb opposite = Action == Verb::Add ? Verb::Drop : Action == Verb::Drop ? Verb::Add : Action;
            applyOne(schema, ChangeOf<opposite, Part>{each.table, each.after, each.before});
        },
        change);
}

} // namespace migrascope
