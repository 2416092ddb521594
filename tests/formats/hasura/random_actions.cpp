#include "tests/formats/hasura/workbench.h"
#include "tests/support/property.h"

namespace migrascope::testing {
namespace {

/// `%t` is a table as SQL names it and `%T` as an action does, `%c` one of its columns, `%r` one of its relationships,
/// `%o` another table, `%n` and `%m` are names from a small stock, and `%v` is a kind of permission.
QList<QByteArray> actionPatterns()
{
    const QByteArray cascade = "cascade: true";
    return {
        runSql("CREATE TABLE %n (id int PRIMARY KEY, %m text)") + action("track_table", "name: %n"),
        runSql("CREATE VIEW %n AS SELECT %c FROM %t") + action("track_table", "name: %n"),
        runSql("ALTER TABLE %t ADD %n text"),
        runSql("ALTER TABLE %t ADD %n int REFERENCES %o") +
            action("create_object_relationship", "table: %T, name: %m, using: {foreign_key_constraint_on: %n}"),
        runSql("ALTER TABLE %t DROP %c CASCADE", cascade),
        runSql("ALTER TABLE %t RENAME %c TO %n"),
        runSql("ALTER TABLE %t RENAME TO %n"),
        runSql("ALTER TABLE %t SET SCHEMA audit"),
        runSql("ALTER TABLE %t ALTER %c TYPE varchar(9)"),
        runSql("DROP TABLE %t CASCADE", cascade),
        runSql("DROP VIEW %t CASCADE", cascade),
        runSql("DROP FUNCTION thick", cascade),
        runSql("DROP FUNCTION logged"),
        action("track_table", "table: %T"),
        action("untrack_table", "table: %T, cascade: true"),
        action("set_table_is_enum", "table: state, is_enum: " + drawFrom<QByteArray>({"true", "false"})),
        action("set_table_custom_fields", "table: %T, custom_column_names: {%c: %n}, custom_root_fields: {select: %m}",
               "version: 2"),
        action("set_table_customization", "table: %T, configuration: {custom_name: %n}"),
        action("create_array_relationship",
               "table: %T, name: %n, using: {manual_configuration: {remote_table: %o, column_mapping: {%c: id}}}"),
        action("drop_relationship", "table: %T, relationship: %r, cascade: true"),
        action("rename_relationship", "table: %T, name: %r, new_name: %n"),
        action("set_relationship_comment", "table: %T, relationship: %r, comment: %n"),
        permit("%v", "%T", "columns: '*', filter: {%r: {}}, check: {}"),
        permit("%v", "%T", "columns: [%c], filter: {%c: {_eq: X-Hasura-A}}, check: {_not: {%c: {_is_null: true}}}"),
        action("drop_%v_permission", "table: %T, role: reader"),
        action("drop_%v_permission", "table: %T, role: reader") +
            permit("%v", "%T", "columns: [%c], filter: {}, check: {}"),
        action("set_permission_comment", "table: %T, role: reader, permission: %v, comment: %n"),
        action("create_event_trigger",
               "table: %T, name: %n, webhook: 'http://a', insert: {columns: '*', payload: [%c]}"),
        action("create_event_trigger",
               "table: %T, name: changed, webhook: 'http://b', delete: {columns: [%c]}, replace: true"),
        action("delete_event_trigger", "name: changed"),
        action("create_cron_trigger", "name: sweep, webhook: 'http://%n', schedule: '2 * * * *', replace: true"),
        action("delete_cron_trigger", "name: sweep"),
        action("track_function", "name: unlogged"),
        action("untrack_function", "name: logged"),
        action("drop_computed_field", "table: %T, name: thick, cascade: true"),
        action("delete_remote_relationship", "table: %T, name: offer") + action("remove_remote_schema", "name: shop"),
        action("update_remote_relationship",
               "table: %T, name: offer, remote_schema: shop, hasura_fields: [%c], remote_field: {other: {}}"),
        action("set_custom_types", "objects: [{name: Receipt}, {name: T%n}]") +
            action("update_action", "name: lend, definition: {handler: 'http://c', output_type: T%n}") +
            action("set_custom_types", "objects: [{name: T%n}]"),
        action("create_action_permission", "action: lend, role: %n"),
        action("drop_action_permission", "action: lend, role: member"),
        action("drop_action", "name: lend"),
        action("replace_metadata",
               "tables: [{table: %T, select_permissions: [{role: reader, permission: {columns: [%c], filter: {}}}], "
               "event_triggers: [{name: %n, webhook: 'http://d', definition: {update: {columns: [%c]}}}]}]"),
    };
}

} // namespace

QByteArray drawAction(const Schema &schema)
{
    const QList<TablePtr> tables = schema.tables();
    const QList<QByteArray> stock{"alpha", "beta", "gamma", "title", "books", "shelf"};
    if (tables.isEmpty())
        return runSql("CREATE TABLE alpha (id int PRIMARY KEY)");
    const TablePtr table = drawFrom(tables);
    QStringList relationships;
    for (const NamedObjectPtr &owned : schema.objectsOwnedBy(table->id)) {
        if (owned->category == "object relationship" || owned->category == "array relationship")
            relationships += owned->name;
    }
    const auto anyOf = [](const QStringList &names) { return names.isEmpty() ? "none" : drawFrom(names).toUtf8(); };
    QByteArray text = drawFrom(actionPatterns());
    text.replace("%t", table->qualifiedName().toUtf8());
    text.replace(
        "%T",
        QString("{schema: %1, name: %2}").arg(table->space.isEmpty() ? "public" : table->space, table->name).toUtf8());
    text.replace("%c", anyOf(table->columnNames()));
    text.replace("%r", anyOf(relationships));
    text.replace("%o", drawFrom(tables)->name.toUtf8());
    text.replace("%n", drawFrom(stock));
    text.replace("%m", drawFrom(stock));
    return text.replace("%v", anyOf({"select", "insert", "update", "delete"}));
}

} // namespace migrascope::testing
