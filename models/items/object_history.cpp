#include "models/items/object_history.h"

#include "models/items/captions.h"
#include "models/items/object_touches.h"
#include "models/items/schema_parts.h"
#include "models/items/text_difference.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope {

namespace {

constexpr qsizetype longestStepComment = 2000;

/// The line comments of SQL, YAML or TOML that stand right above a step, as one paragraph.
QString commentAboveStep(const Span &step)
{
    if (!step.isValid())
        return {};
    static const QRegularExpression comment(R"(^\s*(?:--|#)[-#=*\s]*(.*?)[-#=*\s]*$)");
    static const QRegularExpression indent(R"(^[-\s]*$)");
    const qsizetype from = std::max<qsizetype>(step.begin - longestStepComment, 0);
    QStringList above = QString::fromUtf8(step.file->text().mid(from, step.begin - from)).split(u'\n');
    if (!indent.match(above.takeLast()).hasMatch())
        return {};
    QStringList lines;
    // The first line may have been cut.
    while (above.size() > (from > 0 ? 1 : 0)) {
        const QRegularExpressionMatch match = comment.match(above.takeLast());
        if (!match.hasMatch())
            break;
        lines.prepend(match.captured(1));
    }
    return lines.join(u' ').simplified();
}

/// A table that is added or dropped speaks for the part that is asked about.
ChangeDescription describeTouch(const ObjectTouch &touch)
{
    ChangeDescription change = describe(*touch.change);
    const Table *table = wholeTableOf(*touch.change);
    if (!table)
        return change;
    QString &side = change.verb == Verb::Add ? change.after : change.before;
    if (side.isEmpty())
        side = table->columnNames().join(u", ");
    forEachPart(*table, [&](const auto &part) {
        if (part.id != touch.object.id)
            return;
        side = detailsOf(part);
        change.id = part.id;
        change.name = part.name;
        change.noun = nounOf(part);
        change.source = part.source;
    });
    return change;
}

Row touchRow(const OutlinePtr &outline, const ObjectTouch &touch)
{
    const ChangeDescription change = describeTouch(touch);
    Cell before{.text = change.before, .style = Cell::Style::Code};
    Cell after{.text = change.after, .style = Cell::Style::Code};
    before.tone = change.verb == Verb::Add ? Tone::Neutral : Tone::Removed;
    after.tone = change.verb == Verb::Drop ? Tone::Neutral : Tone::Good;
    if (change.verb == Verb::Alter || change.verb == Verb::Rename)
        markDifferences(before, after);
    const bool isItself = change.id == touch.object.id;
    const Cell what{isItself ? wordFor(change.verb) : change.name, Cell::Style::Plain, symbolOf(change.verb),
                    isItself || change.noun == nounOf(Column()) ? QString() : change.noun};
    const Span &step = outline->migration(touch.place.migration).up.steps[touch.place.step].span;
    return {.cells = {what, before, after},
            .link = {Selection::of(outline, touch.place), startsIn(change.source, step) ? change.source : step},
            .object = change.id,
            .meaning = isItself ? QString() : wordFor(change.verb)};
}

Row historyHeading(const Selection &selection, const Link &link)
{
    const bool isLater = link.selection.first > selection.to();
    return {.cells = {Cell{labelOf(*link.selection.migration()), Cell::Style::Link, Symbol::None,
                           isLater ? Tr::tr("later") : QString()}},
            .kind = Row::Kind::Heading,
            .link = link};
}

} // namespace

ObjectState objectAt(const Selection &selection, ObjectId id)
{
    const Outline &outline = *selection.outline;
    const ObjectAddress address = ObjectAddress::of(outline, id);
    ObjectState state;
    const auto readFrom = [&](const Schema &schema, ObjectState::Presence presence) {
        return address.visitIn(schema, [&]<typename Part>(const Part &part, const Table *whole) {
            state = {presence, part.name, nounOf(part), detailsOf(part)};
            if constexpr (requires { part.space; })
                state.name = part.qualifiedName();
            else if (std::is_same_v<Part, Column> || part.name.isEmpty())
                state.name = whole->qualifiedName() + (part.name.isEmpty() ? QString() : u'.' + part.name);
        });
    };
    if (readFrom(selection.after(), ObjectState::Presence::Present))
        return state;
    for (const Lineage::Event &event : outline.lineage().of(id)) {
        const Migration &migration = outline.migration(event.migration);
        if (event.migration <= selection.to())
            readFrom(migration.before, ObjectState::Presence::Gone);
        else if (state.presence == ObjectState::Presence::Unknown)
            readFrom(migration.after(), ObjectState::Presence::NotYet);
    }
    // One that lives within one migration is in no schema that is kept.
    if (state.presence == ObjectState::Presence::Unknown) {
        for (const ObjectTouch &touch : touchesOf(outline, id)) {
            const bool isPast = touch.place.migration <= selection.to();
            if (const ChangeDescription change = describeTouch(touch); change.id == id)
                state = {isPast ? ObjectState::Presence::Gone : ObjectState::Presence::NotYet, change.name,
                         change.noun};
        }
    }
    return state;
}

QList<int> migrationsTouching(const Outline &outline, ObjectId id)
{
    QList<int> migrations;
    for (const ObjectTouch &touch : touchesOf(outline, id)) {
        if (migrations.isEmpty() || migrations.last() != touch.place.migration)
            migrations << touch.place.migration;
    }
    return migrations;
}

QStringList objectHistoryHeaders()
{
    return {Tr::tr("History"), Tr::tr("Before"), Tr::tr("After")};
}

Rows objectHistoryRows(const Selection &selection, ObjectId id)
{
    Rows rows;
    Place previous;
    for (const ObjectTouch &touch : touchesOf(*selection.outline, id)) {
        const Row row = touchRow(selection.outline, touch);
        if (touch.place.migration != previous.migration)
            rows << historyHeading(selection, row.link);
        if (std::exchange(previous, touch.place) != touch.place) {
            const Step &step = *row.link.selection.selectedStep();
            if (const QString comment = commentAboveStep(step.span); !comment.isEmpty())
                rows.last().children << Row{
                    .cells = {Cell{comment, Cell::Style::Muted}}, .kind = Row::Kind::Message, .link = row.link};
        }
        rows.last().children << row;
    }
    return rows;
}

} // namespace migrascope
