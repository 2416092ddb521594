#include "views/diagram/diagram_painter.h"

#include "views/diagram/diagram_index.h"
#include "views/diagram/figure_painter.h"
#include "views/diagram/line_mask.h"
#include "views/theme/colors.h"

#include <QPainter>

#include <cmath>
#include <span>

namespace migrascope {
namespace {

using graph::Ink;

constexpr double fading = 0.68;

/// Pixels of line that a frame has time for: at their true width, and as smooth hairlines.
constexpr double mostTrueLine = 50'000;
constexpr double mostSmoothLine = 350'000;

/// An edge with the pieces of it that can be seen.
struct SeenEdge {
    int index = 0;
    qsizetype firstPiece = 0;
    int pieceCount = 0;
    double pixels = 0;
    /// Only then does smoothing help.
    bool isSlanted = false;
};

class DiagramFrame {
public:
    DiagramFrame(QPainter &painter, Lettering &lettering, const QRectF &visible, const DiagramIndex &index,
                 const Emphasis &emphasis, const graph::Scheme &scheme)
        : m_painter(painter),
          m_index(index),
          m_diagram(*index.diagram()),
          m_emphasis(emphasis),
          m_scheme(scheme),
          m_faded(scheme.faded(fading)),
          m_figures(painter, lettering, scheme, FigurePainter::Medium::Pixels),
          m_zoom(painter.transform().m11())
    {
        // Ends, labels and rings reach beyond their lines and nodes.
        const double reach = 30 + 8 / m_zoom;
        m_visible = visible.adjusted(-reach, -reach, reach, reach);
    }

    void paint()
    {
        std::vector<SeenEdge> faded;
        std::vector<SeenEdge> plain;
        std::vector<SeenEdge> marked;
        for (int index = 0; index < m_diagram.edges.size(); ++index) {
            const graph::Edge &edge = m_diagram.edges.at(index);
            if (const SeenEdge seen = look(index); seen.pieceCount > 0)
                (isMarked(index) ? marked : isLit(edge.from) && isLit(edge.to) ? plain : faded).push_back(seen);
        }
        const double crowd = pixelsOf(faded) + pixelsOf(plain);
        paintEdges(faded, m_faded, crowd, false);
        paintEdges(plain, m_scheme, faded.empty() ? crowd : pixelsOf(plain) * 2, false);
        paintEdges(marked, m_scheme, pixelsOf(marked) * 2, true);
        paintNodes();
        paintRings();
    }

private:
    static double pixelsOf(const std::vector<SeenEdge> &edges)
    {
        double pixels = 0;
        for (const SeenEdge &edge : edges)
            pixels += edge.pixels;
        return pixels;
    }

    bool isLit(int node) const { return m_emphasis.isLit.empty() || m_emphasis.isLit[node]; }

    bool isMarked(int index) const
    {
        const graph::Edge &edge = m_diagram.edges.at(index);
        const int node = m_emphasis.hovered >= 0 ? m_emphasis.hovered : m_emphasis.selected;
        return index == m_emphasis.hoveredEdge || edge.from == node || edge.to == node;
    }

    SeenEdge look(int index)
    {
        SeenEdge seen{index, m_pieces.size()};
        const DiagramIndex::Course &course = m_index.courses()[index];
        if (!course.bounds.intersects(m_visible))
            return seen;
        for (qsizetype end = 1; end < course.points.size(); ++end) {
            if (const auto piece = clipped({course.points.at(end - 1), course.points.at(end)}, m_visible)) {
                m_pieces << *piece;
                ++seen.pieceCount;
                seen.isSlanted = seen.isSlanted || (piece->dx() != 0 && piece->dy() != 0);
                seen.pixels += std::max(std::abs(piece->dx()), std::abs(piece->dy())) * m_zoom;
            }
        }
        return seen;
    }

