#include "models/graph/svg.h"

#include "models/graph/tracing.h"

#include <QLocale>
#include <QXmlStreamWriter>

#include <cmath>

namespace migrascope::graph {
namespace {

QString svgNumber(double value)
{
    return QString::number(std::round(value * 100) / 100, 'f', QLocale::FloatingPointShortest);
}

/// QXmlStreamWriter escapes markup, but XML has no way to write these characters at all.
QString withinXml(const QString &text)
{
    QList<uint> characters = text.toUcs4();
    std::u32string allowed;
    for (const uint character : std::as_const(characters)) {
        const bool isControl = character < 0x20 && character != '\n' && character != '\t';
        const bool isForbidden = isControl || character == 0xfffe || character == 0xffff;
        allowed += isForbidden ? U'\ufffd' : static_cast<char32_t>(character);
    }
    return QString::fromStdU32String(allowed);
}

struct SvgPath {
    QString data{};

    void moveTo(const QPointF &point) { add(u'M', point); }
    void lineTo(const QPointF &point) { add(u'L', point); }
    void cubicTo(const QPointF &first, const QPointF &second, const QPointF &end)
    {
        add(u'C', first);
        add(u' ', second);
        add(u' ', end);
    }
    void closeSubpath() { data += u'Z'; }
    void add(QChar command, const QPointF &point)
    {
        data += command + svgNumber(point.x()) + u',' + svgNumber(point.y());
    }
};

class SvgWriter {
public:
    SvgWriter(QByteArray *file, const Scheme &scheme) : m_xml(file), m_scheme(scheme) {}

    void write(const Diagram &diagram)
    {
        const QRectF page =
            diagram.bounds().adjusted(-pictureMargin, -pictureMargin, pictureMargin, pictureMargin).toAlignedRect();
        m_xml.setAutoFormatting(true);
        m_xml.setAutoFormattingIndent(1);
        m_xml.writeStartDocument();
        m_xml.writeStartElement("svg");
        m_xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
        set("width", page.width());
        set("height", page.height());
        const QStringList box{svgNumber(page.x()), svgNumber(page.y()), svgNumber(page.width()),
                              svgNumber(page.height())};
        m_xml.writeAttribute("viewBox", box.join(u' '));
        m_xml.writeAttribute("font-family", "sans-serif");
        m_xml.writeAttribute("stroke-linejoin", "round");
        writeTitle(diagram.title);
        write(Box{.area = page, .fill = {Ink::Canvas}});
        for (const Edge &edge : diagram.edges) {
            m_xml.writeStartElement("g");
            writeTitle(edge.toolTip);
            write(edge.line);
            write(edge.details);
            m_xml.writeEndElement();
        }
        for (const Node &node : diagram.nodes) {
            m_xml.writeStartElement("g");
            m_xml.writeAttribute(
                "transform",
                QStringLiteral("translate(%1,%2)").arg(svgNumber(node.area.x()), svgNumber(node.area.y())));
            writeTitle(node.toolTip.isEmpty() ? node.name : node.toolTip);
            write(node.figure);
            m_xml.writeEndElement();
        }
        m_xml.writeEndDocument();
    }

private:
    void write(const Figure &figure)
    {
        for (const Shape &shape : figure)
            std::visit([this](const auto &each) { this->write(each); }, shape);
    }

    void write(const Box &box) { writePath(box, box.outline); }
    void write(const Stroke &stroke) { writePath(stroke, stroke.pen); }

    void write(const Label &label)
    {
        const bool isRight = label.alignment == Qt::AlignRight;
        const bool isCentred = (label.alignment & Qt::AlignHCenter) != 0;
        m_xml.writeStartElement("text");
        set("x", label.area.x() + label.area.width() * (isRight ? 1 : isCentred ? 0.5 : 0));
        set("y", baselineOf(label));
        set("font-size", label.size);
        set("fill", label.colour);
        if (isRight || isCentred)
            m_xml.writeAttribute("text-anchor", isRight ? "end" : "middle");
        if (label.isBold)
            m_xml.writeAttribute("font-weight", "600");
        if (label.isCode)
            m_xml.writeAttribute("font-family", "monospace");
        if (label.isStruck)
            m_xml.writeAttribute("text-decoration", "line-through");
        if (label.text != label.text.simplified())
            m_xml.writeAttribute("xml:space", "preserve");
        m_xml.writeCharacters(withinXml(label.text));
        m_xml.writeEndElement();
    }

    template <typename Outline>
    void writePath(const Outline &outline, const Pen &pen)
    {
        SvgPath path;
        trace(path, outline);
        m_xml.writeEmptyElement("path");
        m_xml.writeAttribute("d", path.data);
        set("fill", outline.fill);
        if (pen.colour.ink == Ink::None)
            return;
        set("stroke", pen.colour);
        set("stroke-width", pen.width);
        if (pen.isDashed)
            m_xml.writeAttribute("stroke-dasharray", QString(svgNumber(dashLength) + u' ' + svgNumber(dashGap)));
        else
            m_xml.writeAttribute("stroke-linecap", "round");
    }

    void writeTitle(const QString &text)
    {
        if (!text.isEmpty())
            m_xml.writeTextElement("title", withinXml(text));
    }

    void set(const char *name, double value) { m_xml.writeAttribute(name, svgNumber(value)); }

    void set(const char *name, const Colour &colour)
    {
        m_xml.writeAttribute(name, colour.ink == Ink::None ? QStringLiteral("none")
                                                           : QString::asprintf("#%06x", m_scheme.rgbOf(colour)));
    }

    QXmlStreamWriter m_xml;
    Scheme m_scheme;
};

} // namespace

QByteArray svgOf(const Diagram &diagram, const Scheme &scheme)
{
    QByteArray file;
    SvgWriter(&file, scheme).write(diagram);
    return file;
}

} // namespace migrascope::graph
