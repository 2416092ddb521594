#include "models/source/saving.h"
#include "tests/formats/revisium/open_file.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class NewMigrationTest : public QObject {
    Q_OBJECT

    static QString addTo(OpenFile &file, const QString &name, const Answers &answers = {})
    {
        const QDateTime now = QDateTime::fromString("2026-02-01T12:00:00Z", Qt::ISODate);
        return file.apply(file.author().newMigration(file.history(), {name, answers, now}));
    }

private slots:
    void everyKindLoadsInEitherSpelling()
    {
        for (const QByteArray &start :
             {catalogExample(), withHashes(fileOf({publishedTable("t")})), QByteArray("[]"), QByteArray()}) {
            OpenFile file(start);
            const QString variant = file.history().variant;
            QCOMPARE(addTo(file, "1 Bücher/../\"neu\""), "");
            QCOMPARE(addTo(file, "price", {{"kind", "update"}, {"type", "number"}}), "");
            QCOMPARE(file.history().latest().table("_1_Bucher_neu")->column("price")->type, "number");
            QCOMPARE(addTo(file, "x", {{"kind", "rename"}, {"to", "books"}}), "");
            QCOMPARE(addTo(file, "x", {{"kind", "remove"}, {"table", "books"}}), "");
            QCOMPARE(file.problems(), {});
            QCOMPARE(file.history().variant, variant);
            QVERIFY(file.text().startsWith(start.left(start.lastIndexOf('}') + 1)));
        }
    }

    void followsTheLayoutAndOrderOfTheFile()
    {
        QByteArray start =
            "[\r\n\t{\r\n\t\t`id`: `2030-01-01T00:00:00.000Z`,\r\n\t\t`hash`: `?`,\r\n\t\t`schema`: { `type`: "
            "`string`, `default`: `` },\r\n\t\t`tableId`: `a`,\r\n\t\t`changeType`: `init`\r\n\t}\r\n]";
        start = withHashes(start.replace('`', '"'));
        OpenFile file(start);
        QCOMPARE(addTo(file, "x", {{"kind", "update"}}), "");
        QCOMPARE(file.problems(), {});
        QByteArray added =
            ",\n\t{\n\t\t`id`: `2030-01-01T00:00:00.001Z`,\n\t\t`hash`: `?`,\n\t\t`patches`: [\n\t\t\t{\n"
            "\t\t\t\t`op`: `replace`,\n\t\t\t\t`path`: ``,\n\t\t\t\t`value`: { `type`: `string`, "
            "`default`: `` }\n\t\t\t}\n\t\t],\n\t\t`tableId`: `a`,\n\t\t`changeType`: `update`\n\t}\n]";
        QCOMPARE(file.text(), withHashes(start.chopped(3) + added.replace('`', '"').replace("\n", "\r\n")));
    }

    void asksOnlyWhatCanBeDone()
    {
        const OpenFile empty("[]");
        QCOMPARE(empty.author().questions(empty.history(), {}).first().choices, {"init"});
        const OpenFile file(catalogExample());
        QCOMPARE(file.author().questions(file.history(), {{"kind", "remove"}}).last().choices, {"collections"});
        QCOMPARE(file.author().questions(file.history(), {{"kind", "update"}}).at(1).suggested, "products");
    }

    void refusesWhatWouldNotLoad()
    {
        OpenFile file(catalogExample());
        QVERIFY(addTo(file, "Products").contains("already exists"));
        QVERIFY(addTo(file, "???").contains("not a valid table name"));
        QVERIFY(addTo(file, "x", {{"kind", "remove"}, {"table", "brands"}}).contains("refers to it"));
        QVERIFY(addTo(file, "sku", {{"kind", "update"}}).contains("already exists"));
        QVERIFY(addTo(file, "x", {{"kind", "update"}, {"table", "none"}}).contains("does not exist"));
        QVERIFY(addTo(file, "x", {{"kind", "drop"}}).contains("not a kind"));
        OpenFile broken(catalogExample().chopped(9));
        QVERIFY(addTo(broken, "x").contains("syntax error"));
    }

    void aNewHistoryIsFoundAndHasNoProblem()
    {
        const Project project;
        const revisium::RevisiumFormat format;
        QVERIFY(commit(format.newHistory(project.path("cms"), "pages", {}).value()));
        const History history = loadHistory<revisium::RevisiumFormat>(project.path());
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(history.latest().tableNames(), {"pages"});
        QVERIFY(!format.newHistory(project.path("cms"), "more", {}));
    }

    void sqlIsTheProjectionAndNamesStayNames()
    {
        const OpenFile file({publishedTable("t\\nDROP TABLE x;\\rSELECT 1")});
        const QList<SqlText> texts = file.author().sql(file.history(), 0, Direction::Up).value();
        QCOMPARE(texts.size(), 2);
        const QStringList lines = texts.first().text.split('\n');
        QVERIFY(lines.first().contains("runs no SQL"));
        QCOMPARE(lines.mid(1), {R"(-- The table "t DROP TABLE x; SELECT 1" is stored as "t_DROP TABLE x;_SELECT 1".)"});
        QCOMPARE(texts.last().text.section('\n', 0, 0), R"(CREATE TABLE "t_DROP TABLE x;_SELECT 1" ()");
        QVERIFY(!file.author().sql(file.history(), 0, Direction::Down));
    }
};

MIGRASCOPE_TEST(NewMigrationTest)

#include "new_migration_test.moc"