    void paintEdges(const std::vector<SeenEdge> &edges, graph::Scheme scheme, double pixels, bool areMarked)
    {
        const bool hasDetail = m_zoom >= leastFigureZoom;
        if (areMarked)
            scheme = scheme.replacing(Ink::Line, Ink::Accent);
        else if (!hasDetail || pixels > mostSmoothLine)
            // A hairline is wider than its edge would be from so far, and a crowd of them would drown the nodes.
            scheme = scheme.faded(std::clamp(0.6 * pixels / mostSmoothLine, 0.2, 0.6));
        m_figures.setScheme(scheme);
        if (pixels <= mostTrueLine && (m_zoom >= leastSketchZoom || areMarked)) {
            for (const SeenEdge &seen : edges) {
                graph::Stroke line = m_diagram.edges.at(seen.index).line;
                if (areMarked)
                    line.pen.width = std::max(line.pen.width + 0.5F, static_cast<float>(1.5 / m_zoom));
                line.pen.isDashed = line.pen.isDashed && m_zoom >= leastSketchZoom;
                m_figures.draw(line);
            }
        } else if (pixelsOf(edges) <= mostSmoothLine) {
            paintHairlines(edges, scheme, pixels <= mostSmoothLine);
        } else {
            paintHairlines(paintPlainAtOnce(edges, scheme), scheme, false);
        }
        for (const SeenEdge &seen : edges) {
            if (hasDetail && showsDetails(m_diagram.edges.at(seen.index), pixels))
                m_figures.draw(m_diagram.edges.at(seen.index).details);
        }
        m_figures.setScheme(m_scheme);
    }

    /// In a crowd, most edges only pass through, and their ends are out of sight.
    bool showsDetails(const graph::Edge &edge, double pixels) const
    {
        return pixels <= mostTrueLine || m_visible.contains(edge.line.points.first()) ||
               m_visible.contains(edge.line.points.last());
    }

    /// Gives the edges that are left.
    std::vector<SeenEdge> paintPlainAtOnce(const std::vector<SeenEdge> &edges, const graph::Scheme &scheme)
    {
        LineMask mask(m_painter);
        std::vector<SeenEdge> others;
        for (const SeenEdge &seen : edges) {
            const graph::Pen &pen = m_diagram.edges.at(seen.index).line.pen;
            if (seen.isSlanted || pen.isDashed || pen.colour.ink != Ink::Line) {
                others.push_back(seen);
                continue;
            }
            for (const QLineF &piece : std::span(&m_pieces.at(seen.firstPiece), seen.pieceCount))
                mask.add(piece);
        }
        if (others.size() < edges.size())
            mask.paint(colorOf({Ink::Line}, scheme));
        return others;
    }

    void paintHairlines(const std::vector<SeenEdge> &edges, const graph::Scheme &scheme, bool areSmooth)
    {
        for (const SeenEdge &seen : edges) {
            const graph::Pen &pen = m_diagram.edges.at(seen.index).line.pen;
            if (pen.colour.ink == Ink::None)
                continue;
            const QColor color = colorOf(pen.colour, scheme);
            const Qt::PenStyle style = pen.isDashed ? Qt::DashLine : Qt::SolidLine;
            if (const QPen &last = m_painter.pen(); last.color() != color || last.style() != style || last.width() != 0)
                m_painter.setPen(QPen(color, 0, style));
            if (const bool isSmooth = areSmooth && seen.isSlanted;
                m_painter.testRenderHint(QPainter::Antialiasing) != isSmooth)
                m_painter.setRenderHint(QPainter::Antialiasing, isSmooth);
            m_painter.drawLines(&m_pieces.at(seen.firstPiece), seen.pieceCount);
        }
        m_painter.setRenderHint(QPainter::Antialiasing);
    }

