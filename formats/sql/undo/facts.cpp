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
    QStringList parents;
    for (const ObjectId parent : table->parents)
        parents << ddl::subjectOf(schema, {parent, 0});
    parents.sort();
    add({id, 0}, nounOf(*table),
        detailsOf(withoutHistory(*table)) + usedNames(schema, *table) + " of " + parents.join(", "));
    // SQLite works a view's columns out anew each time, and MySQL their types.
    for (Column column : table->isView() && dialect == Dialect::Sqlite ? QList<Column>() : table->columns) {
        if (table->isView()) {
            column.type.clear();
            column.nullable = true;
        }
        add({id, column.id}, nounOf(column), detailsOf(column) + (column.inherited ? " inherited" : ""));
    }
    for (Constraint constraint : table->constraints) {
        if (dialect == Dialect::MySql) {
            for (ReferentialAction *action : {&constraint.onDelete, &constraint.onUpdate})
                *action = *action == ReferentialAction::Restrict ? ReferentialAction::NoAction : *action;
        }
        add({id, constraint.id}, nounOf(constraint), detailsOf(constraint));
    }
    for (const Index &index : table->indexes) {
        if (dialect != Dialect::Sqlite || !index.backsConstraint)
            add({id, index.id}, nounOf(index), detailsOf(withoutHistory(index)));
    }
    return facts;
}

} // namespace migrascope::sql::undo
