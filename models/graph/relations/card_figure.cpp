#include "models/graph/relations/card_figure.h"

#include "models/graph/relations/relation_wording.h"
#include "models/graph/relations/signs.h"
#include "models/source/tr.h"

#include <cmath>
#include <numeric>

namespace migrascope::graph {
namespace {

constexpr double cardPadding = 10;
constexpr double nameInset = 31;
constexpr double signRoom = 20;
constexpr double betweenTexts = 12;

Label titleOf(const TableCard &card)
{
    return {.text = card.name,
            .colour = {card.isAbsent() ? Ink::Quiet : Ink::Text},
            .size = 13,
            .isBold = true,
            .isStruck = card.mark == ChangeMark::Removed};
}

/// A nested field whose container has a row is indented, and goes by the end of its path.
struct Nesting {
    double indent = 0;
    QString path{};

    QString shortened(const QString &name) const
    {
        if (path.isEmpty() || !name.startsWith(path) || name == path)
            return name;
        return name.at(path.size()) == u'.' ? name.sliced(path.size() + 1) : QStringLiteral("[ ]");
    }
};

/// For each of the fields that are shown.
QList<Nesting> nestingsOf(const TableCard &card, const QList<int> &shown)
{
    constexpr double step = 11;
    constexpr double deepest = 6 * step;
    QList<Nesting> nestings;
    QList<ObjectId> open;
    for (const int index : shown) {
        const CardField &field = card.fields.at(index);
        open.resize(field.container ? open.lastIndexOf(field.container->id) + 1 : 0);
        nestings << Nesting{std::min(step * static_cast<double>(open.size()), deepest),
                            open.isEmpty() ? QString() : field.container->name};
        open << field.column->id;
    }
    return nestings;
}

Label typeOf(const CardField &field)
{
    return {.text = briefTypeOf(*field.column), .colour = {Ink::Quiet}, .size = 11, .alignment = Qt::AlignRight};
}

/// Puts the earlier text before the label's own, if it is another and fits into `spare`.
void prependEarlier(Label &label, const QString &earlier, double &spare)
{
    Label both = label;
    both.text = earlier + QStringLiteral(" → ") + label.text;
    const double extra = widthOf(both) - widthOf(label);
    if (earlier == label.text || extra > spare)
        return;
    spare -= extra;
    label = both;
}

std::pair<Label, Label> textsOf(const CardField &field, const Nesting &nesting, double room)
{
    const bool isGhost = field.mark == ChangeMark::Removed;
    Label name{.text = nesting.shortened(field.column->name),
               .colour = {isGhost ? Ink::Quiet : Ink::Text},
               .isStruck = isGhost};
    Label type = typeOf(field);
    if (field.earlier) {
        double spare = room - widthOf(name) - widthOf(type);
        prependEarlier(name, nesting.shortened(field.earlier->name), spare);
        prependEarlier(type, briefTypeOf(*field.earlier), spare);
        if (briefTypeOf(*field.earlier) != briefTypeOf(*field.column))
            type.colour = {Ink::Changed};
    }
    return {name, type};
}

/// The end of a nested field's path says more than its start.
Label fittedPath(Label label)
{
    for (qsizetype dot = label.text.indexOf(u'.'); dot >= 0 && widthOf(label) > label.area.width() + 1;
         dot = label.text.indexOf(u'.'))
        label.text = u'…' + label.text.sliced(dot + 1);
    return fitted(label);
}

void addKeyMarks(Figure &figure, const CardField &field, const QRectF &row)
{
    QStringList marks = field.roles.abbreviations().mid(0, 2);
    const bool isLost = marks.isEmpty();
    if (isLost)
        marks = field.earlierRoles.abbreviations().mid(0, 2);
    const double height = marks.size() > 1 ? 9 : row.height();
    double top = row.center().y() - height * static_cast<double>(marks.size()) / 2;
    for (const QString &mark : std::as_const(marks)) {
        const bool isQuiet = isLost || field.mark == ChangeMark::Removed || mark == u"UK";
        const Ink ink = mark == u"PK" ? Ink::Key : Ink::Accent;
        figure << Label{.area = {cardPadding, top, nameInset - cardPadding - 2, height},
                        .text = mark,
                        .colour = {isQuiet ? Ink::Quiet : ink},
                        .size = marks.size() > 1 ? 8.F : 9.F,
                        .isBold = true,
                        .isStruck = isLost};
        top += height;
    }
}

void addRow(Figure &figure, const CardField &field, const Nesting &nesting, const QRectF &row, bool isMarked)
{
    double right = row.right() - cardPadding;
    if (isMarked) {
        const Ink ink = inkOf(field.mark, Ink::None);
        figure << Box{.area = row.adjusted(1, 0, -1, 0), .fill = {ink, 0.14F}}
               << signOf(field.mark, {right - 3, row.center().y()}, 7.5, {ink});
        right -= signRoom - 5;
    }
    addKeyMarks(figure, field, row);

    const double room = right - nameInset - nesting.indent - betweenTexts;
    auto [name, type] = textsOf(field, nesting, room);
    const double typeWidth = std::min(widthOf(type), std::max(room - widthOf(name), room * 0.35));
    type.area = {right - typeWidth, row.top(), typeWidth, row.height()};
    name.area = {nameInset + nesting.indent, row.top(), room - typeWidth, row.height()};
    figure << fittedPath(name) << fitted(type);
}

void addHead(Figure &figure, const TableCard &card, double width)
{
    const bool isMarked = card.mark != ChangeMark::None;
    const Ink ink = inkOf(card.mark, Ink::Band);
    figure << Box{{0, 0, width, cardHeadHeight}, cardRadius, 0, {ink, isMarked ? 0.2F : 1}}
           << badgeOf(card.mark, {width - cardPadding - 6, cardHeadHeight / 2}, 16);

    Label title = titleOf(card);
    title.area = {cardPadding, 0, width - 2 * cardPadding - (isMarked ? signRoom : 0), cardHeadHeight};
    if (const QString caption = captionOf(card); !caption.isEmpty()) {
        figure << fitted({title.area.adjusted(0, 19, 0, -2), caption, {Ink::Quiet}, 9.5});
        title.area.adjust(0, 2, 0, -13);
    }
    figure << fitted(title);
}

QString noteOf(const TableCard &card, const CardRows &rows)
{
    if (!card.table)
        return Tr::tr("Not in the schema");
    if (card.fields.isEmpty())
        return card.table->hasUnknownColumns ? Tr::tr("Columns not known") : Tr::tr("No columns");
    int changed = 0;
    for (int i = 0; card.earlier && i < card.fields.size(); ++i)
        changed += card.fields.at(i).mark != ChangeMark::None && !rows.shown.contains(i) ? 1 : 0;
    const QString more = Tr::tr("%n more column(s)", nullptr, static_cast<int>(card.fields.size() - rows.shown.size()));
    return changed == 0 ? more : Tr::tr("%1, %2 changed").arg(more).arg(changed);
}

} // namespace

double widthFor(const TableCard &card)
{
    constexpr double narrowest = 168;
    constexpr double widest = 312;
    constexpr double grid = 8;
    double width = widthOf(titleOf(card)) + 2 * cardPadding + signRoom;
    QList<int> all(card.fields.size());
    std::iota(all.begin(), all.end(), 0);
    const QList<Nesting> nestings = nestingsOf(card, all);
    for (const int index : std::as_const(all)) {
        const CardField &field = card.fields.at(index);
        // A long table shows its keys without their containers.
        const Nesting nesting = all.size() > usualCardRows && field.roles.isForeign ? Nesting() : nestings.at(index);
        const double around = nameInset + nesting.indent + betweenTexts + cardPadding + signRoom - 5;
        const auto [name, type] = textsOf(field, nesting, widest - around);
        width = std::max(width, widthOf(name) + widthOf(type) + around);
    }
    return std::clamp(std::ceil(width / grid) * grid, narrowest, widest);
}

Figure figureOf(const TableCard &card, const CardRows &rows, double width)
{
    const QSizeF size(width, heightFor(rows.count()));
    Figure figure{Box{{{}, size}, cardRadius, cardRadius, {card.isAbsent() ? Ink::Canvas : Ink::Card}}};
    addHead(figure, card, width);
    QRectF row(0, cardHeadHeight, width, cardRowHeight);
    const QList<Nesting> nestings = nestingsOf(card, rows.shown);
    for (qsizetype i = 0; i < rows.shown.size(); ++i) {
        const CardField &field = card.fields.at(rows.shown.at(i));
        addRow(figure, field, nestings.at(i), row, card.earlier && field.mark != ChangeMark::None);
        row.translate(0, cardRowHeight);
    }
    if (rows.hasNote) {
        const QRectF area = row.adjusted(cardPadding, 0, -cardPadding, 0);
        figure << fitted({area, noteOf(card, rows), {Ink::Quiet}, 11, Qt::AlignHCenter});
    }
    const Pen outline{{inkOf(card.mark, card.table ? Ink::Border : Ink::Line)},
                      card.mark == ChangeMark::None ? 1 : 1.5F,
                      card.isAbsent()};
    return figure << Box{{{}, size}, cardRadius, cardRadius, {}, outline};
}

} // namespace migrascope::graph
