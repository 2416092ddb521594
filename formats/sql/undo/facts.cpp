#include "formats/sql/undo/facts.h"

#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/transition.h"
#include "models/schema/wording.h"

namespace migrascope::sql::undo {
namespace {

/// Without those that only say how it came about.
template <typename Part>
Part withoutHistory(Part part)
{
    for (const char *property : {"implicit", "lists columns", "provided", "result columns"})
        part.properties.remove(property);
    // Zero is how a MySQL table option is taken back.
    if constexpr (std::is_same_v<Part, Table>)
        part.properties.removeIf(
            [](const auto &each) { return each.value() == u"0" && !each.key().startsWith("with "); });
    return part;
}

QString usedNames(const Schema &schema, const Entity &entity)
{
    QStringList names;
    for (const Dependency &used : entity.uses)
        names << ddl::subjectOf(schema, {used.object, used.part});
    names.sort();
    names.removeDuplicates();
    return " uses " + names.join(", ");
}

/// A call that has kept its text may mean another function by now.
QString calledNames(const Schema &schema, Entity part)
{
    part.uses.removeIf([&](const Dependency &used) {
        const NamedObjectPtr object = schema.object(used.object);
        return !object || object->kind != NamedObject::Kind::Function;
    });
    return usedNames(schema, part);
}

QString objectDetails(Dialect dialect, const Schema &schema, NamedObject object)
{
    if (dialect == Dialect::MySql && object.owner != 0)
        object.definition =
            ddl::withGroupReplaced(object.definition, R"(\bon\s+()" + ddl::qualifiedNamePattern() + ')', {});
    if (dialect != Dialect::Postgres)
        return detailsOf(withoutHistory(object));
    QString details = object.comment + usedNames(schema, object);
    for (const ddl::Statement &statement : ddl::postgres::creationOf(schema, object))
        details += ' ' + ddl::withGroupReplaced(statement.sql, R"(^create\s+(or\s+replace\s+))", {});
    return details;
}

} // namespace

QMultiMap<QString, Fact> factsAbout(Dialect dialect, const Schema &schema, ObjectId id)
{
    QMultiMap<QString, Fact> facts;
    const auto add = [&](const ddl::Key &key, const QString &noun, const QString &details) {
        const QString subject = ddl::subjectOf(schema, key);
        facts.insert(noun + ' ' + subject + ' ' + ddl::normalized(dialect, details), {key, subject, noun});
    };
    if (const NamedObjectPtr object = schema.object(id); object && object->kind != NamedObject::Kind::Attachment)
        add({id, 0}, nounOf(*object), objectDetails(dialect, schema, *object));
    const TablePtr table = schema.table(id);
    if (!table)
        return facts;
    QStringList lineage;
    for (const ObjectId parent : table->parents)
        lineage << ddl::subjectOf(schema, {parent, 0});
    lineage.sort();
    if (table->isView() && dialect != Dialect::Sqlite)
        lineage << table->columnNames();
    add({id, 0}, nounOf(*table),
        detailsOf(withoutHistory(*table)) + usedNames(schema, *table) + " of " + lineage.join(", "));
    // SQLite works a view's columns out anew each time, and MySQL their types.
    for (Column column : table->isView() && dialect == Dialect::Sqlite ? QList<Column>() : table->columns) {
        if (table->isView()) {
            column.type.clear();
            column.nullable = true;
        }
        add({id, column.id}, nounOf(column),
            detailsOf(column) + calledNames(schema, column) + (column.inherited ? " inherited" : ""));
    }
    for (Constraint constraint : table->constraints) {
        if (constraint.properties.contains("to the primary key"))
            constraint.referencedColumns.clear();
        if (dialect == Dialect::MySql) {
            for (ReferentialAction *action : {&constraint.onDelete, &constraint.onUpdate})
                *action = *action == ReferentialAction::Restrict ? ReferentialAction::NoAction : *action;
        }
        add({id, constraint.id}, nounOf(constraint), detailsOf(constraint) + calledNames(schema, constraint));
    }
    for (const Index &index : table->indexes) {
        if (dialect != Dialect::Sqlite || !index.backsConstraint)
            add({id, index.id}, nounOf(index), detailsOf(withoutHistory(index)) + usedNames(schema, index));
    }
    return facts;
}

} // namespace migrascope::sql::undo
