#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace described {
namespace {

Argument owningTable()
{
    return trackedTable(Tr::tr("The tracked table or view that it belongs to."));
}

Argument tableHolding(Kind kind)
{
    return owningTable().from(Pool::Holding, kind);
}

Argument cascadeFlag()
{
    return flag("cascade",
                Tr::tr("Deletes, whole, the metadata that depends on it. Otherwise such metadata blocks it."));
}

Argument enumFlag()
{
    return flag("is_enum", Tr::tr("Shows the table's rows as a GraphQL enum. It needs one text column as its key, at "
                                  "most one more text column, and at least one row."));
}

ArgumentList customNames()
{
    ArgumentList roots;
    for (const QString operation : {"select", "select_by_pk", "select_aggregate", "insert", "insert_one", "update",
                                    "update_by_pk", "delete", "delete_by_pk"})
        roots.push_back(text(operation, Tr::tr("The GraphQL name of the table's %1 field.").arg(operation)));
    return {map("custom_root_fields", Tr::tr("Other names for the table's queries and mutations."), roots).usual(),
            value(Type::ByColumn, "custom_column_names", Tr::tr("Other GraphQL names for columns, by column."))
                .with({text({}, Tr::tr("The column's name in GraphQL."))})
                .usual()};
}

Argument tableConfiguration()
{
    const Argument name = text("custom_name", Tr::tr("The table's name in GraphQL. It needs a server later than 1.3."));
    return map("configuration", Tr::tr("How the table is named in GraphQL."), customNames() + ArgumentList{name})
        .required();
}

ActionSpec relationshipCreation(const QString &type, const QString &help, const Argument &key)
{
    Argument remote = trackedTable(Tr::tr("The tracked table or view that it leads to."));
    remote.key = "remote_table";
    const Argument mapping = value(Type::ByColumn, "column_mapping",
                                   Tr::tr("For each column of this table, the remote one that must equal it."))
                                 .with({value(Type::RemoteColumn, {}, Tr::tr("A column of the remote table."))});
    const Argument manual =
        map("manual_configuration", Tr::tr("Joins the tables without a foreign key, as a view needs."),
            {remote, mapping.required()});
    const Argument method = map("using", Tr::tr("How the two tables are joined."),
                                {key.usual().unless(manual.key), manual.unless(key.key)});
    return actionTaking(type, help,
                        {owningTable(),
                         newName("name", Kind::Relationship, "related", Tr::tr("The name of its field in GraphQL.")),
                         method.required(), comment()});
}

Argument grantedRole(Pool pool, Kind kind)
{
    return value(Type::Role, "role",
                 Tr::tr("The role that it is for. The role admin may do everything, and takes none."))
        .from(pool, kind)
        .required("user");
}

ActionSpec permissionCreation(const QString &verb, Kind kind, const QString &help, ArgumentList parts)
{
    const Argument body = map("permission", Tr::tr("What the role may do."), std::move(parts));
    return actionTaking("create_" + verb + "_permission", help,
                        {owningTable(), grantedRole(Pool::Lacking, kind), body.required(), comment()});
}

ActionSpec permissionDrop(const QString &verb, Kind kind)
{
    return actionTaking(
        "drop_" + verb + "_permission",
        Tr::tr("Takes a role's %1 away. To change one, drop it and create it again.").arg(itemNoun(kind)),
        {tableHolding(kind), grantedRole(Pool::Holding, kind)});
}

} // namespace
} // namespace described

ActionGroup sqlVocabulary()
{
    using namespace described;
    return {
        Tr::tr("SQL"),
        {actionTaking("run_sql",
                      Tr::tr("Runs SQL. Metadata follows what it renames, and blocks the drop of what it uses."),
                      {value(Type::Sql, "sql", Tr::tr("Any number of statements.")).required(R"("SELECT 1;\n")"),
                       flag("cascade", Tr::tr("Deletes, whole, the metadata that uses what the SQL drops. It has "
                                              "nothing to do with CASCADE in SQL.")),
                       flag("read_only", Tr::tr("Runs the SQL in a transaction that cannot write.")),
                       threeWayFlag("check_metadata_consistency",
                                    Tr::tr("Whether the metadata is checked and updated afterwards. If left out, the "
                                           "server tells from words such as ALTER and DROP."))}),
         {"bulk", Tr::tr("Runs a list of actions in order, all or none."), list({}, {}, value(Type::Action, {}, {}))}}};
}

ActionGroup tableVocabulary()
{
    using namespace described;
    const Argument fresh = trackedTable(Tr::tr("The table or view to track.")).from(Pool::Untracked);
    Argument beside = fresh.unless("name");
    beside.use = Argument::Use::Optional;
    const Argument bare =
        value(Type::Table, {}, fresh.help).from(Pool::Untracked).with({beside, enumFlag().unless("name")});
    const Argument table = trackedTable(Tr::tr("The tracked table or view."));
    return {
        Tr::tr("Tables"),
        {{"track_table", Tr::tr("Shows a table or view in GraphQL. SQL that makes one does not track it."), bare},
         actionTaking("track_table", Tr::tr("Shows a table or view in GraphQL, under names of your choice."),
                      {fresh, tableConfiguration(), enumFlag()}, 2),
         {"add_existing_table_or_view", Tr::tr("The older name of track_table."), bare},
         actionTaking(
             "untrack_table",
             Tr::tr(
                 "Takes a table out of GraphQL, with its own relationships, permissions and triggers. Its rows stay."),
             {table, cascadeFlag()}),
         actionTaking("set_table_is_enum", Tr::tr("Makes a tracked table an enum, or an ordinary table again."),
                      {table, enumFlag().required("true")}),
         actionTaking("set_table_custom_fields",
                      Tr::tr("Replaces all custom names of a table's root fields and columns."),
                      ArgumentList{table} + customNames(), 2),
         actionTaking("set_table_customization",
                      Tr::tr("Replaces all custom names of a table. It needs a server later than 1.3."),
                      {table, tableConfiguration()})}};
}

