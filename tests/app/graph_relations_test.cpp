#include "tests/app/cli.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QStandardPaths>
#include <QXmlStreamReader>

using namespace migrascope::testing;

namespace {

Files oddlyNamedTables()
{
    return {{"1_a.up.sql", "create table \"a\"\"<b>&\" (\"x\ny\" int primary key, \"pk\" numeric(4,2));"},
            {"2_b.up.sql", R"(create table "}%2\N" ("<i> """ int not null references "a""<b>&");)"}};
}

/// Empty if it is not well-formed.
QStringList textsOfSvg(const QString &svg)
{
    QStringList texts;
    QXmlStreamReader reader(svg);
    while (!reader.atEnd()) {
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
            texts << reader.readElementText(QXmlStreamReader::IncludeChildElements);
    }
    return reader.hasError() ? QStringList() : texts;
}

} // namespace

class GraphRelationsTest : public QObject {
    Q_OBJECT

private slots:
    void jsonRunsFromTheReferringTable()
    {
        const CliResult last = cli(m_project.path(), "graph . --kind relations --output json");
        QCOMPARE(last["nodes"].toArray().size(), 2);
        QCOMPARE(last["edges"][0]["from"], "}%2\\N");
        QCOMPARE(last["edges"][0]["to"], "a\"<b>&");
        QCOMPARE(last["edges"][0]["referencedColumns"][0], "x\ny");
        QCOMPARE(last["edges"][0]["toRows"], "one");

        const CliResult first = cli(m_project.path(), "graph . --kind relations --output json --at 1");
        QCOMPARE(first["nodes"].toArray().size(), 1);
        QVERIFY(first["edges"].toArray().isEmpty());
    }

    void textNamesEachKey()
    {
        const CliResult result = cli(examplePath("shop"), "graph . --kind relations");
        QCOMPARE(result.status, 0);
        QVERIFY2(result.out.contains("  orders (customer_id) → customers (id)  zero or more to exactly one\n"),
                 qPrintable(result.out));
    }

    void wrongUsageExitsWithTwo()
    {
        for (const char *arguments : {"graph .", "graph . --kind tables", "graph . --kind relations --at 9"})
            QCOMPARE(cli(m_project.path(), arguments).status, 2);
    }

    void namesStayTextInSvg()
    {
        const QStringList texts = textsOfSvg(cli(m_project.path(), "graph . --kind relations --output svg").out);
        for (const char *name : {"a\"<b>&", "x y", "}%2\\N", "<i> \""})
            QVERIFY2(texts.contains(name), name);
    }

    void namesStayTextInGraphviz()
    {
        if (QStandardPaths::findExecutable("dot").isEmpty())
            QSKIP("Graphviz's dot is not installed");
        QProcess dot;
        dot.start("dot", {"-Tsvg"});
        dot.write(cli(m_project.path(), "graph . --kind relations --output dot").out.toUtf8());
        dot.closeWriteChannel();
        QVERIFY(dot.waitForFinished(-1));
        QCOMPARE(dot.exitCode(), 0);
        const QStringList texts = textsOfSvg(QString::fromUtf8(dot.readAllStandardOutput()));
        for (const char *name : {"a\"<b>&", "x", "y", "}%2\\N", "<i> \""})
            QVERIFY2(texts.contains(name), name);
    }

    void namesStayTextInMermaid()
    {
        const QStringList expected{"erDiagram",
                                   "    t0[\"a#34;#60;b#62;#38;\"] {",
                                   "        integer x_y PK \"x<br>y\"",
                                   "        numeric(4_2) _pk \"pk, numeric(4,2), nullable\"",
                                   "    }",
                                   "    t1[\"#125;#37;2#92;N\"] {",
                                   "        integer _i___ FK \"#60;i#62; #34;\"",
                                   "    }",
                                   "    t0 ||--o{ t1 : \"#60;i#62; #34;\"",
                                   ""};
        QCOMPARE(cli(m_project.path(), "graph . --kind relations --output mermaid").out.split(u'\n'), expected);
    }

private:
    Project m_project{oddlyNamedTables()};
};

MIGRASCOPE_TEST(GraphRelationsTest)
#include "graph_relations_test.moc"
