#include "models/graph/notation/quoting.h"
#include "models/graph/relations/relation_notation.h"
#include "models/graph/relations/relation_wording.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::graph {
namespace {

/// Not every release of Mermaid can quote the type or name of an attribute, so these keep to what all take.
QString attributeWord(QString text)
{
    static const QRegularExpression refused(R"([^A-Za-z0-9_()\[\]\x{C0}-\x{1FFF}\x{3040}-\x{D7FF}])");
    static const QRegularExpression badStart(R"(^(?:$|[0-9()\[\]]|(?i:[PFU]K)\b))");
    text.replace(refused, QStringLiteral("_"));
    return text.contains(badStart) ? u'_' + text : text;
}

QString mermaidAttribute(const CardField &field, ChangeMark mark)
{
    const Column &column = *field.column;
    const QString name = attributeWord(column.name);
    const QString type = attributeWord(shortTypeOf(column));
    QStringList notes{name == column.name ? "" : column.name, type == shortTypeOf(column) ? "" : column.type,
                      column.nullable ? Tr::tr("nullable") : "", wordFor(mark)};
    notes.removeAll(QString());
    QStringList parts{type, name, field.roles.abbreviations().join(u", "),
                      notes.isEmpty() ? "" : mermaidString(notes.join(u", "))};
    parts.removeAll(QString());
    return "        " + parts.join(u' ');
}

QStringList mermaidEntity(const TableCard &card, qsizetype index)
{
    const QString state = card.table ? wordFor(card.mark) : Tr::tr("not in the schema");
    const QString label = state.isEmpty() ? card.name : QString("%1 (%2)").arg(card.name, state);
    QStringList lines{QString("    t%1[%2] {").arg(QString::number(index), mermaidString(label))};
    for (const CardField &field : card.fields)
        lines << mermaidAttribute(field, card.earlier ? field.mark : ChangeMark::None);
    return lines << "    }";
}

QString mermaidRelationship(const Relation &relation)
{
    const QStringList left{"||", "|o", "}|", "}o"};
    const QStringList right{"||", "o|", "|{", "o{"};
    QString label = namesOf(relation.key->columns).join(u", ");
    if (relation.mark != ChangeMark::None)
        label += " (" + wordFor(relation.mark) + u')';
    return QString("    t%1 %2%3%4 t%5 : %6")
        .arg(QString::number(relation.to.card), left.at(static_cast<int>(relation.to.rows)),
             relation.mark == ChangeMark::Removed ? ".." : "--", right.at(static_cast<int>(relation.from.rows)),
             QString::number(relation.from.card), mermaidString(label));
}

} // namespace

QString relationsAsMermaid(const RelationGraph &graph)
{
    QStringList lines{"erDiagram"};
    for (qsizetype i = 0; i < graph.cards.size(); ++i)
        lines << mermaidEntity(graph.cards.at(i), i);
    for (const Relation &relation : graph.relations)
        lines << mermaidRelationship(relation);
    return lines.join(u'\n') + u'\n';
}

} // namespace migrascope::graph
