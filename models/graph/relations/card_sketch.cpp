#include "models/graph/relations/card_figure.h"
#include "models/graph/relations/signs.h"

namespace migrascope::graph {
namespace {

/// Breaks the label's text after `_`, `.` and spaces, and before capitals, into lines as wide as its area.
QStringList wrappedName(Label label)
{
    const QString name = label.text;
    QStringList lines{QString()};
    qsizetype start = 0;
    for (qsizetype end = 1; end <= name.size(); ++end) {
        const QChar last = name.at(end - 1);
        if (end < name.size() && !QStringView(u"_.- ").contains(last) && !(last.isLower() && name.at(end).isUpper()))
            continue;
        const QString word = name.sliced(start, end - start);
        start = end;
        label.text = lines.last() + word;
        if (!lines.last().isEmpty() && widthOf(label) > label.area.width())
            lines << word;
        else
            lines.last() = label.text;
    }
    return lines;
}

/// The name as large as it fits.
Figure largeName(const TableCard &card, const QRectF &area)
{
    constexpr double lineSpacing = 1.2;
    Label label{.area = area,
                .colour = {card.isAbsent() ? Ink::Quiet : Ink::Text},
                .alignment = Qt::AlignHCenter,
                .isBold = true,
                .isStruck = card.mark == ChangeMark::Removed};
    const auto isNarrowEnough = [&](const QString &line) {
        Label each = label;
        each.text = line;
        return widthOf(each) <= area.width();
    };
    QStringList lines;
    qsizetype most = 0;
    for (const float size : {32.F, 28.F, 24.F, 20.F}) {
        label.size = size;
        label.text = card.name;
        lines = wrappedName(label);
        most = static_cast<qsizetype>(area.height() / (size * lineSpacing));
        if (lines.size() <= most && std::ranges::all_of(lines, isNarrowEnough))
            break;
    }
    if (lines.size() > most)
        lines = lines.first(most - 1) << lines.sliced(most - 1).join(QString());

    Figure figure;
    label.area.setHeight(label.size * lineSpacing);
    label.area.moveTop(area.center().y() - label.area.height() * static_cast<double>(lines.size()) / 2);
    for (const QString &line : std::as_const(lines)) {
        label.text = line;
        figure << fitted(label);
        label.area.translate(0, label.area.height());
    }
    return figure;
}

} // namespace

Figure sketchOf(const TableCard &card, const QSizeF &size)
{
    const bool isMarked = card.mark != ChangeMark::None;
    const Ink ink = inkOf(card.mark, Ink::Line);
    const Box box{{{}, size},
                  cardRadius,
                  cardRadius,
                  isMarked ? Colour{ink, 0.2F} : Colour{Ink::Card},
                  {{ink, isMarked ? 1 : 0.75F}, isMarked ? 4.F : 2.F, card.isAbsent()}};
    return Figure{box} + largeName(card, box.area.adjusted(6, 4, -6, -4)) +
           badgeOf(card.mark, {size.width() - 4, 4}, 32);
}

} // namespace migrascope::graph
