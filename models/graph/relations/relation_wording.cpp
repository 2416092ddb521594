#include "models/graph/relations/relation_wording.h"

#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::graph {
namespace {

QString linesOf(QStringList lines)
{
    lines.removeAll(QString());
    return lines.join(u'\n');
}

QString withMark(const QString &text, ChangeMark mark)
{
    return mark == ChangeMark::None ? text : QStringLiteral("%1 (%2)").arg(text, wordFor(mark));
}

template <typename Part>
QString withCountsOfMarks(const QString &text, const QList<Part> &parts)
{
    QStringList counts;
    for (const ChangeMark mark : {ChangeMark::Added, ChangeMark::Changed, ChangeMark::Renamed, ChangeMark::Removed}) {
        if (const auto count = std::ranges::count(parts, mark, &Part::mark); count > 0)
            counts << QString::number(count) + u' ' + wordFor(mark);
    }
    return counts.isEmpty() ? text : QStringLiteral("%1 (%2)").arg(text, counts.join(u", "));
}

QString withColumns(const QString &table, const QList<Reference> &columns)
{
    return columns.isEmpty() ? table : QStringLiteral("%1 (%2)").arg(table, namesOf(columns).join(u", "));
}

QString definitionOf(const Column &column, const KeyRoles &roles)
{
    return (QStringList{column.name, detailsOf(column)} + roles.abbreviations()).join(u' ');
}

} // namespace

QString wordFor(ChangeMark mark)
{
    switch (mark) {
    case ChangeMark::Added:
        return Tr::tr("added");
    case ChangeMark::Changed:
        return Tr::tr("changed");
    case ChangeMark::Renamed:
        return Tr::tr("renamed");
    case ChangeMark::Removed:
        return Tr::tr("removed");
    case ChangeMark::None:
        break;
    }
    return {};
}

QString wordFor(Multiplicity rows)
{
    switch (rows) {
    case Multiplicity::One:
        return Tr::tr("exactly one");
    case Multiplicity::ZeroOrOne:
        return Tr::tr("zero or one");
    case Multiplicity::OneOrMany:
        return Tr::tr("one or more");
    case Multiplicity::ZeroOrMany:
        break;
    }
    return Tr::tr("zero or more");
}

QString characterFor(ChangeMark mark)
{
    return QStringList{{}, "+", "~", "→", "−"}.at(static_cast<int>(mark));
}

QString shortTypeOf(const Column &column)
{
    static const QList<std::pair<QString, QString>> shortNames{{"character varying", "varchar"},
                                                               {"character(", "char("},
                                                               {"bit varying", "varbit"},
                                                               {"double precision", "float8"},
                                                               {" without time zone", ""}};
    QString type = column.type;
    if (type.contains(u' ') || type.contains(u'(')) {
        for (const auto &[name, shortName] : shortNames)
            type.replace(name, shortName);
        if (const QString zoned = QStringLiteral(" with time zone"); type.startsWith(u"time") && type.contains(zoned))
            type.remove(zoned).insert(type.startsWith(u"timestamp") ? 9 : 4, u"tz");
    }
    return type;
}

QString briefTypeOf(const Column &column)
{
    return column.nullable ? shortTypeOf(column) + u'?' : shortTypeOf(column);
}

QString captionOf(const TableCard &card)
{
    QStringList facts;
    if (card.table && card.table->kind != Table::Kind::Table)
        facts << nounOf(*card.table);
    if (card.isRebuilt())
        facts << Tr::tr("dropped and made again");
    if (card.earlier && card.earlier->qualifiedName() != card.name)
        facts << Tr::tr("was %1").arg(card.earlier->qualifiedName());
    const auto isMarked = [](const CardField &field) { return field.mark != ChangeMark::None; };
    if (facts.isEmpty() && !card.changes.empty() && std::ranges::none_of(card.fields, isMarked))
        return summarize(card.changes);
    return facts.join(u", ");
}

QString summaryOf(const RelationGraph &graph, const Relation &relation)
{
    return withColumns(graph.cards.at(relation.from.card).name, relation.key->columns) + QStringLiteral(" → ") +
           withColumns(graph.cards.at(relation.to.card).name, relation.key->referencedColumns);
}

QString summaryOf(const RelationGraph &graph)
{
    const auto tables = graph.cards.size() - std::ranges::count_if(graph.cards, &TableCard::isAbsent);
    const auto keys =
        graph.relations.size() - std::ranges::count(graph.relations, ChangeMark::Removed, &Relation::mark);
    return withCountsOfMarks(Tr::tr("%n table(s)", nullptr, static_cast<int>(tables)), graph.cards) + " · " +
           withCountsOfMarks(Tr::tr("%n foreign key(s)", nullptr, static_cast<int>(keys)), graph.relations);
}

QString toolTipOf(const TableCard &card)
{
    constexpr int mostChanges = 12;
    if (!card.table)
        return Tr::tr("A foreign key refers to %1, which the migrations have not made at this point.").arg(card.name);
    QStringList lines{withMark(card.name, card.mark), card.changes.empty() ? captionOf(card) : "", card.table->comment};
    const auto count = static_cast<int>(card.changes.size());
    for (int i = 0; i < std::min(count, mostChanges); ++i)
        lines << describe(card.changes[i]).summary;
    if (count > mostChanges)
        lines << Tr::tr("and %1 more").arg(count - mostChanges);
    return linesOf(lines);
}

QString toolTipOf(const CardField &field)
{
    return linesOf({withMark(definitionOf(*field.column, field.roles), field.mark),
                    field.earlier ? Tr::tr("Before: %1").arg(definitionOf(*field.earlier, field.earlierRoles)) : "",
                    field.column->comment});
}

QString toolTipOf(const RelationGraph &graph, const Relation &relation)
{
    const QString &from = graph.cards.at(relation.from.card).name;
    const QString &to = graph.cards.at(relation.to.card).name;
    const auto definition = [](const Constraint &key) { return (key.name + u' ' + detailsOf(key)).trimmed(); };
    return linesOf({withMark(definition(*relation.key), relation.mark),
                    relation.earlier ? Tr::tr("Before: %1").arg(definition(*relation.earlier)) : "",
                    Tr::tr("A row of %1 refers to %2 of %3.").arg(from, wordFor(relation.to.rows), to),
                    Tr::tr("A row of %1 is referred to by %2 of %3.").arg(to, wordFor(relation.from.rows), from)});
}

} // namespace migrascope::graph
