#include "models/schema/ddl/comments.h"
#include "models/schema/ddl/definition/writers.h"
#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/postgres/plan.h"
#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope::ddl {
namespace {

/// The sequence of a serial or identity column, whatever the names of the two have become.
NamedObjectPtr ownSequenceOf(const Schema &schema, const Table &table, const Column &column)
{
    using namespace postgres;
    for (const NamedObjectPtr &owned : schema.objectsOwnedBy(table.id)) {
        if (owned->kind != NamedObject::Kind::Sequence || !owned->uses.contains(Dependency{table.id, column.id}))
            continue;
        const bool isSerial = column.defaultValue == nextValueSql(*owned) && !column.nullable &&
                              sequenceTypeOf(*owned) == column.type && sequenceOptionsSql(*owned).isEmpty();
        if (isSerial || owned->properties.contains("identity"))
            return owned;
    }
    return nullptr;
}

/// What its column makes by itself needs no statement.
QStringList ownedSequenceDefinition(const Schema &schema, const NamedObject &sequence, const Table &table,
                                    const Column &column)
{
    using namespace postgres;
    const QString owner = nameSql(table) + '.' + nameSql(column.name);
    if (ownSequenceOf(schema, table, column).get() != &sequence)
        return {creationOf(schema, sequence).first().sql + " OWNED BY " + owner + ';'};
    if (impliedSequence(schema, table, column))
        return {};
    return {commented(onOneLine(Tr::tr("The sequence of %1 is called %2.").arg(owner, nameSql(sequence.name))))};
}

/// Inherited columns are listed too: this is what the table has, not the shortest way to make it.
QString wholeTableSql(const Schema &schema, const Table &table)
{
    using namespace postgres;
    QStringList elements;
    for (const Column &column : table.columns)
        elements << columnSql(schema, table, column, ownSequenceOf(schema, table, column) != nullptr);
    for (const Constraint &constraint : table.constraints)
        elements << constraintSql(schema, table, constraint) + clauseIf(!constraint.validated, "NOT VALID");
    QStringList parents;
    for (const ObjectId id : isPartition(table) ? QList<ObjectId>() : table.parents)
        parents << (schema.table(id) ? nameSql(*schema.table(id)) : QString());
    return "CREATE" + clauseFor(table, "unlogged", "UNLOGGED") + ' ' + keywordOf(table) + ' ' + nameSql(table) +
           clauseIf(table.kind == Table::Kind::Structure, "AS") + ' ' + bracketedLines(elements) +
           clauseIf(!parents.isEmpty(), "INHERITS (" + parents.join(", ") + ')') + lastClausesSql(table);
}

} // namespace

QString enumDefinition(const NamedObject &type)
{
    QStringList labels;
    for (const QString &label : type.values)
        labels << literal(Dialect::Postgres, label);
    return "CREATE TYPE " + postgres::nameSql(type.space, type.name) + " AS ENUM " + bracketedLines(labels) + ';';
}

QStringList postgresDefinition(const Schema &schema, const Table &table)
{
    using namespace postgres;
    QStringList statements{table.isView() ? viewSql(table, false) : wholeTableSql(schema, table)};
    if (const TablePtr parent = isPartition(table) ? schema.table(table.parents.value(0)) : nullptr)
        statements << alterSql(*parent) + "ATTACH PARTITION " + nameSql(table) + ' ' + boundSql(table);
    if (const TablePtr type = rowTypeOf(schema, table))
        statements << alterSql(table) + "OF " + nameSql(*type);
    for (const Column &column : table.isView() ? table.columns : QList<Column>()) {
        for (const Statement &statement : adjustingColumn(table, {}, column))
            statements << statement.sql;
    }
    for (const QString &clause : accessClauses({}, table))
        statements << alterSql(table) + clause;
    for (const Index &index : table.indexes) {
        if (!index.backsConstraint)
            statements << indexSql(table, index);
    }
    for (const Key &key : QList{Key{table.id, 0}} + partsOf(table)) {
        if (!entityAt(schema, key)->comment.isEmpty())
            statements << commentSql(schema, key);
    }
    for (QString &statement : statements)
        statement = terminated(statement);
    return statements;
}

QStringList postgresDefinition(const Schema &schema, const NamedObject &object)
{
    using namespace postgres;
    QStringList statements;
    const TablePtr owner = object.kind == NamedObject::Kind::Sequence ? schema.table(object.owner) : nullptr;
    if (const Column *column = owner ? findPart(owner->columns, object.uses.value(0).part) : nullptr) {
        statements = ownedSequenceDefinition(schema, object, *owner, *column);
    } else if (object.kind == NamedObject::Kind::Enum) {
        statements << enumDefinition(object);
    } else {
        for (const Statement &statement : creationOf(schema, object))
            statements << terminated(statement.sql);
    }
    if (!object.comment.isEmpty())
        statements << commentSql(schema, {object.id, 0}) + ';';
    return statements;
}

} // namespace migrascope::ddl
