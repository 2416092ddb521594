#include "models/schema/wording.h"

#include "models/source/tr.h"

namespace migrascope {
namespace {

template <typename Part>
QString shownName(const Part &part)
{
    if constexpr (std::is_same_v<Part, Constraint>)
        return part.name.isEmpty() ? '(' + namesOf(part.columns).join(", ") + ')' : part.name;
    else if constexpr (requires { part.space; })
        return part.qualifiedName();
    else
        return part.name;
}

/// "orders.note", "orders_pkey on orders", "orders".
template <typename Part>
QString subjectOf(const Part &part, const TablePtr &table)
{
    QString name = shownName(part);
    if (!table || std::is_same_v<Part, Table> || name == table->qualifiedName())
        return name;
    if (std::is_same_v<Part, Column>)
        return table->qualifiedName() + '.' + name;
    return Tr::tr("%1 on %2").arg(name, table->qualifiedName());
}

template <Verb Action, typename Part>
QString summaryOf(const ChangeOf<Action, Part> &change)
{
    switch (Action) {
    case Verb::Add:
        return Tr::tr("Add %1 %2").arg(nounOf(*change.after), subjectOf(*change.after, change.table));
    case Verb::Drop:
        return Tr::tr("Drop %1 %2").arg(nounOf(*change.before), subjectOf(*change.before, change.table));
    case Verb::Rename:
        return Tr::tr("Rename %1 %2 to %3")
            .arg(nounOf(*change.after), subjectOf(*change.before, change.table), shownName(*change.after));
    case Verb::Alter:
        break;
    }
    return Tr::tr("Alter %1 %2").arg(nounOf(*change.after), subjectOf(*change.after, change.table));
}

constexpr int ownedRank = 4;

/// A table's own change outranks its columns', and so on down to what merely belongs to it.
int rankOf(const Change &change)
{
    return std::visit(
        []<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            if (std::is_same_v<Part, Table>)
                return each.table->isView() ? 2 : 1;
            if (std::is_same_v<Part, NamedObject>)
                return each.table ? ownedRank : 0;
            return std::is_same_v<Part, Column> ? 1 : 3;
        },
        change);
}

} // namespace

ChangeDescription describe(const Change &change)
{
    return std::visit(
        []<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            const Part &latest = each.after ? *each.after : *each.before;
            // The details leave out what the noun says, such as that an index is unique.
            const bool changesKind = Action == Verb::Alter && nounOf(*each.before) != nounOf(latest);
            const auto side = [&](const std::shared_ptr<const Part> &part) {
                if (changesKind)
                    return QString(nounOf(*part) + ' ' + detailsOf(*part)).trimmed();
                return !part ? QString() : Action == Verb::Rename ? shownName(*part) : detailsOf(*part);
            };
            return ChangeDescription{.verb = Action,
                                     .id = latest.id,
                                     .table = each.table,
                                     .isWholeTable = std::is_same_v<Part, Table>,
                                     .noun = nounOf(latest),
                                     .name = shownName(latest),
                                     .before = side(each.before),
                                     .after = side(each.after),
                                     .summary = summaryOf(each),
                                     .source = latest.source};
        },
        change);
}

QString summarize(const Changes &changes)
{
    if (changes.empty())
        return {};
    const QString main =
        std::visit([](const auto &each) { return summaryOf(each); }, *std::ranges::min_element(changes, {}, rankOf));
    // The sequence of a serial column, or the trigger of a dropped table, is no news of its own.
    const auto isNews = [](const Change &change) { return rankOf(change) != ownedRank; };
    const int others = static_cast<int>(std::ranges::any_of(changes, isNews) ? std::ranges::count_if(changes, isNews)
                                                                             : std::ssize(changes)) -
                       1;
    return others == 0 ? main : Tr::tr("%1, and %n more change(s)", nullptr, others).arg(main);
}

} // namespace migrascope
