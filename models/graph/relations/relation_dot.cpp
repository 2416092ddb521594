#include "models/graph/notation/quoting.h"
#include "models/graph/relations/relation_notation.h"
#include "models/graph/relations/relation_wording.h"

namespace migrascope::graph {
namespace {

struct DotColours {
    QString line;
    QString tint;
};

DotColours dotColoursOf(ChangeMark mark)
{
    switch (mark) {
    case ChangeMark::Added:
        return {"#1a7f37", "#dcf2e2"};
    case ChangeMark::Changed:
    case ChangeMark::Renamed:
        return {"#0969da", "#dbe9fa"};
    case ChangeMark::Removed:
        return {"#cf222e", "#fbe1e3"};
    case ChangeMark::None:
        break;
    }
    return {"#8c959f", "#eef1f4"};
}

QString dotName(const QString &name, ChangeMark mark)
{
    const QString text = mark == ChangeMark::Removed ? "<s>" + dotHtml(name) + "</s>" : dotHtml(name);
    return mark == ChangeMark::None ? text : characterFor(mark) + u' ' + text;
}

QString dotRow(const CardField &field, qsizetype index, ChangeMark mark)
{
    const QString tint = mark == ChangeMark::None ? "" : QString(R"( bgcolor="%1")").arg(dotColoursOf(mark).tint);
    const QString type = field.column->type + (field.column->nullable ? "?" : "");
    return QString(R"(    <tr><td port="l%1" align="left"%2>%3</td><td align="left"%2>%4</td>)"
                   R"(<td port="r%1" align="right"%2><font color="#59636e">%5</font></td></tr>)")
        .arg(QString::number(index), tint, dotHtml(field.roles.abbreviations().join(u' ')),
             dotName(field.column->name, mark), dotHtml(type));
}

QStringList dotNode(const TableCard &card, qsizetype index)
{
    const DotColours colours = dotColoursOf(card.mark);
    const QString caption = captionOf(card);
    QStringList lines{
        QString(R"(  t%1 [label=<<table border="1" cellborder="0" cellspacing="0" cellpadding="4" color="%2"%3>)")
            .arg(QString::number(index), colours.line, card.isAbsent() ? R"( style="dashed")" : ""),
        QString(R"(    <tr><td port="head" colspan="3" bgcolor="%1"><b>%2</b>%3</td></tr>)")
            .arg(colours.tint, dotName(card.name, card.mark), caption.isEmpty() ? "" : "<br/>" + dotHtml(caption))};
    for (qsizetype i = 0; i < card.fields.size(); ++i)
        lines << dotRow(card.fields.at(i), i, card.earlier ? card.fields.at(i).mark : ChangeMark::None);
    return lines << "  </table>>];";
}

QString dotPort(const RelationEnd &end, const QString &cell, const QString &side)
{
    const QString port = end.fields.isEmpty() ? "head" : cell + QString::number(end.fields.first());
    return QString("t%1:%2:%3").arg(QString::number(end.card), port, side);
}

QString dotArrow(Multiplicity rows)
{
    return QStringList{"teetee", "teeodot", "crowtee", "crowodot"}.at(static_cast<int>(rows));
}

QString dotEdge(const RelationGraph &graph, const Relation &relation)
{
    QStringList attributes{"arrowtail=" + dotArrow(relation.from.rows), "arrowhead=" + dotArrow(relation.to.rows),
                           "tooltip=" + dotString(summaryOf(graph, relation))};
    QString label = characterFor(relation.mark);
    if (relation.key->columns.size() > 1)
        label += " (" + namesOf(relation.key->columns).join(u", ") + u')';
    if (!label.isEmpty())
        attributes << "label=" + dotString(label.trimmed());
    if (relation.mark != ChangeMark::None)
        attributes << "color=" + dotString(dotColoursOf(relation.mark).line);
    if (relation.mark == ChangeMark::Removed)
        attributes << "style=dashed";
    const bool isLoop = relation.from.card == relation.to.card;
    return QString("  %1 -> %2 [%3];")
        .arg(dotPort(relation.from, "l", "w"), isLoop ? dotPort(relation.to, "l", "w") : dotPort(relation.to, "r", "e"),
             attributes.join(u", "));
}

} // namespace

QString relationsAsDot(const RelationGraph &graph, const QString &title)
{
    QStringList lines{QString("digraph %1 {").arg(dotString(title)), R"(  graph [rankdir=RL, ranksep=0.9, pack=true];)",
                      R"(  node [shape=plain, fontname="Helvetica", fontsize=11];)",
                      R"(  edge [dir=both, color="#8c959f", fontname="Helvetica", fontsize=10];)"};
    for (qsizetype i = 0; i < graph.cards.size(); ++i)
        lines << dotNode(graph.cards.at(i), i);
    for (const Relation &relation : graph.relations)
        lines << dotEdge(graph, relation);
    return lines.join(u'\n') + "\n}\n";
}

} // namespace migrascope::graph
