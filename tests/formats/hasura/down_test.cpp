#include "formats/document/document.h"
#include "tests/formats/hasura/workbench.h"
#include "tests/support/disk.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// Generates the down of the last migration, and says what is wrong with it.
QString faultOfGeneratedDown(HasuraWorkbench &bench)
{
    const int last = static_cast<int>(bench.history().migrations.size()) - 1;
    if (QString refusal = bench.apply(bench.author().generateDown(bench.history(), last)); !refusal.isEmpty())
        return refusal;
    const Migration &migration = bench.history().migrations.back();
    QStringList faults;
    for (const Diagnostic &each : bench.history().diagnostics) {
        if (each.migration == migration.id && (each.severity == Severity::Error || each.rule == rule::missingDown))
            faults += each.message;
    }
    const QStringList wanted = stateOf(migration.before);
    const QStringList reached = stateOf(migration.down.value().after);
    for (const QString &line : wanted + reached) {
        if (wanted.contains(line) != reached.contains(line))
            faults += (wanted.contains(line) ? "lost: " : "left: ") + line;
    }
    for (const SourceFilePtr &file : faults.isEmpty() ? QList<SourceFilePtr>() : migration.files())
        faults += file->fileName() + ":\n" + QString::fromUtf8(file->text());
    return faults.join('\n');
}

QString typesIn(const QByteArray &yaml)
{
    QStringList types;
    const Document document = parseYaml(SourceFile::fromBytes({}, yaml));
    for (const Node &item : document.root.children)
        types += item["type"].text;
    return types.join(' ');
}

} // namespace

class DownTest : public QObject {
    Q_OBJECT

private slots:
    void writesTheInverseActions_data()
    {
        QTest::addColumn<QByteArray>("up");
        QTest::addColumn<QString>("types");
        QTest::addColumn<QByteArray>("excerpt");
        const auto row = [](const char *name, const QByteArray &up, const QString &types,
                            const QByteArray &excerpt = {}) { QTest::newRow(name) << up << types << excerpt; };
        row("new table",
            runSql("CREATE TABLE a (id int)") + action("track_table", "name: a") + permit("delete", "a", "filter: {}"),
            "drop_delete_permission untrack_table run_sql", "DROP TABLE");
        row("keeps unknown keys", action("drop_insert_permission", "table: book, role: reader"),
            "create_insert_permission", "allow_upsert: true");
        row("keeps older booleans", action("drop_select_permission", "table: book, role: reader"),
            "create_select_permission", "allow_aggregations: true");
        row("keeps headers", action("delete_event_trigger", "name: changed"), "create_event_trigger", "value: k1");
        row("cascade", action("drop_relationship", "table: book, relationship: shelf, cascade: true"),
            "create_object_relationship create_select_permission");
        row("star blocks the drop", runSql("ALTER TABLE book ADD isbn text"),
            "drop_insert_permission run_sql create_insert_permission");
        row("rename", action("rename_relationship", "table: shelf, name: books, new_name: held"), "rename_relationship",
            "new_name: books");
        row("comment", action("set_relationship_comment", "table: shelf, relationship: books"),
            "set_relationship_comment", "comment: All");
        row("trigger in place",
            action("create_event_trigger",
                   "table: book, name: changed, webhook: a, enable_manual: true, replace: true"),
            "create_event_trigger", "replace: true");
        row("action", action("drop_action", "name: lend"), "create_action create_action_permission",
            "# Stored results");
        row("collection", action("drop_query_collection", "collection: kept, cascade: true"),
            "create_query_collection add_collection_to_allowlist", "{ book { id } }");
        row("query", action("add_query_to_collection", "collection_name: kept, query_name: q, query: x"),
            "drop_query_from_collection");
        row("escaped SQL", runSql(R"(SELECT 1;\nUPDATE \"book\" SET pages = 2)"), "run_sql",
            R"(UPDATE "book" SET pages)");
        row("rows", action("delete", "table: book, where: {}"), "run_sql", "# Not undone: Delete rows of book.");
        row("type relationship",
            action("track_table", "name: genre") +
                action("set_custom_types",
                       "objects: [{name: Receipt, relationships: [{name: g, remote_table: genre}]}]"),
            "set_custom_types untrack_table set_custom_types");
    }

    void writesTheInverseActions()
    {
        QFETCH(QByteArray, up);
        QFETCH(QString, types);
        QFETCH(QByteArray, excerpt);
        HasuraWorkbench bench(furnishedLibrary() + Files{{"2_next/up.yaml", up}});
        QCOMPARE(faultOfGeneratedDown(bench), QString());
        QCOMPARE(typesIn(bench.bytes("2_next/down.yaml")), types);
        QVERIFY2(bench.bytes("2_next/down.yaml").contains(excerpt), bench.bytes("2_next/down.yaml"));
    }

