#include "app/formats.h"
#include "models/graph/dependencies/drawing.h"
#include "models/graph/dependencies/lanes.h"
#include "models/graph/dependencies/notations.h"
#include "models/graph/notation/quoting.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QProcess>
#include <QRandomGenerator>
#include <QStandardPaths>
#include <QXmlStreamReader>

using namespace migrascope;
using namespace migrascope::graph;
using namespace migrascope::testing;

namespace {

/// One file for each number; the first is the initial one.
History rormChain(const QList<std::pair<int, int>> &numbersAndParents)
{
    const Project project;
    int count = 0;
    for (const auto &[number, parent] : numbersAndParents) {
        const QString link = parent == 0 ? "Initial = true" : QString("Initial = false\nDependency = %1").arg(parent);
        project.write(QString("migrations/%1_m%2.toml").arg(number, 4, 10, QChar(u'0')).arg(++count),
                      ("[Migration]\nHash = \"1\"\n" + link + "\nReplaces = []\nOperations = []\n").toUtf8());
    }
    return loadHistory(allFormats(), project.path());
}

/// Each makes a table, but 20 and 30 alter that of 10.
History fortyMigrations()
{
    const Project project({{"migrascope.toml", "dialect = \"postgres\"\n"}});
    for (int i = 1; i <= 40; ++i) {
        const QString sql = i == 20 || i == 30 ? "ALTER TABLE t10 ADD c%1 int;" : "CREATE TABLE t%1 (id int);";
        project.write(QString("%1_m.up.sql").arg(i), sql.arg(i).toUtf8());
    }
    return loadHistory(allFormats(), project.path());
}

QStringList irregularitiesOf(const MigrationGraph &graph)
{
    QStringList texts;
    for (const Irregularity &each : graph.irregularities())
        texts << each.text;
    return texts;
}

/// What a screen reader would say of each card.
QString cardsOf(const MigrationGraph &graph, const Viewpoint &viewpoint = {})
{
    const DependencyDrawing drawing = drawDependencies(graph, lineUp(graph, viewpoint));
    QStringList names;
    for (const Node &node : drawing.diagram.nodes)
        names << node.name;
    return names.join(" | ");
}

/// The lines of text that Graphviz draws.
QStringList textsDrawnByDot(const QString &source)
{
    QProcess dot;
    dot.start("dot", {"-Tsvg"});
    dot.write(source.toUtf8());
    dot.closeWriteChannel();
    dot.waitForFinished();
    QStringList texts;
    for (QXmlStreamReader svg(dot.readAllStandardOutput()); !svg.atEnd();) {
        if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text")
            texts << svg.readElementText();
    }
    return texts;
}

} // namespace

class DependenciesTest : public QObject {
    Q_OBJECT

private slots:
    void aPlainChainHasNothingIrregular()
    {
        const History history = rormChain({{1, 0}, {2, 1}, {3, 2}});
        const MigrationGraph graph(history);
        QCOMPARE(irregularitiesOf(graph), QStringList());
        QCOMPARE(dependenciesAsMermaid(graph, lineUp(graph)),
                 "flowchart BT\n    m1(\"1 m1\")\n    m2(\"2 m2\")\n    m3(\"3 m3\")\n    m2 --> m1\n    m3 --> m2\n");
        QCOMPARE(cardsOf(MigrationGraph(history, 2)), "1 m1 | 2 m2");
    }

    void saysWhatIsIrregular()
    {
        const History history = rormChain({{1, 0}, {2, 1}, {2, 1}, {4, 3}, {5, 7}, {6, 5}, {7, 6}, {8, 8}});
        const MigrationGraph graph(history);
        QCOMPARE(irregularitiesOf(graph),
                 (QStringList{"The declared order runs in a cycle: 5 → 7 → 6 → 5.",
                              "The declared order runs in a cycle: 8 → 8.", "4 m4 follows 3, which is missing.",
                              "The order branches after 1, which is followed by 2, 2#2."}));
        QCOMPARE(
            cardsOf(graph),
            "1 m1, branches | 2 m2 | 2 m3 | 3, missing | 4 m4 | 5 m5, cycle | 6 m6, cycle | 7 m7, cycle | 8 m8, cycle");
    }

