#include "app/cli/graph_kinds.h"

#include "app/cli/output.h"
#include "models/comparison/comparison.h"
#include "models/graph/dependencies/drawing.h"
#include "models/graph/dependencies/notations.h"
#include "models/graph/svg.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

using graph::Tie;

QString idOfTieKind(Tie::Kind kind)
{
    return kind == Tie::Kind::Follows ? "follows" : kind == Tie::Kind::Replaces ? "replaces" : "needs";
}

QJsonObject dependenciesJson(const graph::MigrationGraph &graph)
{
    QJsonArray nodes;
    for (const graph::Vertex &vertex : graph.vertices()) {
        nodes << QJsonObject{{"id", vertex.key},
                             {"name", vertex.migration ? vertex.migration->name : QString()},
                             {"missing", !vertex.migration},
                             {"skipped", vertex.migration && !vertex.migration->skipReason.isEmpty()},
                             {"branches", vertex.isBranchPoint},
                             {"inCycle", vertex.isInCycle}};
    }
    QJsonArray edges;
    for (const Tie &tie : graph.ties()) {
        edges << QJsonObject{{"from", graph.vertices()[tie.from].key},
                             {"to", graph.vertices()[tie.to].key},
                             {"kind", idOfTieKind(tie.kind)},
                             {"reasons", QJsonArray::fromStringList(graph.reasonsFor(tie))}};
    }
    return {{"certain", graph.isCertain()}, {"nodes", nodes}, {"edges", edges}};
}

void printTies(const graph::MigrationGraph &graph)
{
    printHeading(graph.history());
    for (const graph::Vertex &vertex : graph.vertices().first(graph.migrationCount())) {
        const QString remark = graph::remarkOn(graph, vertex);
        printLine("  " + styled(vertex.key, Style::Bold) + (vertex.name.isEmpty() ? "" : ' ' + styled(vertex.name)) +
                  (remark.isEmpty() ? "" : "  " + styled('[' + remark + ']', Style::Yellow)));
        for (const int index : vertex.outgoing) {
            const Tie &tie = graph.ties()[index];
            const QString declared = tie.kind == Tie::Kind::Follows ? Tr::tr("follows %1") : Tr::tr("replaces %1");
            if (tie.isDeclared())
                printLine("      " + styled(declared.arg(graph.vertices()[tie.to].key), Style::Dim));
            for (const QString &reason : graph.reasonsFor(tie))
                printLine("      " + styled(reason));
        }
    }
    if (!graph.irregularities().isEmpty())
        printLine();
    for (const graph::Irregularity &each : graph.irregularities())
        printLine(styled(each.text, each.kind == graph::Irregularity::Kind::Branch ? Style::Yellow : Style::Red));
}

void printPicture(const graph::MigrationGraph &graph, const graph::Lineup &lineup)
{
    const graph::DependencyDrawing drawing = graph::drawDependencies(graph, lineup);
    printVerbatim(QString::fromUtf8(graph::svgOf(drawing.diagram)).trimmed());
    if (drawing.leavesOutNeeds)
        printError(Tr::tr("There are too many needs to draw, so only those of the migration named by --at are shown"));
}

} // namespace

void printDependencies(const Invocation &call, const History &history, int last)
{
    const graph::MigrationGraph graph(history, last + 1);
    const int selected = call.parser().isSet("at") ? last : -1;
    const graph::Lineup lineup = graph::lineUp(graph, {selected, selected});
    if (call.wantsJson())
        printJson(dependenciesJson(graph));
    else if (call.output() == u"dot")
        printVerbatim(graph::dependenciesAsDot(graph, lineup).trimmed());
    else if (call.output() == u"mermaid")
        printVerbatim(graph::dependenciesAsMermaid(graph, lineup).trimmed());
    else if (call.output() == u"svg")
        printPicture(graph, lineup);
    else
        printTies(graph);
    if (!graph.isCertain())
        printError(Tr::tr("Some statements could not be analysed, so needs may be missing; \"schema\" lists them"));
    if (failsGoingUp(history))
        printError(Tr::tr("This history has errors, so needs may be missing; \"check\" lists them"));
}

} // namespace migrascope::cli
