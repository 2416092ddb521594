#include "models/items/ddl_pairing.h"

#include "models/items/change_rows.h"
#include "models/items/definition_lines.h"
#include "models/items/schema_parts.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope {

namespace {

constexpr int sourceColumn = 3;

/// The table or object in whose definition a change shows.
ObjectId definitionChangedBy(const Change &change)
{
    return std::visit(
        [](const auto &one) {
            if constexpr (std::is_same_v<decltype(one.after), NamedObjectPtr>)
                return (one.after ? one.after : one.before)->id;
            else
                return one.table->id;
        },
        change);
}

class DdlPairing {
public:
    DdlPairing(const Comparison &comparison, const Rows &rows, const std::array<OutlinePtr, 2> &outlines)
        : m_comparison(comparison), m_outlines(outlines)
    {
        for (const Change &change : comparison.changes)
            m_changes[definitionChangedBy(change)] << &change;
        index(rows, 0);
    }

    DdlPairs pairs()
    {
        DdlPairs pairs;
        for (const ObjectId id : ddl::inReadingOrder(m_comparison.before, m_comparison.after)) {
            // Two histories may write one and the same thing in two dialects.
            if (m_comparison.isAcrossHistories() && !m_changes.contains(id))
                continue;
            if (DdlPair pair = pairOf(id); differs(pair) || (m_changes.contains(id) && !isWrittenAsSerial(pair)))
                pairs << std::move(pair);
        }
        Rows others;
        for (const Rows &problems : std::as_const(m_problems))
            others << problems;
        if (!others.isEmpty())
            pairs << DdlPair{.title = {Tr::tr("Other problems"), Cell::Style::Strong, Symbol::Step},
                             .problems = others};
        return pairs;
    }

private:
    static bool differs(const DdlPair &pair) { return std::ranges::any_of(pair.rows, &DdlRow::differs); }

    /// A sequence that comes or goes with its column, whose line says `serial`.
    bool isWrittenAsSerial(const DdlPair &pair) const
    {
        const NamedObjectPtr before = m_comparison.before.object(pair.object);
        const NamedObjectPtr after = m_comparison.after.object(pair.object);
        const NamedObjectPtr object = before ? before : after;
        return object && !(before && after) && object->kind == NamedObject::Kind::Sequence && pair.rows.isEmpty() &&
               m_changes.contains(object->owner) && std::ranges::none_of(pair.problems, &Row::diagnostic);
    }

    void index(const Rows &rows, ObjectId parent)
    {
        for (const Row &row : rows) {
            if (row.kind == Row::Kind::Message)
                m_problems[parent] << row;
            else if (row.object != 0)
                (row.kind == Row::Kind::Heading ? m_headings : m_rows).insert(row.object, &row);
            index(row.children, row.object);
        }
    }

    const Schema &schemaOf(int side) const { return side == beforeSide ? m_comparison.before : m_comparison.after; }

    DdlPair pairOf(ObjectId id)
    {
        DdlPair pair{
            .object = id, .title = titleOf(id), .rows = alignLines(sideOf(id, beforeSide), sideOf(id, afterSide))};
        const Row *first = m_rows.value(id);
        for (DdlRow &row : pair.rows) {
            DdlLine &line = row.sides[row.sides[afterSide].number > 0 ? afterSide : beforeSide];
            row.differs = row.differs && !isSameInOtherWords(line.object, id);
            const Row *change = m_rows.value(line.object, line.object == id ? m_headings.value(id) : nullptr);
            if (!row.differs || !change || !m_changes.contains(id))
                continue;
            line.link = change->link;
            first = first || change->kind == Row::Kind::Heading ? first : change;
            if (line.object != id)
                row.problems = m_problems.take(line.object);
        }
        pair.problems = m_problems.take(id);
        if (const Row *heading = m_headings.value(id); heading && (!first || wholeTableChanges(id)))
            first = heading;
        if (first && m_changes.contains(id)) {
            pair.link = first->link;
            pair.place = placeOf(*first);
        } else if (!pair.rows.isEmpty()) {
            pair.link = pair.rows.first().sides[afterSide].link;
        }
        if (!differs(pair))
            noteUnwrittenChanges(pair);
        return pair;
    }

