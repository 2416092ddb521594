#include "formats/sql/mysql/catalog/lookup.h"

#include "formats/sql/session/slip.h"
#include "models/source/sentence.h"

namespace migrascope::sql::mysql {
namespace {

bool isSystemDatabase(const QString &name)
{
    static const QStringList names{"mysql", "information_schema", "performance_schema", "sys"};
    return names.contains(name, Qt::CaseInsensitive);
}

NamedObjectPtr databaseNamed(const Execution &run, const QString &name)
{
    return run.schema.objects(NamedObject::Kind::Namespace, {}, name).value(0);
}

} // namespace

QString nounOf(ObjectKind kind)
{
    const std::array nouns{Tr::tr("table"),   Tr::tr("view"),  Tr::tr("procedure"), Tr::tr("function"),
                           Tr::tr("trigger"), Tr::tr("event"), Tr::tr("sequence"),  Tr::tr("database")};
    return nouns.at(static_cast<size_t>(kind));
}

NamedObject::Kind schemaKindOf(ObjectKind kind)
{
    return kind == ObjectKind::Trigger    ? NamedObject::Kind::Trigger
           : kind == ObjectKind::Sequence ? NamedObject::Kind::Sequence
           : kind == ObjectKind::Database ? NamedObject::Kind::Namespace
                                          : NamedObject::Kind::Function;
}

bool isTemporary(const Table &table)
{
    return table.properties.contains("temporary");
}

Schema &homeOf(const Execution &run, const Table &table)
{
    return isTemporary(table) ? run.connection.temporaryTables : run.schema;
}

QString spaceOf(const Execution &run, const Name &name)
{
    const QString &database = name.qualifier;
    if (database.isEmpty())
        return run.connection.space;
    const bool mayBeOwn = run.connection.ownDatabase.isEmpty() && !isSystemDatabase(database) &&
                          !databaseNamed(run, database) && !run.connection.otherDatabases.contains(database);
    return mayBeOwn || database == run.connection.ownDatabase || database == Value::ownDatabase ? QString() : database;
}

QString spaceForNew(const Execution &run, const Name &name)
{
    Connection &connection = run.connection;
    QString space = spaceOf(run, name);
    if (space.isEmpty() && connection.ownDatabase.isEmpty() && name.qualifier != Value::ownDatabase) {
        // A name that the history's own database has already shows that this is another one.
        if (run.schema.table({}, name.text))
            space = name.qualifier;
        else
            connection.ownDatabase = name.qualifier;
    }
    if (!space.isEmpty() && !connection.otherDatabases.contains(space))
        connection.otherDatabases << space;
    return space;
}

bool liesOutsideHistory(const Execution &run, const Name &name)
{
    const QString database = name.qualifier.isEmpty() ? run.connection.space : name.qualifier;
    if (database.isEmpty() || database == run.connection.ownDatabase || database == Value::ownDatabase)
        return false;
    const NamedObjectPtr created = databaseNamed(run, database);
    return !created || created->properties.contains("provided");
}

TablePtr findTable(const Execution &run, const Name &name)
{
    const QString space = spaceOf(run, name);
    const TablePtr temporary = run.connection.temporaryTables.table(space, name.text);
    return temporary ? temporary : run.schema.table(space, name.text);
}

TablePtr requireTable(const Execution &run, const Name &name)
{
    if (TablePtr table = findTable(run, name))
        return table;
    for (const QString &database : name.qualifier.isEmpty() ? run.connection.otherDatabases : QStringList()) {
        if (TablePtr table = run.schema.table(database, name.text)) {
            run.mayRefuse(rule::unknownTable, name.span,
                          Tr::tr(R"(Table "%1" was created as "%2")").arg(name.text, table->qualifiedName()),
                          Tr::tr("This works only if that is the database that the runner connects to."));
            return table;
        }
    }
    const QString qualified = qualify(spaceOf(run, name), name.text);
    TablePtr similar = run.connection.temporaryTables.tableIgnoringCase(qualified);
    if (!similar)
        similar = run.schema.tableIgnoringCase(qualified);
    if (similar) {
        Advice advice = Slip{Dialect::MySql, name.span, name.text}.forName({similar->name});
        advice.text = Tr::tr("This works only on a server that ignores the case of table names, and on Linux the "
                             "default is not to.");
        run.mayRefuse(rule::unknownTable, name.span,
                      Tr::tr(R"(Table "%1" was created as "%2")").arg(name.text, similar->name), advice);
    } else if (!findObject(run, ObjectKind::Sequence, name)) {
        refuseMissing(run, ObjectKind::Table, name);
    }
    return similar;
}

TablePtr requireBaseTable(const Execution &run, const Name &name)
{
    TablePtr table = requireTable(run, name);
    if (!table || !table->isView())
        return table;
    run.refuse(rule::unknownTable, name.span, Tr::tr("\"%1\" is a view, not a table").arg(name.shown()), {name.text});
    return nullptr;
}

const Column *requireColumn(const Execution &run, const Table &table, const Name &name)
{
    const Column *column = findNamed(table.columns, name.text);
    if (!column && !table.hasUnknownColumns) {
        run.refuse(rule::unknownColumn, name.span,
                   Tr::tr(R"(Column "%1" of "%2" does not exist)").arg(name.text, table.qualifiedName()), {table.name},
                   Slip{Dialect::MySql, name.span, name.text}.forName(table.columnNames()));
    }
    return column;
}

NamedObjectPtr findObject(const Execution &run, ObjectKind kind, const Name &name)
{
    if (kind == ObjectKind::Database)
        return databaseNamed(run, name.text);
    const QString space = spaceOf(run, name);
    if (schemaKindOf(kind) != NamedObject::Kind::Function)
        return run.schema.objects(schemaKindOf(kind), space, name.text).value(0);
    const NamedObjectPtr routine =
        run.schema.object(run.connection.routineIds.value(routineKey(kind, space, name.text)));
    return routine && sameName(routine->name, name.text) ? routine : nullptr;
}

void refuseMissing(const Execution &run, ObjectKind kind, const Name &name)
{
    if (liesOutsideHistory(run, name))
        return;
    const bool isRelation = kind == ObjectKind::Table || kind == ObjectKind::View;
    run.refuse(
        isRelation ? rule::unknownTable : rule::unknownObject, name.span,
        capitalized(Tr::tr("%1 \"%2\" does not exist").arg(nounOf(kind), name.shown())), {name.text},
        Slip{Dialect::MySql, name.span, name.text}.forQualifiedName(
            isRelation ? run.schema.tableNames() : QStringList(), {spaceOf(run, name)}, !name.qualifier.isEmpty()));
}

void refuseDuplicate(const Execution &run, const QString &noun, const Name &name, const QString &table)
{
    const QString message = table.isEmpty() ? Tr::tr("%1 \"%2\" already exists").arg(noun, name.shown())
                                            : Tr::tr(R"(%1 "%2" of "%3" already exists)").arg(noun, name.text, table);
    run.refuse(rule::duplicateObject, name.span, capitalized(message), {table.isEmpty() ? name.text : table});
}

void checkName(const Execution &run, const Name &name)
{
    constexpr qsizetype longest = 64;
    if (name.text.size() > longest)
        run.refuse(rule::invalidName, name.span, Tr::tr("The name \"%1\" is longer than 64 characters").arg(name.text),
                   {});
    else if (name.isEmpty() || name.text.endsWith(' '))
        run.refuse(rule::invalidName, name.span, Tr::tr("A name cannot be empty or end with a space"), {});
}

void refuseForKey(const Execution &run, const Table &table, const char *rule, const Span &span, const QString &message,
                  const Advice &help)
{
    if (isTemporary(table) || !run.connection.divergentTables.contains(table.id))
        return run.refuse(rule, span, message, {table.name}, help);
    run.mayRefuse(
        rule, span, message,
        Tr::tr("This holds on MariaDB. MySQL gives \"%1\" other keys, or other names for them.").arg(table.name));
}

QString routineKey(ObjectKind kind, const QString &space, const QString &name)
{
    return QString::number(static_cast<int>(kind)) + qualify(space, name.toLower());
}

} // namespace migrascope::sql::mysql