    void paintNodes()
    {
        for (int index = 0; index < m_diagram.nodes.size(); ++index) {
            const graph::Node &node = m_diagram.nodes.at(index);
            if (!node.area.intersects(m_visible))
                continue;
            const bool isFull = isLit(index) || index == m_emphasis.hovered || index == m_emphasis.selected;
            const graph::Scheme &scheme = isFull ? m_scheme : m_faded;
            m_figures.setScheme(scheme);
            if (m_zoom >= leastFigureZoom)
                m_figures.draw(node.figure, node.area.topLeft());
            else if (m_zoom >= leastSketchZoom && !node.sketch.isEmpty())
                m_figures.draw(node.sketch, node.area.topLeft());
            else
                paintDot(node, scheme);
        }
        m_figures.setScheme(m_scheme);
    }

    void paintDot(const graph::Node &node, const graph::Scheme &scheme)
    {
        QRectF dot({}, node.area.size().expandedTo(QSizeF(2, 2) / m_zoom));
        dot.moveCenter(node.area.center());
        m_painter.setRenderHint(QPainter::Antialiasing, false);
        // A border's colour is too faint to stand alone among lines.
        const bool isPlain = node.mark.ink == Ink::Border;
        m_painter.fillRect(dot, colorOf(isPlain ? graph::Colour{Ink::Line} : node.mark, scheme));
        constexpr double leastHollow = 9;
        if (const double pixel = 1 / m_zoom; isPlain && std::min(dot.width(), dot.height()) >= leastHollow * pixel)
            m_painter.fillRect(dot.adjusted(pixel, pixel, -pixel, -pixel), colorOf({Ink::Line, 0.6F}, scheme));
    }

    void paintRings()
    {
        m_painter.setRenderHint(QPainter::Antialiasing);
        for (const int match : m_emphasis.matches)
            paintRing(match, {Ink::Key, 0.75}, m_emphasis.matches.size() > 100 ? 1 : 2);
        for (int index = 0; index < m_diagram.edges.size(); ++index) {
            const graph::Edge &edge = m_diagram.edges.at(index);
            if (index == m_emphasis.hoveredEdge || edge.from == m_emphasis.hovered || edge.to == m_emphasis.hovered) {
                paintRing(edge.from, {Ink::Accent, 0.55}, 1);
                paintRing(edge.to, {Ink::Accent, 0.55}, 1);
            }
        }
        paintRing(m_emphasis.hovered, {Ink::Accent}, 1);
        paintRing(m_emphasis.selected, {Ink::Accent}, 2);
    }

    void paintRing(int index, const graph::Colour &colour, double pixels)
    {
        if (index < 0 || !m_diagram.nodes.at(index).area.intersects(m_visible))
            return;
        const graph::Node &node = m_diagram.nodes.at(index);
        const auto *body = node.figure.isEmpty() ? nullptr : std::get_if<graph::Box>(&node.figure.first());
        const double gap = (pixels + (m_zoom >= leastFigureZoom ? 2 : 1)) / m_zoom;
        const auto radius = static_cast<float>(m_zoom < leastSketchZoom ? 0 : (body ? body->topRadius : 0) + gap);
        m_figures.draw(graph::Box{.area = node.area.adjusted(-gap, -gap, gap, gap),
                                  .topRadius = radius,
                                  .bottomRadius = radius,
                                  .outline = {colour, static_cast<float>(pixels / m_zoom)}});
    }

    QPainter &m_painter;
    const DiagramIndex &m_index;
    const graph::Diagram &m_diagram;
    const Emphasis &m_emphasis;
    const graph::Scheme &m_scheme;
    graph::Scheme m_faded;
    FigurePainter m_figures;
    double m_zoom;
    QRectF m_visible;
    QList<QLineF> m_pieces;
};

} // namespace

DiagramPainter::DiagramPainter(const QFont &font) : m_lettering(font, codeFont()) {}

void DiagramPainter::paint(QPainter &painter, const QRectF &visible, const DiagramIndex &index,
                           const Emphasis &emphasis, const graph::Scheme &scheme)
{
    painter.save();
    DiagramFrame(painter, m_lettering, visible, index, emphasis, scheme).paint();
    painter.restore();
}

} // namespace migrascope
