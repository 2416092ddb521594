#include "tests/formats/hasura/hasura_project.h"

namespace migrascope::testing {

History loadHasura(const Files &migrations, const QByteArray &config)
{
    const Project project({{"config.yaml", config}});
    for (const auto &[path, bytes] : migrations)
        project.write("migrations/" + path, bytes);
    return loadHistory<hasura::HasuraFormat>(project.path());
}

QByteArray action(const QByteArray &type, const QByteArray &arguments, const QByteArray &more)
{
    return "- {type: " + type + ", args: {" + arguments + "}" + (more.isEmpty() ? "" : ", " + more) + "}\n";
}

QByteArray runSql(const QByteArray &text, const QByteArray &more)
{
    return action("run_sql", "sql: \"" + text + "\"" + (more.isEmpty() ? "" : ", " + more));
}

QByteArray permit(const QByteArray &kind, const QByteArray &table, const QByteArray &permission)
{
    return action("create_" + kind + "_permission",
                  "table: " + table + ", role: reader, permission: {" + permission + "}");
}

History loadAfterLibrary(const QByteArray &actions)
{
    const QByteArray tables = "CREATE TABLE shelf (id int PRIMARY KEY, label text);\n"
                              "CREATE TABLE book (id int PRIMARY KEY, shelf_id int REFERENCES shelf, "
                              "title varchar(80), pages int);\n"
                              "CREATE TABLE loose (code text PRIMARY KEY, note text);\n";
    const QByteArray tracking =
        action("track_table", "name: shelf") + action("track_table", "name: book") +
        action("create_object_relationship", "table: book, name: shelf, using: {foreign_key_constraint_on: shelf_id}") +
        action("create_array_relationship",
               "table: shelf, name: books, using: {foreign_key_constraint_on: {table: book, column: shelf_id}}");
    return loadHasura({{"1_library.up.sql", tables}, {"1_library.up.yaml", tracking}, {"2_next.up.yaml", actions}});
}

QStringList problemsOf(const History &history)
{
    QStringList lines;
    for (const Diagnostic &each : history.diagnostics) {
        if (each.rule != rule::missingDown)
            lines += severityId(each.severity) + ' ' + each.rule + ": " + each.message;
    }
    return lines;
}

QMap<QString, QString> metadataOf(const Schema &schema)
{
    QMap<QString, QString> items;
    for (const NamedObjectPtr &object : schema.objects()) {
        const TablePtr owner = schema.table(object->owner);
        if (object->kind == NamedObject::Kind::Attachment)
            items.insert(object->category + ' ' + qualify(owner ? owner->qualifiedName() : QString(), object->name),
                         object->definition);
    }
    return items;
}

} // namespace migrascope::testing
