#include "tests/app/cli.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QXmlStreamReader>

using namespace migrascope::testing;

class CliDependenciesTest : public QObject {
    Q_OBJECT

    Project m_project{{{"migrascope.toml", "dialect = \"postgres\"\n"},
                       {"1_a.up.sql", "CREATE TABLE \"a\"\"<b>\n\" (id int);"},
                       {"2_b.up.sql", "CREATE TABLE b (id int);"},
                       {"3_<c>&.up.sql", "DROP TABLE \"a\"\"<b>\n\";"}}};

    CliResult graphWith(const QString &options) const
    {
        return cli(m_project.path(), "graph . --kind dependencies " + options);
    }

private slots:
    void edgesRunToWhatIsNeeded()
    {
        const CliResult result = graphWith("--output json");
        QStringList edges;
        for (const QJsonValue edge : result["edges"].toArray())
            edges << edge["from"].toString() + ' ' + edge["kind"].toString() + ' ' + edge["to"].toString();
        QCOMPARE(edges, (QStringList{"2 follows 1", "3 follows 2", "3 needs 1"}));
        QCOMPARE(result["edges"][2]["reasons"][0].toString(), "drops table a\"<b>\n, made in 1");
        QCOMPARE(graphWith("--output json --at 2")["nodes"].toArray().size(), 2);
        QCOMPARE(graphWith("--at 9").status, 2);
    }

    void namesStayText()
    {
        QVERIFY(graphWith("").out.contains("  3 <c>&\n      follows 2\n      drops table a\"<b>"));
        QVERIFY(graphWith("--output dot").out.contains("label=\"drops table a\\\"<b>\\n\""));
        QVERIFY(graphWith("--output mermaid").out.contains("m3 -.->|\"drops table a#34;#60;b#62;<br>\"| m1"));
        QXmlStreamReader svg(graphWith("--output svg --at 3").out);
        QStringList texts;
        while (!svg.atEnd()) {
            if (svg.readNext() == QXmlStreamReader::Characters)
                texts << svg.text().toString();
        }
        QVERIFY(!svg.hasError());
        QVERIFY(texts.contains("<c>&"));
        QVERIFY(texts.contains("needed"));
    }
};

MIGRASCOPE_TEST(CliDependenciesTest)
#include "cli_dependencies_test.moc"
