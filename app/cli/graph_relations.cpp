#include "app/cli/graph_kinds.h"
#include "app/cli/output.h"
#include "models/comparison/comparison.h"
#include "models/graph/relations/drawing_board.h"
#include "models/graph/relations/relation_notation.h"
#include "models/graph/relations/relation_wording.h"
#include "models/graph/svg.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

QString multiplicityId(graph::Multiplicity rows)
{
    return QStringList{"one", "zero-or-one", "one-or-more", "zero-or-more"}.at(static_cast<int>(rows));
}

QJsonObject relationsJson(const graph::RelationGraph &relations, bool isCertain)
{
    QJsonArray nodes;
    for (const graph::TableCard &card : relations.cards)
        nodes << QJsonObject{{"id", card.name}, {"missing", !card.table}};
    QJsonArray edges;
    for (const graph::Relation &relation : relations.relations) {
        edges << QJsonObject{
            {"from", relations.cards.at(relation.from.card).name},
            {"to", relations.cards.at(relation.to.card).name},
            {"name", relation.key->name},
            {"columns", QJsonArray::fromStringList(namesOf(relation.key->columns))},
            {"referencedColumns", QJsonArray::fromStringList(namesOf(relation.key->referencedColumns))},
            {"fromRows", multiplicityId(relation.from.rows)},
            {"toRows", multiplicityId(relation.to.rows)}};
    }
    return {{"certain", isCertain}, {"nodes", nodes}, {"edges", edges}};
}

void printRelationsText(const graph::RelationGraph &relations)
{
    QList<QStringList> keys(relations.cards.size());
    for (const graph::Relation &relation : relations.relations) {
        const QString rows = Tr::tr("%1 to %2").arg(wordFor(relation.from.rows), wordFor(relation.to.rows));
        keys[relation.from.card] << "  " + styled(summaryOf(relations, relation)) + "  " + styled(rows, Style::Dim);
    }
    printLine(styled(summaryOf(relations)));
    printLine();
    for (qsizetype i = 0; i < relations.cards.size(); ++i) {
        const graph::TableCard &card = relations.cards.at(i);
        printLine(styled(card.name, Style::Bold) +
                  (card.table ? QString() : "  " + styled(Tr::tr("not in the schema"), Style::Yellow)));
        for (const QString &line : keys.at(i))
            printLine(line);
    }
}

} // namespace

void printRelations(const Invocation &call, const History &history, int last)
{
    const Schema &schema = last < 0 ? history.initial : history.migrations[last].after();
    const QString title =
        last < 0 ? history.name
                 : Tr::tr("The relations after %1 %2").arg(history.migrations[last].id, history.migrations[last].name);
    const auto relations = [&] { return relationsBetween(schema, schema, graph::Atlas(history)); };
    if (call.wantsJson()) {
        printJson(relationsJson(relations(), schema.isCertain()));
    } else if (call.output() == u"dot") {
        printVerbatim(relationsAsDot(relations(), title).trimmed());
    } else if (call.output() == u"mermaid") {
        printVerbatim(relationsAsMermaid(relations()).trimmed());
    } else if (call.output() == u"svg") {
        graph::DrawingBoard board;
        board.survey(history);
        if (const auto picture = board.draw(schema, schema, title))
            printVerbatim(QString::fromUtf8(svgOf(*picture->diagram)).trimmed());
    } else {
        printHeading(history);
        printLine(styled(title));
        printRelationsText(relations());
    }
    if (!schema.isCertain())
        printError(
            Tr::tr("Some statements could not be analysed, so tables or keys may be missing; \"schema\" lists them"));
    if (failsGoingUp(history))
        printError(Tr::tr("This history has errors, so a database may never reach this schema; \"check\" lists them"));
}

} // namespace migrascope::cli
