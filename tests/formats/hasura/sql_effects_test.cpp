#include "tests/formats/hasura/refusal_cases.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class HasuraSqlEffectsTest : public QObject {
    Q_OBJECT

private slots:
    void judgesSql_data()
    {
        addRefusalColumns();
        const auto rule = [](const QByteArray &filter) { return permit("delete", "book", "filter: {" + filter + "}"); };
        const QByteArray listed = permit("select", "book", "columns: [pages], filter: {}");
        const QByteArray dropPages = runSql("ALTER TABLE book DROP pages");
        const QByteArray retype = runSql("ALTER TABLE book ALTER pages TYPE bigint", "cascade: true");
        const QByteArray dropKey = "ALTER TABLE book DROP CONSTRAINT book_shelf_id_fkey";
        const QByteArray view = runSql("CREATE VIEW v AS SELECT id FROM book") + action("track_table", "name: v") +
                                permit("select", "v", "columns: [id], filter: {}");
        const QByteArray remake = "DROP VIEW v; CREATE VIEW v AS SELECT id FROM book";
        const QByteArray revoke = action("drop_select_permission", "table: v, role: reader");
        const QByteArray unchecked = "check_metadata_consistency: false";
        const QString pagesUsed = "The column \"book.pages\" is still used by ";

        refused("listed column", listed + dropPages, pagesUsed + R"(select permission "reader" of table "book")");
        refused("every column", permit("select", "book", "columns: \"*\", filter: {}") + dropPages, pagesUsed);
        refused("insert without columns", permit("insert", "book", "check: {}") + dropPages, pagesUsed);
        refused("column of a trigger", eventTrigger() + dropPages, pagesUsed + "event trigger");
        refused("column made again", listed + runSql("ALTER TABLE book DROP pages, ADD pages int"), pagesUsed);
        refused("SQL cascade", listed + runSql("ALTER TABLE book DROP pages CASCADE"), pagesUsed);
        accepted("unused column", rule("id: 1") + dropPages);
        accepted("trigger on all", eventTrigger("name: e, table: book, insert: {columns: \"*\"}") + dropPages);

        refused("table", runSql("DROP TABLE book"), "The table \"book\" is still used by array relationship");
        refused("table and its keys", runSql("DROP TABLE shelf CASCADE"), "The table \"shelf\" is still used by");
        accepted("both tables", listed + runSql("DROP TABLE book, shelf"));
        refused("view made again", view + runSql(remake) + revoke, "Table \"v\" is not tracked");
        accepted("view replaced", view + runSql("CREATE OR REPLACE VIEW v AS SELECT id, title FROM book") + revoke);

        refused("key", runSql(dropKey), "The foreign key \"book_shelf_id_fkey\" is still used by");
        accepted("equal key", runSql(dropKey + ", ADD FOREIGN KEY (shelf_id) REFERENCES shelf ON DELETE CASCADE"));
        refused("the equal key in turn",
                runSql(dropKey + ", ADD CONSTRAINT k FOREIGN KEY (shelf_id) REFERENCES shelf") +
                    runSql("ALTER TABLE book DROP CONSTRAINT k"),
                "The foreign key \"k\"");

        refused("literal", rule("pages: {_gt: 1}") + retype, "The type of column \"book.pages\" cannot change");
        refused("compared with", rule("id: {_cgt: pages}") + retype, "The type of");
        refused("preset", permit("insert", "book", "check: {}, set: {pages: 1}") + retype, "The type of");
        accepted("session variable", listed + rule("pages: {_gt: X-Hasura-Pages, _is_null: false}") + retype);
        accepted("length", rule("title: a") + runSql("ALTER TABLE book ALTER title TYPE varchar(90)"));

        refused("name of a field", runSql("ALTER TABLE book RENAME pages TO shelf"), "The column \"book.shelf\" has");
        refused("returned table", trackedSearch() + runSql("ALTER TABLE book RENAME TO tome"),
                "The table \"book\" cannot");
        refused("overload", trackedSearch() + createFunction("search() RETURNS int"),
                "The function \"search\" cannot be");
        refused("volatile", trackedSearch() + createFunction("search(q text) RETURNS SETOF book"), "The function");
        refused("field on a function", computedField() + runSql("DROP FUNCTION weigh"),
                "The function \"weigh\" is still");
        accepted("function untracked", trackedSearch() + runSql("DROP FUNCTION search") + trackedSearch());
        accepted("function after a rename", createFunction("f() RETURNS SETOF book STABLE") +
                                                runSql("ALTER TABLE book RENAME TO tome") +
                                                action("track_function", "name: f"));

        accepted("unchecked view made again", view + runSql(remake, unchecked) + revoke);
        reported("unchecked column", listed + runSql("ALTER TABLE book DROP pages", unchecked),
                 "warning metadata-refused");
        reported("unchecked table", view + runSql("DROP VIEW v", unchecked) + revoke, "warning metadata-refused");
        reported("metadata tables written",
                 runSql("DELETE FROM hdb_catalog.hdb_table") + action("track_table", "name: book"),
                 "warning metadata-refused");
    }
    void judgesSql() { verifyRefusalCase(); }

    void cascadeDeletesDependentsWhole()
    {
        const History history = loadAfterLibrary(permit("select", "shelf", "columns: [id], filter: {books: {id: 1}}") +
                                                 runSql("ALTER TABLE book DROP shelf_id", "cascade: true"));
        QCOMPARE(problemsOf(history), QStringList());
        QCOMPARE(metadataOf(history.latest()).keys(), (QStringList{"tracking book.book", "tracking shelf.shelf"}));
        const Step &last = history.migrations.at(1).up.steps.back();
        QCOMPARE(last.summary(), "Update the metadata to follow the SQL");
        QCOMPARE(last.changes.size(), 3U);
    }

    void pointsAtTheStatementThatIsBlocked()
    {
        const History history = loadAfterLibrary(permit("select", "book", "columns: [pages], filter: {}") +
                                                 "- type: run_sql\n  args:\n    sql: |\n      SELECT 1;\n      ALTER "
                                                 "TABLE book DROP pages;\n      SELECT 2;\n");
        QCOMPARE(printed(history.diagnostics).last(), "error metadata-refused 2_next.up.yaml:6:7");
    }

    void onlyWarnsAfterSqlThatCannotBeRead()
    {
        const History history =
            loadAfterLibrary(runSql("DO $$ BEGIN EXECUTE 'CREATE TABLE ' || current_user || ' ()'; END $$") +
                             action("track_table", "name: made"));
        QCOMPARE(rulesOf(history.diagnostics).last(), "warning metadata-refused");
        QCOMPARE(rulesOf(history.diagnostics, Severity::Error), QStringList());
    }
};

MIGRASCOPE_TEST(HasuraSqlEffectsTest)
#include "sql_effects_test.moc"
