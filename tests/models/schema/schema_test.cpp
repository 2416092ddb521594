#include "models/schema/wording.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Table tableOf(const QString &name, const QStringList &columns, const QString &references = {})
{
    Table table;
    table.name = name;
    for (const QString &each : columns) {
        Column &column = table.columns.emplace_back();
        column.name = each;
        column.type = "integer";
    }
    if (!references.isEmpty()) {
        Constraint &key = table.constraints.emplace_back();
        key.kind = Constraint::Kind::ForeignKey;
        key.columns = referencesTo({columns.last()});
        key.referencedTable = {references};
        key.referencedColumns = referencesTo({"id"});
    }
    return table;
}

} // namespace

class SchemaTest : public QObject {
    Q_OBJECT

private slots:
    void aCopyIsNotChangedByLaterEdits()
    {
        Schema schema;
        for (int i = 0; i < 300; ++i)
            schema.put(tableOf(QString("t%1").arg(i), {"id"}));
        const Schema snapshot = schema;
        schema.remove(schema.table("t7")->id);
        QCOMPARE(snapshot.tables().size(), 300);
        QVERIFY(snapshot.table("t7") && !schema.table("t7"));
        QCOMPARE(snapshot.table("t8"), schema.table("t8"));
        QCOMPARE(printed(diff(snapshot, schema)), QStringList{"Drop table t7"});
    }

    void keysFollowRenamesWithoutBeingChanges()
    {
        Schema schema;
        Table shelf = *schema.put(tableOf("shelf", {"id"}));
        schema.put(tableOf("book", {"id", "shelf_id"}, "shelf"));
        const Schema before = schema;
        shelf.name = "rack";
        shelf.columns[0].name = "number";
        schema.put(shelf);
        QCOMPARE(detailsOf(schema.table("book")->constraints[0]), "(shelf_id) → rack (number)");
        QCOMPARE(printed(diff(before, schema)),
                 (QStringList{"Rename table shelf to rack", "Rename column rack.id to number"}));
        QVERIFY(!schema.table("shelf"));
    }

    void aKeyWaitsForItsTable()
    {
        Schema schema;
        const ObjectId book = schema.put(tableOf("book", {"shelf_id"}, "shelf"))->id;
        const ObjectId shelf = schema.put(tableOf("shelf", {"id"}))->id;
        QCOMPARE(schema.dependentsOf(shelf), QList{book});
        schema.remove(shelf);
        QCOMPARE(schema.table(book)->constraints[0].referencedTable.id, 0U);
        QCOMPARE(schema.table(book)->constraints[0].referencedTable.name, "shelf");
    }

    void aKeyMayReferenceItsOwnTable()
    {
        Schema schema;
        Table node = *schema.put(tableOf("node", {"id", "parent"}, "node"));
        node.name = "branch";
        QCOMPARE(schema.put(node)->constraints[0].referencedTable.name, "branch");
    }

    void aTableTakesWhatItOwns()
    {
        Schema schema;
        NamedObject permission;
        permission.name = "reader";
        permission.category = "permission";
        permission.owner = schema.put(tableOf("book", {"id"}))->id;
        schema.put(permission);
        const Schema before = schema;
        schema.remove(permission.owner);
        QVERIFY(schema.objects().isEmpty());
        QCOMPARE(printed(diff(before, schema)), (QStringList{"Drop table book", "Drop permission reader on book"}));
        QCOMPARE(summarize(diff(before, schema)), "Drop table book");
    }

    void aTableMadeAgainIsAnotherTable()
    {
        Schema schema;
        schema.put(tableOf("book", {"id"}));
        const Schema before = schema;
        schema.remove(schema.table("book")->id);
        schema.put(tableOf("book", {"id"}));
        QCOMPARE(printed(diff(before, schema)), (QStringList{"Drop table book", "Add table book"}));
    }

    void describesAnAlteredColumn()
    {
        Schema schema;
        Table book = *schema.put(tableOf("book", {"pages"}));
        const Schema before = schema;
        book.columns[0].type = "bigint";
        book.columns[0].nullable = false;
        schema.put(book);
        const ChangeDescription change = describe(diff(before, schema).at(0));
        QCOMPARE(change.summary, "Alter column book.pages");
        QCOMPARE(change.before, "integer");
        QCOMPARE(change.after, "bigint not null");
    }

    void aRollbackDoesNotReuseIds()
    {
        Schema schema;
        const Schema start = schema;
        const ObjectId undone = schema.put(tableOf("a", {"id"}))->id;
        schema.restore(start);
        QVERIFY(!schema.table("a"));
        QVERIFY(schema.put(tableOf("b", {"id"}))->id > undone);
    }
};

MIGRASCOPE_TEST(SchemaTest)
#include "schema_test.moc"
