#include "tests/formats/hasura/refusal_cases.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class HasuraActionsTest : public QObject {
    Q_OBJECT

private slots:
    void judgesTables_data()
    {
        addRefusalColumns();
        const auto customise = [](const QByteArray &arguments) {
            return action("set_table_custom_fields", "table: book, " + arguments, "version: 2");
        };
        accepted("plain name", "- {type: add_existing_table_or_view, args: loose}\n");
        accepted("enum", action("track_table", "table: {name: loose}, is_enum: yes"));
        accepted("ignored enum flag",
                 runSql("CREATE TABLE n (i int)") + action("track_table", "name: n, is_enum: true"));
        accepted("cascade", action("untrack_table", "table: book, cascade: true"));
        accepted("swapped names", customise("custom_column_names: {title: pages, pages: title}"));
        refused("absent, then used", action("track_table", "name: Book") + permit("delete", "Book", "filter: {}"),
                "Table \"Book\" does not exist");
        refused("dot", action("track_table", "name: public.loose"), "Table \"public.loose\" does not exist");
        refused("twice", action("track_table", "name: book"), "Table \"book\" is already tracked");
        refused("untracked", action("untrack_table", "table: loose"), "Table \"loose\" is not tracked");
        refused("dependents", action("untrack_table", "table: book"),
                R"(The tracked table "book" is still used by array relationship "books" of table "shelf")");
        refused("no enum", action("set_table_is_enum", "table: shelf, is_enum: true"), "Table \"shelf\" cannot be");
        refused("name clash", runSql("CREATE TABLE book_by_pk ()") + action("track_table", "name: book_by_pk"),
                "The GraphQL name \"book_by_pk\" is taken");
        refused("root field", customise("custom_root_fields: {select: shelf}"), "The GraphQL name \"shelf\"");
        refused("column name", customise("custom_column_names: {title: shelf}"), "The name \"shelf\" is taken");
        refused("insert", action("insert", "table: loose, objects: []"), "Table \"loose\" is not tracked");
        reported("first version", action("set_table_custom_fields", "table: book"), "error invalid-structure");
    }
    void judgesTables() { verifyRefusalCase(); }

    void judgesRelationships_data()
    {
        addRefusalColumns();
        const auto object = [](const QByteArray &name, const QByteArray &method) {
            return action("create_object_relationship", "table: book, name: " + name + ", using: {" + method + "}");
        };
        const auto manual = [&](const QByteArray &table, const QByteArray &mapping) {
            return object("r",
                          "manual_configuration: {remote_table: " + table + ", column_mapping: {" + mapping + "}}");
        };
        const QByteArray byKey = "foreign_key_constraint_on: shelf_id";
        const QByteArray used = permit("delete", "book", "filter: {shelf: {id: 1}}");
        accepted("manual", manual("shelf", "title: label"));
        accepted("cascade", used + action("drop_relationship", "table: book, relationship: shelf, cascade: true") +
                                permit("delete", "book", "filter: {}"));
        refused("name of a column", object("title", byKey), "The name \"title\" is taken");
        refused("name of another", object("shelf", byKey), "The name \"shelf\" is taken");
        refused("no key", object("r", "foreign_key_constraint_on: pages"), "Column \"book.pages\" has no foreign key");
        refused("two keys", runSql("ALTER TABLE book ADD FOREIGN KEY (shelf_id) REFERENCES shelf") + object("r", byKey),
                "Column \"book.shelf_id\" has more than one");
        refused("key leads elsewhere",
                action("create_array_relationship",
                       "table: book, name: r, using: {foreign_key_constraint_on: {table: book, column: shelf_id}}"),
                R"(Column "book.shelf_id" has no foreign key to table "book")");
        refused("untracked target", manual("loose", "title: code"), "Table \"loose\" is not tracked");
        refused("remote column", manual("shelf", "title: nope"), R"(Table "shelf" has no column "nope")");
        refused("in use", used + action("drop_relationship", "table: book, relationship: shelf"),
                R"(The object relationship "shelf" of table "book" is still used by delete permission)");
        refused("unknown", action("set_relationship_comment", "table: book, relationship: r"),
                R"(Table "book" has no relationship "r")");
        refused("rename", action("rename_relationship", "table: book, name: shelf, new_name: id"), "The name \"id\"");
        reported("both ways", object("r", byKey + ", manual_configuration: {}"), "error invalid-structure");
    }
    void judgesRelationships() { verifyRefusalCase(); }

    void judgesPermissions_data()
    {
        addRefusalColumns();
        const auto rule = [](const QByteArray &filter) { return permit("delete", "book", "filter: {" + filter + "}"); };
        const QByteArray drop = action("drop_delete_permission", "table: book, role: reader");
        accepted("left-over keys", permit("insert", "book", "check: {}, allow_upsert: true, localPresets: []"));
        accepted("edit", rule("") + drop + rule("$or: [{id: {$gt: 1}}]"));
        refused("twice", rule("") + rule(""), R"(The delete permission "reader" of table "book" already exists)");
        refused("admin", action("create_delete_permission", "table: book, role: admin, permission: {filter: {}}"),
                "The role \"admin\"");
        refused("absent", drop, R"(Table "book" has no delete permission "reader")");
        refused("comment", action("set_permission_comment", "table: book, role: reader, permission: select"),
                "Table \"book\" has no select permission");
        refused("one cause", permit("select", "book", "columns: [nope], filter: {nope: 1}"), "Table \"book\" has no");
        refused("preset", permit("insert", "book", "check: {}, set: {nope: 1}"), "Table \"book\" has no column");
        refused("through a relationship", rule("shelf: {title: a}") + drop, R"(Table "shelf" has no column "title")");
        refused("exists", rule("_exists: {_table: loose, _where: {}}"), "Table \"loose\" is not tracked");
        refused("other column", rule("id: {_ceq: nope}"), R"(Table "book" has no column "nope")");
        refused("operator", rule("id: {_equals: 1}"), "\"_equals\" is not an operator");
        refused("computed field", permit("select", "book", "columns: [], filter: {}, computed_fields: [w]"),
                R"(Table "book" has no computed field "w")");
        reported("no filter", permit("delete", "book", "") + drop, "error invalid-structure");
        reported("bad columns", permit("select", "book", "columns: all, filter: {}"), "error invalid-structure");
    }
    void judgesPermissions() { verifyRefusalCase(); }

    void judgesTriggersAndFunctions_data()
    {
        addRefusalColumns();
        const QByteArray manual = "enable_manual: true, ";
        const auto tracks = [](const QByteArray &signature) {
            return createFunction(signature) + action("track_function", "function: f", "version: 2");
        };
        accepted("replace", eventTrigger() + eventTrigger(manual + "name: sold, table: book, replace: true"));
        accepted("delete unknown", action("delete_event_trigger", "name: nope"));
        accepted("its SQL trigger", eventTrigger() + runSql(R"(DROP TRIGGER \"notify_hasura_sold_UPDATE\" ON book)"));
        accepted("untrack", trackedSearch() + "- {type: untrack_function, args: search}\n");
        accepted("field of rows", computedField("weigh(b book) RETURNS SETOF shelf STABLE"));
        refused("name in use", eventTrigger() + eventTrigger(manual + "name: sold, table: shelf"), "The event trigger");
        refused("moved", eventTrigger() + eventTrigger(manual + "name: sold, table: shelf, replace: true"),
                "The event");
        refused("replace unknown", eventTrigger(manual + "name: e, table: book, replace: true"), "There is no event");
        refused("bad name", eventTrigger(manual + "name: 2nd, table: book"), "\"2nd\" cannot be");
        refused("no columns", eventTrigger("name: e, table: book, update: {columns: []}"), "An event trigger");
        reported("no events", eventTrigger("name: e, table: book"), "error invalid-structure");
        refused("cron", action("delete_cron_trigger", "name: c"), "There is no cron trigger \"c\"");
        refused("no function", action("track_function", "name: f"), "Function \"f\" does not exist");
        refused("volatile", tracks("f() RETURNS SETOF book"), "Function \"f\" is volatile");
        refused("variadic", tracks("f(VARIADIC a int[]) RETURNS SETOF book STABLE"), "Function \"f\" is variadic");
        refused("overloaded", createFunction("f(a int) RETURNS int") + tracks("f() RETURNS SETOF book STABLE"),
                "Function \"f\" is overloaded");
        refused("one row", tracks("f() RETURNS book STABLE"), "Function \"f\" must return SETOF");
        refused("untracked rows", tracks("f() RETURNS SETOF loose STABLE"), "Table \"loose\" is not tracked");
        refused("tracked twice", trackedSearch() + action("track_function", "name: search"), "Function \"search\" is");
        refused("namesake", trackedSearch() + runSql("CREATE TABLE search ()") + action("track_table", "name: search"),
                "A function named \"search\"");
        refused("no row", computedField("weigh(s shelf) RETURNS int STABLE"), "Function \"weigh\" does not take");
        refused("a row back", computedField("weigh(b book) RETURNS shelf STABLE"), "Function \"weigh\" must return");
        refused("field in use",
                computedField() + permit("select", "book", "columns: [], filter: {}, computed_fields: [weight]") +
                    action("drop_computed_field", "table: book, name: weight"),
                R"(The computed field "weight" of table "book" is still used)");
    }
    void judgesTriggersAndFunctions() { verifyRefusalCase(); }

    void judgesTheRest_data()
    {
        addRefusalColumns();
        const QByteArray types = action("set_custom_types", "objects: [{name: Out, fields: [{name: id, type: uuid}]}]");
        const QByteArray lend = action("create_action", "name: lend, definition: {handler: h, output_type: Out!}");
        const QByteArray grant = action("create_action_permission", "action: lend, role: reader");
        const QByteArray remote = action("add_remote_schema", "name: r, definition: {url_from_env: URL}");
        const QByteArray join = action("create_remote_relationship", "table: book, name: price, remote_schema: r, "
                                                                     "hasura_fields: [id], remote_field: {price: {}}");
        accepted("dropped with its grants", types + lend + grant + action("drop_action", "name: lend") + lend + grant);
        accepted("opaque", action("create_query_collection", "name: c") + action("reload_metadata", ""));
        accepted("cleared", action("clear_metadata", "") + action("track_table", "name: book"));
        refused("undefined type", lend, "There is no custom type \"Out\"");
        refused("lost type", types + lend + action("set_custom_types", ""), "The object type \"Out\" is still used");
        refused("action twice", types + lend + lend, "The action \"lend\" already exists");
        refused("grant twice", types + lend + grant + grant, "The action permission \"lend.reader\" already exists");
        refused("no action", grant, "There is no action \"lend\"");
        refused("remote twice", remote + remote, "The remote schema \"r\" already exists");
        refused("remote in use", remote + join + action("remove_remote_schema", "name: r"),
                "The remote schema \"r\" is");
        refused("nested bulk", "- {type: bulk, args: [{type: bulk, args: [{type: track_table, args: book}]}]}\n",
                "Table \"book\" is already tracked");
        refused("duplicate entry", action("replace_metadata", "tables: [{table: book}, {table: book}]"), "Table");
        reported("unknown entry key", action("replace_metadata", "tables: [{table: book, permissions: []}]"),
                 "error invalid-structure");
        reported("unknown type", action("trak_table", "name: loose") + permit("delete", "loose", "filter: {}"),
                 "error invalid-structure");
        reported("no args", "- {type: run_sql, sql: CREATE TABLE n ()}\n" + action("track_table", "name: n"),
                 "error invalid-structure");
        reported("no map", "- 7\n", "error invalid-structure");
        reported("retired", action("drop_query_template", "name: q"), "warning metadata-refused");
    }
    void judgesTheRest() { verifyRefusalCase(); }

    void showsRulesReadablyAndFollowsRenames()
    {
        const History history =
            loadAfterLibrary(permit("update", "book",
                                    "columns: [pages, id], set: {title: a}, check: {_not: {pages: {_clt: id}}}, "
                                    "filter: {_or: [{shelf: {label: x-hasura-shelf}}, {_exists: {_table: shelf, "
                                    "_where: {id: {_in: [1]}}}}]}") +
                             action("rename_relationship", "table: book, name: shelf, new_name: home") +
                             runSql("ALTER TABLE shelf RENAME label TO tag; ALTER TABLE shelf RENAME TO rack"));
        QCOMPARE(problemsOf(history), QStringList());
        QCOMPARE(metadataOf(history.latest()).value("update permission book.reader"),
                 "columns: id, pages\nfilter: (home (tag = x-hasura-shelf) or exists rack (id in [1]))\n"
                 "check: not (pages < id)\nset: title = \"a\"");
        QCOMPARE(metadataOf(history.latest()).value("tracking rack.rack"), "GraphQL: rack");
    }

    void replacesAllMetadataAsOneChange()
    {
        const History history = loadAfterLibrary(action(
            "replace_metadata",
            "version: 2, tables: [{table: book, select_permissions: [{role: r, permission: {columns: [id], filter: "
            "{shelf: {}}}}], object_relationships: [{name: shelf, using: {foreign_key_constraint_on: shelf_id}}], "
            "event_triggers: [{name: e, webhook: w, definition: {enable_manual: true}}]}, {table: shelf}]"));
        QCOMPARE(problemsOf(history), QStringList());
        QCOMPARE(metadataOf(history.latest()).keys(),
                 (QStringList{"event trigger book.e", "object relationship book.shelf", "select permission book.r",
                              "tracking book.book", "tracking shelf.shelf"}));
        QCOMPARE(history.migrations.at(1).up.steps.at(0).changes.size(), 3U);
    }
};

MIGRASCOPE_TEST(HasuraActionsTest)
#include "actions_test.moc"
