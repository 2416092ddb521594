#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"

namespace migrascope::ddl::postgres {
namespace {

QStringList storageClauses(const Table &was, const Table &now)
{
    QStringList clauses;
    for (const QString &key : was.properties.keys()) {
        if (key.startsWith("with ") && !now.properties.contains(key))
            clauses << "RESET (" + key.mid(5) + ')';
    }
    for (auto each = now.properties.begin(); each != now.properties.end(); ++each) {
        if (each.key().startsWith("with ") && was.properties.value(each.key()) != *each)
            clauses << "SET (" + each.key().mid(5) + " = " + *each + ')';
    }
    return clauses;
}

QStringList settingClauses(const Plan &plan, const Table &table)
{
    const bool isNew = plan.comes({table.id, 0});
    const Table was = isNew ? Table() : *plan.from.table(table.id);
    QStringList clauses = isNew ? QStringList() : storageClauses(was, table);
    if (!isNew && was.properties.contains("unlogged") != table.properties.contains("unlogged"))
        clauses << (table.properties.contains("unlogged") ? "SET UNLOGGED" : "SET LOGGED");
    clauses << accessClauses(was, table);
    for (const Constraint &constraint : table.constraints) {
        if (plan.stays({table.id, constraint.id}) && constraint.validated &&
            !findPart(was.constraints, constraint.id)->validated)
            clauses << "VALIDATE CONSTRAINT " + nameSql(constraint.name);
    }
    return clauses;
}

Statements owningSequence(const Plan &plan, const NamedObject &sequence)
{
    const TablePtr table = plan.to.table(sequence.owner);
    const Column *column = table ? findPart(table->columns, sequence.uses.value(0).part) : nullptr;
    if (sequence.kind != NamedObject::Kind::Sequence || !column || carrierOf(plan, plan.to, sequence) != Key())
        return {};
    if (plan.stays({sequence.id, 0}) && plan.from.object(sequence.id)->uses == sequence.uses &&
        plan.stays({table->id, column->id}))
        return {};
    return {Statement{"ALTER " + addressOf(plan.to, sequence) + " OWNED BY " + nameSql(*table) + '.' +
                      nameSql(column->name)}};
}

} // namespace

Statements finishing(const Plan &plan, ObjectId id)
{
    Statements statements;
    const auto comment = [&](const Key &key, bool stays) {
        const Entity *was = stays ? entityAt(plan.from, key) : nullptr;
        if (entityAt(plan.to, key)->comment != (was ? was->comment : QString()))
            statements << Statement{commentSql(plan.to, key)};
    };
    if (const NamedObjectPtr object = plan.to.object(id)) {
        statements << owningSequence(plan, *object);
        comment({id, 0}, plan.stays({id, 0}));
    } else if (const TablePtr table = plan.to.table(id)) {
        for (const QString &clause : settingClauses(plan, *table))
            statements << Statement{alterSql(*table) + clause};
        for (const Key &key : QList{Key{id, 0}} + partsOf(*table)) {
            comment(key, plan.stays(key));
            const Constraint *constraint = findPart(table->constraints, key.second);
            if (const Index *index = constraint ? indexBehind(*table, *constraint) : nullptr)
                comment({id, index->id}, plan.stays(key));
        }
    }
    return statements;
}

} // namespace migrascope::ddl::postgres
