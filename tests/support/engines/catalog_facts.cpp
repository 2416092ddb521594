#include "tests/support/engines/catalog_facts.h"

#include "models/schema/wording.h"

namespace migrascope::testing {
namespace {

QString when(bool condition, const QString &text)
{
    return condition ? ' ' + text : QString();
}

QString commentFact(const Entity &entity)
{
    return when(!entity.comment.isEmpty(), "-- " + entity.comment);
}

QString keyList(const QList<Reference> &keys)
{
    QStringList names;
    for (const Reference &key : keys)
        names << (key.id != 0 ? key.name : "?");
    return '(' + names.join(", ") + ')';
}

QString columnFact(const Column &column)
{
    return column.name + ' ' + column.type + when(!column.nullable, "not null") +
           when(column.defaultValue.has_value(), "default") + when(column.inherited, "inherited") +
           when(column.properties.contains("generated"), "generated") +
           when(column.properties.contains("identity"), "identity " + column.properties.value("identity"));
}

QString constraintFact(const Constraint &constraint)
{
    QString fact = nounOf(constraint) + ' ' + constraint.name + when(!constraint.validated, "not valid");
    if (constraint.kind != Constraint::Kind::Check)
        fact += ' ' + keyList(constraint.columns);
    if (constraint.kind == Constraint::Kind::ForeignKey) {
        fact += QString(" to %1 (%2) on delete %3 on update %4")
                    .arg(constraint.referencedTable.name, namesOf(constraint.referencedColumns).join(", "),
                         actionId(constraint.onDelete), actionId(constraint.onUpdate));
    }
    return fact;
}

QString indexFact(const Index &index)
{
    return "index " + index.name + ' ' + keyList(index.columns) + when(index.unique, "unique") +
           when(index.backsConstraint, "of a key") + when(!index.predicate.isEmpty(), "partial");
}

QStringList tableFacts(const Schema &schema, const Table &table)
{
    static const QStringList kinds{"table", "view", "materialized view", "structure"};
    QStringList facts{kinds[static_cast<int>(table.kind)] + commentFact(table)};
    for (const ObjectId parent : table.parents)
        facts << "child of " + (schema.table(parent) ? schema.table(parent)->qualifiedName() : "?");
    for (qsizetype i = 0; i < table.columns.size(); ++i)
        facts << QString("column %1 ").arg(i + 1) + columnFact(table.columns[i]) + commentFact(table.columns[i]);
    for (const Constraint &constraint : table.constraints)
        facts << constraintFact(constraint) + commentFact(constraint);
    for (const Index &index : table.indexes)
        facts << indexFact(index) + commentFact(index);
    for (QString &fact : facts)
        fact.prepend(table.qualifiedName() + ": ");
    return facts;
}

QString objectFact(const Schema &schema, const NamedObject &object)
{
    NamedObject plain;
    plain.kind = object.kind;
    const TablePtr owner = schema.table(object.owner);
    return QString("%1 %2 (%3)").arg(nounOf(plain), object.qualifiedName(), object.values.join(", ")) +
           (owner ? " of " + owner->qualifiedName() : QString()) +
           (object.kind == NamedObject::Kind::Extension ? QString() : commentFact(object));
}

void forgetUnknownOfView(Table &view, const Table &replayed)
{
    if (replayed.hasUnknownColumns)
        view.columns.clear();
    for (Column &column : view.columns) {
        if (const Column *known = replayed.column(column.name); known && known->type.isEmpty())
            column.type.clear();
    }
}

QStringList factsOf(const Engine &engine, const Schema &schema, const Schema &read, const Schema &replayed)
{
    QStringList facts;
    for (const TablePtr &each : schema.tables()) {
        Table table = *each;
        if (const TablePtr twin = replayed.table(table.space, table.name); twin && twin->isView())
            forgetUnknownOfView(table, *twin);
        if (const TablePtr twin = read.table(table.space, table.name); twin && twin->hasUnknownColumns)
            table.columns.clear();
        engine.leaveOutUnlisted(table);
        facts << tableFacts(schema, table);
    }
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind != NamedObject::Kind::Attachment)
            facts << objectFact(schema, *object);
    }
    facts.sort();
    return facts;
}

} // namespace

QStringList catalogDifferences(const Engine &engine, const Schema &read, const Schema &replayed)
{
    QStringList differences;
    const auto addSurplus = [&](const QStringList &facts, const QStringList &others, const QString &label) {
        QStringList surplus;
        std::ranges::set_difference(facts, others, std::back_inserter(surplus));
        for (const QString &fact : std::as_const(surplus))
            differences << label + fact;
    };
    const QStringList ofEngine = factsOf(engine, read, read, replayed);
    const QStringList ofReplay = factsOf(engine, replayed, read, replayed);
    addSurplus(ofEngine, ofReplay, "only the engine has: ");
    addSurplus(ofReplay, ofEngine, "only replay has:     ");
    return differences;
}

} // namespace migrascope::testing