    void aReplacedMigrationIsNoBranch()
    {
        History history;
        history.migrations = {{.id = "1"},
                              {.id = "2", .dependsOn = {"1"}, .skipReason = "Replaced."},
                              {.id = "2", .name = "squash", .dependsOn = {"1"}, .replaces = {"2", "3"}},
                              {.id = "4", .dependsOn = {"2"}}};
        const MigrationGraph graph(history);
        QCOMPARE(irregularitiesOf(graph), QStringList());
        QCOMPARE(cardsOf(graph), "1 | 2, replaced | 3, gone | 2 squash | 4");
        QCOMPARE(graph.ties().last().to, 2);
    }

    void foldsWhatHasNoTieToTheSelection()
    {
        const History history = fortyMigrations();
        const MigrationGraph graph(history);
        QCOMPARE(cardsOf(graph, {9, 9, true}).remove("(s)").remove(" migrations").remove(" migration"),
                 "8 | 9 m | 10 m | 11 m | 8 | 20 m, needs it | 9 | 30 m, needs it | 10");
        const Lineup lineup = lineUp(graph, {19, 19, true, {0, 1, 2, 3, 4, 5, 6, 7, 8}});
        QCOMPARE(lineup.rows.size(), 15);
        QCOMPARE(lineup.rows[9].role, Lineup::Role::Needed);
        // The chain runs through the folds, and one need is left.
        QCOMPARE(lineup.arrows.size(), 14 + 1);
        QCOMPARE(lineUp(graph, {19, 19, false}).rows.size(), 40);
    }

    void neverFoldsWhatIsIrregular()
    {
        QList<std::pair<int, int>> chain;
        for (int i = 1; i <= 30; ++i)
            chain << std::pair(i, i == 12 ? 99 : i - 1);
        const History history = rormChain(chain);
        QVERIFY(cardsOf(MigrationGraph(history), {29, 29, true}).contains("| 99, missing | 12 m12 |"));
    }

    void reachesInOneLaneNeverOverlap()
    {
        QRandomGenerator random(7);
        QList<Reach> reaches;
        for (int i = 0; i < 300; ++i) {
            const int top = random.bounded(500);
            reaches << Reach{top, top + random.bounded(60)};
        }
        const QList<int> lanes = assignLanes(reaches);
        for (int i = 0; i < reaches.size(); ++i) {
            for (int j = 0; j < i; ++j)
                QVERIFY(lanes[i] != lanes[j] || reaches[i].bottom < reaches[j].top ||
                        reaches[j].bottom < reaches[i].top);
        }
        QCOMPARE(assignLanes({{0, 9}, {1, 2}, {3, 4}}), (QList{1, 0, 0}));
    }

    void graphvizShowsAnyTextAsItIs()
    {
        if (QStandardPaths::findExecutable("dot").isEmpty())
            QSKIP("dot is not installed");
        for (const QString &text : QStringList{"a\"b", "<b>x</b>", "a\\", R"(\N\n\l)", "&amp; &", "]", "a\nb", "{a|b}",
                                               "%1 é😀", QString(9000, u'"')}) {
            const QStringList lines = text.split(u'\n');
            QCOMPARE(textsDrawnByDot("digraph { n [shape=plain, label=" + dotString(text) + "] }"), lines);
            QCOMPARE(textsDrawnByDot("digraph { n [shape=plain, label=<" + dotHtml(text) + ">] }").join(QString()),
                     lines.join(QString()));
        }
        History history;
        history.migrations = {{.id = "a\"];", .name = "<i>%2\\"}, {.id = "b", .dependsOn = {"a\"];"}}};
        const MigrationGraph graph(history);
        QCOMPARE(textsDrawnByDot(dependenciesAsDot(graph, lineUp(graph))), (QStringList{"a\"]; <i>%2\\", "b"}));
    }

    void mermaidGetsEntitiesForWhatItWouldInterpret()
    {
        QCOMPARE(mermaidString("7 widen_total (é)"), "\"7 widen_total (é)\"");
        QCOMPARE(mermaidString("\"<b>\n`#1;%%"), "\"#34;#60;b#62;<br>#96;#35;1#59;#37;#37;\"");
        QCOMPARE(mermaidString("1. _a_ direction TB"), "\"1#46; #95;a#95; direction#32;TB\"");
        QCOMPARE(mermaidString({}), "\"#32;\"");
    }
};

MIGRASCOPE_TEST(DependenciesTest)
#include "dependencies_test.moc"
