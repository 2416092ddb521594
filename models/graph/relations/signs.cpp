#include "models/graph/relations/signs.h"

namespace migrascope::graph {

Ink inkOf(ChangeMark mark, Ink unmarked)
{
    switch (mark) {
    case ChangeMark::Added:
        return Ink::Added;
    case ChangeMark::Changed:
    case ChangeMark::Renamed:
        return Ink::Changed;
    case ChangeMark::Removed:
        return Ink::Removed;
    case ChangeMark::None:
        break;
    }
    return unmarked;
}

Figure signOf(ChangeMark mark, const QPointF &centre, double size, Colour colour)
{
    const auto line = [&](QList<QPointF> points, bool isCurved = false) {
        for (QPointF &point : points)
            point = centre + point * size / 2;
        return Stroke{.points = points, .pen = {colour, static_cast<float>(size / 5)}, .isCurved = isCurved};
    };
    const Stroke dash = line({{-1, 0}, {1, 0}});
    switch (mark) {
    case ChangeMark::Added:
        return {dash, line({{0, -1}, {0, 1}})};
    case ChangeMark::Changed:
        return {line({{-1.1, 0.25}, {-0.4, -1.4}, {0.4, 1.4}, {1.1, -0.25}}, true)};
    case ChangeMark::Renamed:
        return {dash, line({{0.2, -0.8}, {1, 0}, {0.2, 0.8}})};
    case ChangeMark::Removed:
        return {dash};
    case ChangeMark::None:
        break;
    }
    return {};
}

Figure badgeOf(ChangeMark mark, const QPointF &centre, double diameter)
{
    if (mark == ChangeMark::None)
        return {};
    const auto radius = static_cast<float>(diameter / 2);
    const QRectF disc(centre - QPointF(radius, radius), QSizeF(diameter, diameter));
    return Figure{Box{disc, radius, radius, {inkOf(mark, Ink::None)}}} +
           signOf(mark, centre, diameter / 2, {Ink::Card});
}

Figure crowsFoot(Multiplicity rows, const QPointF &port, double direction, Pen pen)
{
    constexpr double spread = 4.5;
    constexpr float ring = 3.25;
    pen.isDashed = false;
    const auto at = [&](double along, double across) { return port + QPointF(along * direction, across); };
    const auto bar = [&](double along) { return Stroke{{at(along, -spread), at(along, spread)}, pen}; };

    Figure figure;
    if (rows == Multiplicity::One || rows == Multiplicity::ZeroOrOne)
        figure << bar(6);
    else
        figure << Stroke{{at(0, -spread), at(9, 0), at(0, spread)}, pen};
    if (rows == Multiplicity::One || rows == Multiplicity::OneOrMany)
        figure << bar(10.5);
    else
        figure << Box{{at(13, 0) - QPointF(ring, ring), QSizeF(2 * ring, 2 * ring)}, ring, ring, {Ink::Canvas}, pen};
    return figure;
}

} // namespace migrascope::graph