ActionGroup relationshipVocabulary()
{
    using namespace described;
    const QString key = "foreign_key_constraint_on";
    const Argument column =
        value(Type::Column, "column", Tr::tr("Its column that refers to this table.")).from(Pool::Referring);
    const Argument holder = tableHolding(Kind::Relationship);
    const Argument existing = item("relationship", Kind::Relationship, Tr::tr("The name of the relationship."));
    return {
        Tr::tr("Relationships"),
        {relationshipCreation("create_object_relationship",
                              Tr::tr("Adds a field that leads to one row of another table."),
                              value(Type::Column, key, Tr::tr("The column of this table that has the foreign key."))
                                  .from(Pool::Referring)),
         relationshipCreation("create_array_relationship", Tr::tr("Adds a field that lists rows of another table."),
                              map(key, Tr::tr("The foreign key that points back at this table."),
                                  {trackedTable(Tr::tr("The tracked table that has the key.")).from(Pool::Referring),
                                   column.required()})),
         actionTaking("drop_relationship", Tr::tr("Removes a relationship."), {holder, existing, cascadeFlag()}),
         actionTaking("rename_relationship", Tr::tr("Renames a relationship, in the permissions that use it too."),
                      {holder, item("name", Kind::Relationship, existing.help),
                       newName("new_name", Kind::Relationship, "renamed", Tr::tr("The name that it gets."))}),
         actionTaking("set_relationship_comment", Tr::tr("Sets the comment on a relationship, or removes it."),
                      {holder, existing, comment().usual(R"("")")})}};
}

ActionGroup permissionVocabulary()
{
    using namespace described;
    const Argument columns = value(Type::Columns, "columns",
                                   Tr::tr("The columns that the role may use. \"*\" is all of them, later ones too."));
    const Argument filter =
        value(Type::Rule, "filter", Tr::tr("Which rows the role may reach. {} is every row.")).required("{}");
    const Argument check =
        value(Type::Rule, "check", Tr::tr("What a row must meet once it is written. {} allows any."));
    const Argument presets =
        value(Type::ByColumn, "set", Tr::tr("Columns that are filled in for the role, which cannot give them itself."))
            .with({value(Type::Operand, {}, Tr::tr("A value, or a session variable such as X-Hasura-User-Id."))});
    return {
        Tr::tr("Permissions"),
        {permissionCreation(
             "select", Kind::SelectPermission, Tr::tr("Lets a role read a table."),
             {columns.required(), filter, number("limit", Tr::tr("The most rows that one query returns.")),
              flag("allow_aggregations", Tr::tr("Lets the role count, sum and average the rows.")),
              list("computed_fields", Tr::tr("The computed fields that the role may read."),
                   item({}, Kind::ComputedField, Tr::tr("A computed field that returns a single value.")))}),
         permissionCreation(
             "insert", Kind::InsertPermission, Tr::tr("Lets a role add rows to a table."),
             {columns.usual(), check.required("{}"), presets,
              flag("backend_only", Tr::tr("Keeps the mutation for requests that carry the admin secret."))}),
         permissionCreation("update", Kind::UpdatePermission, Tr::tr("Lets a role change rows of a table."),
                            {columns.required(), filter, check, presets}),
         permissionCreation("delete", Kind::DeletePermission, Tr::tr("Lets a role delete rows of a table."), {filter}),
         permissionDrop("select", Kind::SelectPermission), permissionDrop("insert", Kind::InsertPermission),
         permissionDrop("update", Kind::UpdatePermission), permissionDrop("delete", Kind::DeletePermission),
         actionTaking("set_permission_comment", Tr::tr("Sets the comment on a permission, or removes it."),
                      {owningTable(),
                       word("permission", {"select", "insert", "update", "delete"},
                            Tr::tr("Which of the role's permissions is meant."))
                           .required(),
                       grantedRole(Pool::Holding, Kind::SelectPermission), comment().usual(R"("")")})}};
}

ActionGroup functionVocabulary()
{
    using namespace described;
    const Argument function =
        value(Type::Function, "function", Tr::tr("An SQL function that is STABLE or IMMUTABLE, and not overloaded."))
            .required();
    const Argument session =
        text("session_argument", Tr::tr("The function's json argument that gets the session variables."));
    const Argument definition = map(
        "definition", Tr::tr("The function that computes it."),
        {function, text("table_argument", Tr::tr("The function's argument that takes the row; the first if left out.")),
         session});
    return {
        Tr::tr("Functions"),
        {{"track_function", Tr::tr("Shows a function that returns rows of a tracked table as a query."),
          function.from(Pool::Untracked)},
         actionTaking("track_function", Tr::tr("Shows a function as a query, and can hand it the session variables."),
                      {function.from(Pool::Untracked),
                       map("configuration", Tr::tr("How the function is called."), {session}).usual()},
                      2),
         {"untrack_function", Tr::tr("Takes a function out of GraphQL. It stays in the database."),
          function.from(Pool::Tracked)},
         actionTaking("add_computed_field", Tr::tr("Adds a field whose value a function works out from the row."),
                      {owningTable(),
                       newName("name", Kind::ComputedField, "computed", Tr::tr("The name of its field in GraphQL.")),
                       definition.required(), comment()}),
         actionTaking("drop_computed_field", Tr::tr("Removes a computed field. Its function stays."),
                      {tableHolding(Kind::ComputedField),
                       item("name", Kind::ComputedField, Tr::tr("The name of the computed field.")), cascadeFlag()})}};
}

} // namespace migrascope::hasura