    /// Two histories may spell a part differently, or list it elsewhere, and that is no difference.
    bool isSameInOtherWords(ObjectId part, ObjectId table) const
    {
        return m_comparison.isAcrossHistories() && part != table && !m_rows.contains(part);
    }

    bool wholeTableChanges(ObjectId id) const
    {
        return m_changes.contains(id) && wholeTableOf(*m_changes.value(id).first()) != nullptr;
    }

    /// A heading has no cell for it, but a row under it has.
    static QString placeOf(const Row &row)
    {
        if (row.kind != Row::Kind::Heading)
            return row.cells.value(sourceColumn).text;
        const auto same = std::ranges::find_if(row.children, [&](const Row &child) {
            return child.kind == Row::Kind::Item && child.link.selection == row.link.selection;
        });
        return same == row.children.end() ? QString() : placeOf(*same);
    }

    void noteUnwrittenChanges(DdlPair &pair) const
    {
        for (const Change *change : m_changes.value(pair.object)) {
            const QString text = Tr::tr("The DDL does not show this change: %1").arg(describe(*change).summary);
            pair.problems << Row{.cells = {Cell{.text = text, .symbol = Symbol::Note, .tone = Tone::Note}},
                                 .kind = Row::Kind::Message,
                                 .link = pair.link};
        }
    }

    DdlText sideOf(ObjectId id, int side) const
    {
        const Schema &schema = schemaOf(side);
        const ddl::Notation &notation = side == beforeSide ? m_comparison.beforeNotation : m_comparison.afterNotation;
        DdlText text;
        for (const DefinitionLine &line : linesOfDefinition(ddl::definitionOf(schema, id, notation), schema, id)) {
            const ObjectId owner = line.owner->id;
            text.keys << QString::number(owner) + u' ' + (isSameInOtherWords(owner, id) ? QString() : line.essence);
            text.lines << DdlLine{static_cast<int>(text.keys.size()), line.text, owner,
                                  Link{Selection::of(m_outlines[side]), line.owner->source}};
        }
        return text;
    }

    Cell titleOf(ObjectId id) const
    {
        const Schema &before = m_comparison.before;
        const Schema &after = m_comparison.after;
        if (before.table(id) || after.table(id))
            return titleOf(before.table(id), after.table(id));
        Cell title = titleOf(before.object(id), after.object(id));
        const NamedObjectPtr object = after.object(id) ? after.object(id) : before.object(id);
        const TablePtr owner = after.table(object->owner) ? after.table(object->owner) : before.table(object->owner);
        if (owner && owner->qualifiedName() != object->qualifiedName())
            title.text = Tr::tr("%1 on %2").arg(title.text, owner->qualifiedName());
        return title;
    }

    template <typename Pointer>
    Cell titleOf(const Pointer &before, const Pointer &after) const
    {
        const auto &subject = *(after ? after : before);
        Cell title{subject.qualifiedName(), Cell::Style::Strong, symbolOf(subject), nounOf(subject)};
        Verb verb = before ? (after ? Verb::Alter : Verb::Drop) : Verb::Add;
        if (verb == Verb::Alter && before->qualifiedName() != after->qualifiedName()) {
            verb = Verb::Rename;
            title.text = before->qualifiedName() + QStringLiteral(" → ") + after->qualifiedName();
        }
        if (!m_changes.contains(subject.id)) {
            title.note = Tr::tr("%1, reworded by another change").arg(title.note);
            return title;
        }
        title.symbol = symbolOf(verb);
        if (!m_comparison.isAcrossHistories())
            title.note = nounWithVerb(title.note, verb);
        return title;
    }

    const Comparison &m_comparison;
    const std::array<OutlinePtr, 2> &m_outlines;
    QHash<ObjectId, QList<const Change *>> m_changes;
    QHash<ObjectId, const Row *> m_headings;
    QHash<ObjectId, const Row *> m_rows;
    /// By the object that they are about. Each is taken when it has found its place.
    QMap<ObjectId, Rows> m_problems;
};

} // namespace

DdlPairs ddlPairs(const Comparison &comparison, const Rows &rows, const std::array<OutlinePtr, 2> &outlines)
{
    return DdlPairing(comparison, rows, outlines).pairs();
}

} // namespace migrascope
