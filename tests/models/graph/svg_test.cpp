#include "models/graph/svg.h"
#include "tests/support/test_registry.h"

#include <QXmlStreamReader>

using namespace migrascope;
using namespace migrascope::graph;

class SvgTest : public QObject {
    Q_OBJECT

    struct Element {
        QString name{};
        QXmlStreamAttributes attributes{};
        QString text{};
    };

    /// None if the file is not well-formed.
    static QList<Element> elementsOf(const QByteArray &svg)
    {
        QList<Element> elements;
        QXmlStreamReader reader(svg);
        while (!reader.atEnd()) {
            if (reader.readNext() != QXmlStreamReader::StartElement)
                continue;
            elements << Element{reader.name().toString(), reader.attributes()};
            if (elements.last().name == u"text" || elements.last().name == u"title")
                elements.last().text = reader.readElementText();
        }
        return reader.hasError() ? QList<Element>() : elements;
    }

    static Diagram diagramOf(const Shape &shape)
    {
        return {.nodes = {Node{.key = "a", .area = {100, 200, 80, 40}, .figure = {shape}}}};
    }

private slots:
    void keepsAnyNameAsText_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("read");
        const auto same = [](const char *tag, const QString &name) { QTest::newRow(tag) << name << name; };
        same("markup", "</text><script>alert(1)</script><!-- ]]> &amp;");
        same("quotes", "a\"b\" 'c' %1");
        same("lines", "one\ntwo\tthree");
        same("wide", QStringLiteral("注文 😀"));
        QTest::newRow("controls") << QString::fromLatin1("a\0b\x1b\r", 5) << QStringLiteral("a\ufffdb\ufffd\ufffd");
        QTest::newRow("no characters") << QString(QChar(0xd800)) + u'x' + QChar(0xffff)
                                       << QStringLiteral("\ufffdx\ufffd");
    }

    void keepsAnyNameAsText()
    {
        QFETCH(const QString, name);
        QFETCH(const QString, read);
        Diagram diagram = diagramOf(Label{.area = {0, 0, 80, 20}, .text = name});
        diagram.title = diagram.nodes[0].toolTip = name;
        diagram.edges << Edge{.line = {.points = {{100, 200}, {120, 220}}}, .toolTip = name};
        QStringList names;
        QStringList texts;
        for (const Element &element : elementsOf(svgOf(diagram))) {
            names << element.name;
            if (!element.text.isEmpty())
                texts << element.text;
        }
        QCOMPARE(names.join(u' '), u"svg title path g title path g title text");
        QCOMPARE(texts, QStringList(4, read));
    }

    void framesTheDiagramInTheSchemesColours()
    {
        const Diagram diagram = diagramOf(Box{.area = {0, 0, 80, 40}, .fill = {Ink::Added}});
        const QList<Element> light = elementsOf(svgOf(diagram));
        QCOMPARE(light.first().attributes.value("viewBox"), u"76 176 128 88");
        QCOMPARE(light.at(2).attributes.value("transform"), u"translate(100,200)");
        QCOMPARE(light.last().attributes.value("fill"), u"#17803a");
        QCOMPARE(elementsOf(svgOf(diagram, Scheme::dark())).last().attributes.value("fill"), u"#5cc97a");
    }

    void roundsCornersNoMoreThanTheirSidesAllow()
    {
        const Stroke stroke{.points = {{0, 0}, {20, 0}, {20, 0}, {40, 0}, {40, 4}}, .cornerRadius = 8};
        QCOMPARE(elementsOf(svgOf(diagramOf(stroke))).last().attributes.value("d"),
                 u"M0,0L20,0L20,0L38,0C39.1,0 40,0.9 40,2L40,4");
    }

    void mixesAWeakColourWithTheCard()
    {
        const Scheme scheme(0xffffff, 0x000000, 0x0000ff);
        QCOMPARE(scheme.rgbOf({Ink::Accent}), 0x0000ffU);
        QCOMPARE(scheme.rgbOf({Ink::Accent, 0.2F}), 0xccccffU);
        QCOMPARE(scheme.faded(1).rgbOf({Ink::Text}), scheme.rgbOf({Ink::Canvas}));
    }
};

MIGRASCOPE_TEST(SvgTest)
#include "svg_test.moc"
