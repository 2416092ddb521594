#include "models/database/status/comparing/reverting.h"

namespace migrascope::database {
namespace {

template <typename Part>
QList<Part> &partsLike(Table &table)
{
    if constexpr (std::is_same_v<Part, Column>)
        return table.columns;
    else if constexpr (std::is_same_v<Part, Constraint>)
        return table.constraints;
    else
        return table.indexes;
}

/// A rename and an alteration of one part are two changes, and each takes back only its own half.
template <Verb Action, typename Part>
Part reverted(const Part &present, const Part &earlier)
{
    Part part = Action == Verb::Rename ? present : earlier;
    const Part &named = Action == Verb::Rename ? earlier : present;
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
void revertWhole(Schema &schema, const ChangeOf<Action, Part> &change)
{
    if constexpr (Action == Verb::Add) {
        schema.remove(change.after->id);
    } else if constexpr (Action == Verb::Drop) {
        schema.put(*change.before);
    } else if constexpr (std::is_same_v<Part, Table>) {
        if (const TablePtr present = schema.table(change.before->id))
            schema.put(reverted<Action>(*present, *change.before));
    } else if (const NamedObjectPtr present = schema.object(change.before->id)) {
        schema.put(reverted<Action>(*present, *change.before));
    }
}

template <Verb Action, typename Part>
void revertPart(Schema &schema, const ChangeOf<Action, Part> &change)
{
    const TablePtr owner = schema.table(change.table->id);
    if (!owner)
        return;
    Table table = *owner;
    QList<Part> &parts = partsLike<Part>(table);
    if constexpr (Action == Verb::Add)
        parts.removeIf([&](const Part &part) { return part.id == change.after->id; });
    else if (Part *present = findPart(parts, change.before->id))
        *present = reverted<Action>(*present, *change.before);
    else if (Action == Verb::Drop)
        parts << *change.before;
    schema.put(std::move(table));
}

} // namespace

void revert(Schema &schema, const Change &change)
{
    std::visit(
        [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            if constexpr (std::is_same_v<Part, Table> || std::is_same_v<Part, NamedObject>)
                revertWhole(schema, each);
            else
                revertPart(schema, each);
        },
        change);
}

} // namespace migrascope::database