    void bringsMetadataBackUnderItsLaterNames()
    {
        HasuraWorkbench bench(
            furnishedLibrary() +
            Files{{"2_rename/up.yaml", runSql("ALTER TABLE book RENAME title TO y; ALTER TABLE book RENAME TO tome; "
                                              "ALTER TABLE tome SET SCHEMA audit") +
                                           action("rename_relationship", "table: shelf, name: books, new_name: tomes")},
                  {"3_clear/up.yaml", action("clear_metadata", "")}});
        QCOMPARE(faultOfGeneratedDown(bench), QString());
        const QByteArray down = bench.bytes("3_clear/down.yaml");
        QVERIFY(down.contains("title: $y"));
        // To the CLI a plain y is true.
        QVERIFY2(down.contains("- \"y\"") || down.contains("- 'y'"), down);
    }

    void warnsOfAnEnumWithoutRows()
    {
        HasuraWorkbench bench(furnishedLibrary() +
                              Files{{"2_enum/up.yaml", action("set_table_is_enum", "table: state, is_enum: true")},
                                    {"3_drop/up.sql", "DROP TABLE state"}});
        QCOMPARE(faultOfGeneratedDown(bench), QString());
        QVERIFY(bench.bytes("3_drop/down.yaml").contains("# Insert the rows of \"state\""));
    }

    void usesTheSqlFileWhereItRunsInTime()
    {
        HasuraWorkbench bench(furnishedLibrary() + Files{{"2_a.up.sql", "CREATE TABLE a (id int);\r\n"},
                                                         {"2_a.up.yaml", action("track_table", "name: a")}});
        QCOMPARE(faultOfGeneratedDown(bench), QString());
        QCOMPARE(typesIn(bench.bytes("2_a.down.yaml")), "untrack_table");
        QVERIFY(bench.bytes("2_a.down.sql").contains(";\r\n"));

        bench.write("2_a.up.yaml", action("drop_action", "name: lend"));
        QCOMPARE(faultOfGeneratedDown(bench), QString());
        QCOMPARE(typesIn(bench.bytes("2_a.down.yaml")), "run_sql create_action create_action_permission");
        QCOMPARE(bench.bytes("2_a.down.sql"), QByteArray());
    }

    void writesOnlySqlFromVersionTwoOn()
    {
        for (const auto &[name, old] : savedForms("-- old\nSELECT 1;\n")) {
            HasuraWorkbench bench({{"default/1_a/up.sql", "CREATE TABLE a (b int NOT NULL DEFAULT 4, c int)"},
                                   {"default/2_b/up.sql", "ALTER TABLE a DROP b"},
                                   {"default/2_b/down.sql", old}},
                                  "version: 3\nadmin_secret: hunter2\n");
            QCOMPARE(name + faultOfGeneratedDown(bench), name);
            QCOMPARE(bench.fileNames().size(), 3);
            QVERIFY(!bench.bytes("default/2_b/down.sql").contains("hunter2"));
        }
    }

    void refusesAnUpThatCannotBeRead()
    {
        for (const Files &files :
             {Files{{"1_a/up.yaml", "- {"}}, Files{{"1_a/up.sql", "CREATE TABEL"}}, Files{{"1_a/up.sql", ""}},
              Files{{"1_a/up.sql", "SELECT 1"}, {"1_b/up.sql", "SELECT 2"}}}) {
            const HasuraWorkbench bench(files);
            QVERIFY(!bench.author().generateDown(bench.history(), 0));
        }
    }

    void undoesEachMigrationOfTheExample()
    {
        HasuraWorkbench bench(Files{});
        for (const auto &[name, bytes] : filesBelow(examplePath("helpdesk/migrations"))) {
            if (!name.contains("/up."))
                continue;
            bench.write(name, bytes);
            QCOMPARE(faultOfGeneratedDown(bench), QString());
        }
        QCOMPARE(bench.history().migrations.size(), 11);
    }

    void restoresSchemaAndMetadata()
    {
        const QString failure = counterexample(60, [] {
            HasuraWorkbench bench(furnishedLibrary());
            for (const QString file : {"2_a/up.yaml", "3_b/up.yaml", "4_c/up.yaml"}) {
                QByteArray up = runSql("SELECT 1");
                bench.write(file, up);
                for (int tries = draw(14); tries > 0; --tries) {
                    const QByteArray more = drawAction(bench.history().latest());
                    bench.write(file, up + more);
                    if (problemsOf(bench.history()).isEmpty())
                        up += more;
                    else
                        bench.write(file, up);
                }
                if (const QString fault = faultOfGeneratedDown(bench); !fault.isEmpty())
                    return QString::fromUtf8(bench.bytes("2_a/up.yaml") + bench.bytes("3_b/up.yaml")) + fault;
            }
            return QString();
        });
        QVERIFY2(failure.isEmpty(), qPrintable(failure));
    }
};

MIGRASCOPE_TEST(DownTest)
#include "down_test.moc"
