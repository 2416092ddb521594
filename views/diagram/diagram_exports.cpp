#include "views/diagram/diagram_exports.h"

#include "models/graph/svg.h"
#include "models/graph/tracing.h"
#include "models/source/tr.h"
#include "views/diagram/diagram_painter.h"
#include "views/diagram/figure_painter.h"
#include "views/diagram/lettering.h"
#include "views/theme/colors.h"

#include <QApplication>
#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>

#include <cmath>

namespace migrascope {
namespace {

using PictureFile = tl::expected<QByteArray, QString>;

/// Made on the GUI thread, which alone may ask for the application's fonts.
struct Picture {
    graph::DiagramPtr diagram{};
    QFont plain = QApplication::font();
    QFont code = codeFont();

    QRectF page() const
    {
        constexpr double margin = graph::pictureMargin;
        return diagram->bounds().adjusted(-margin, -margin, margin, margin).toAlignedRect();
    }

    void paint(QPainter &painter, double scale, FigurePainter::Medium medium) const
    {
        const QRectF area = page();
        const graph::Scheme scheme = graph::Scheme::light();
        painter.fillRect(painter.viewport(), colorOf({graph::Ink::Canvas}, scheme));
        painter.scale(scale, scale);
        painter.translate(-area.topLeft());
        Lettering lettering(plain, code);
        FigurePainter figures(painter, lettering, scheme, medium);
        const bool isReadable = medium == FigurePainter::Medium::Vectors || scale >= leastFigureZoom;
        for (const graph::Edge &edge : diagram->edges) {
            figures.draw(edge.line);
            if (isReadable)
                figures.draw(edge.details);
        }
        for (const graph::Node &node : diagram->nodes)
            figures.draw(isReadable || node.sketch.isEmpty() ? node.figure : node.sketch, node.area.topLeft());
    }
};

PictureFile pngOf(const Picture &picture)
{
    // Twice the size is sharp on any screen. The limits keep the image within 160 MB, and within what viewers open.
    constexpr double longestSide = 16'000;
    constexpr double mostPixels = 40e6;
    const QSizeF size = picture.page().size();
    const double scale = std::min({2.0, longestSide / std::max(size.width(), size.height()),
                                   std::sqrt(mostPixels / (size.width() * size.height()))});
    QImage image(std::max(1, qFloor(size.width() * scale)), std::max(1, qFloor(size.height() * scale)),
                 QImage::Format_RGB32);
    if (image.isNull())
        return tl::unexpected(Tr::tr("There is not enough memory for the image."));
    QPainter painter(&image);
    picture.paint(painter, scale, FigurePainter::Medium::Pixels);
    painter.end();
    QBuffer file;
    if (!file.open(QIODevice::WriteOnly) || !image.save(&file, "PNG"))
        return tl::unexpected(Tr::tr("The image could not be encoded."));
    return file.data();
}

PictureFile pdfOf(const Picture &picture)
{
    // In points: 200 inches is the largest page that every reader shows.
    constexpr double longestSide = 14'400;
    constexpr double pointsPerPixel = 0.75;
    const QSizeF size = picture.page().size();
    const double scale = std::min(pointsPerPixel, longestSide / std::max(size.width(), size.height()));
    QBuffer file;
    QPdfWriter writer(&file);
    writer.setTitle(picture.diagram->title);
    writer.setCreator(QStringLiteral("Migrascope"));
    writer.setResolution(72);
    writer.setPageSize(QPageSize((size * scale).expandedTo({3, 3}), QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter;
    if (!file.open(QIODevice::WriteOnly) || !painter.begin(&writer))
        return tl::unexpected(Tr::tr("The PDF could not be made."));
    picture.paint(painter, scale, FigurePainter::Medium::Vectors);
    painter.end();
    return file.data();
}

} // namespace

Exports pictureExports(const graph::DiagramPtr &diagram, const QString &baseName)
{
    if (!diagram || diagram->nodes.isEmpty())
        return {};
    const Picture picture{diagram};
    return {{Tr::tr("SVG picture"), baseName + ".svg", [diagram] { return PictureFile(graph::svgOf(*diagram)); }},
            {Tr::tr("PNG image"), baseName + ".png", [picture] { return pngOf(picture); }},
            {Tr::tr("PDF document"), baseName + ".pdf", [picture] { return pdfOf(picture); }}};
}

} // namespace migrascope
