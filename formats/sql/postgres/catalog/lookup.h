#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// A name as a statement gives it.
struct Name {
    /// Absent if it is not qualified. `public` is the empty string.
    std::optional<QString> space{};
    QString name{};
    /// Where to look for it in the statement.
    int location = 0;

    static Name ofRelation(Ast rangeVar);
    static Name ofParts(const QStringList &parts, int location = 0);

    QString shown() const { return qualify(space.value_or(QString()), name); }
    Span span(const Execution &run) const { return run.statement.spanOfName(name, location); }
};

QString spaceOf(const QString &schemaName);
QString schemaNameOf(const QString &space);
bool spaceExists(const Execution &run, const QString &space);
/// The namespaces in which a name is looked for, in order.
QStringList spacesFor(const Execution &run, const Name &name);
/// Where a new object goes. Refuses if there is no such namespace.
QString creationSpace(const Execution &run, const Name &name);
/// The same for a table, view or sequence, which may be temporary.
QString creationSpace(const Execution &run, Ast rangeVar);

/// Tables, indexes and sequences share their names. At most one of the three is found.
struct Relation {
    TablePtr table{};
    /// With `index`: the table that has it.
    TablePtr indexed{};
    const Index *index = nullptr;
    NamedObjectPtr sequence{};

    explicit operator bool() const { return table || index || sequence; }
    QString noun() const;
};

Relation relationIn(const Schema &schema, const QString &space, const QString &name);
Relation findRelation(const Execution &run, const Name &name);
NamedObjectPtr findObject(const Execution &run, NamedObject::Kind kind, const Name &name);
NamedObjectPtr findOwnedObject(const Schema &schema, const Table &owner, NamedObject::Kind kind, const QString &name);

/// It would be in a system catalog or a provided schema.
bool liesOutsideHistory(const Execution &run, const Name &name);

/// These refuse what is missing, unless it lies outside the history: in a system catalog, a provided schema or an
/// extension. Either way the result is then null.
Relation requireRelation(const Execution &run, const Name &name);
TablePtr requireTable(const Execution &run, const Name &name);
const Column *requireColumn(const Execution &run, const Table &table, const QString &name, int location = 0);
void refuseMissing(const Execution &run, const Fault &fault, const QString &noun, const Name &name,
                   const QStringList &candidates = {}, const QStringList &builtIns = {});
void refuseWrongKind(const Execution &run, const Name &name, const QString &actual, const QString &wanted);
void refuseDuplicate(const Execution &run, const Fault &fault, const QString &noun, const Name &name,
                     const QString &owner = {});

/// These refuse a name that is taken.
bool claimRelationName(const Execution &run, const QString &space, const Name &name);
bool claimTypeName(const Execution &run, const QString &space, const Name &name);

/// Puts back a changed copy of a table.
template <typename Edit>
TablePtr editTable(Schema &schema, ObjectId id, const Edit &edit)
{
    Table table = *schema.table(id);
    edit(table);
    return schema.put(std::move(table));
}

bool isPartition(const Table &table);
bool isPartitioned(const Table &table);
bool isForeign(const Table &table);
/// An unread statement names this table, so what is copied from it may be incomplete.
bool mayHaveOtherColumns(const Schema &schema, const QString &tableName);
/// The tables that inherit from this one directly, or are its partitions.
QList<TablePtr> childrenOf(const Schema &schema, ObjectId table);

} // namespace migrascope::sql::postgres
