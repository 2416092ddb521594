#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "tests/formats/hasura/workbench.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class AssistanceTest : public QObject {
    Q_OBJECT

    HasuraWorkbench m_bench{furnishedLibrary() +
                            Files{{"2_next/up.sql", "CREATE TABLE fresh (id int)"},
                                  {"2_next/up.yaml", "[]"},
                                  {"2_next/down.yaml", runSql("ALTER TABLE fresh RENAME TO stale")},
                                  {"2_next/down.sql", ""},
                                  {"3_later/up.sql", "CREATE TABLE later ()"}}};

    Completions offered(const QByteArray &marked, const QString &file = "up.yaml") const
    {
        return m_bench.author().complete(m_bench.pointIn("2_next/" + file, marked));
    }

    QString labels(const QByteArray &marked, const QString &file = "up.yaml") const
    {
        QStringList all;
        for (const Completion &item : offered(marked, file).items)
            all += item.label;
        return all.join(' ');
    }

    QByteArray accepted(const QByteArray &marked, const QString &label) const
    {
        const Completions completions = offered(marked);
        const auto item = std::ranges::find(completions.items, label, &Completion::label);
        if (item == completions.items.end())
            return "not offered";
        return edited(completions.replaced.file, {{completions.replaced, item->text.isEmpty() ? label : item->text}})
            .value()
            ->text();
    }

    Mention mentioned(const QByteArray &marked) const
    {
        return m_bench.author().mentionAt(m_bench.pointIn("2_next/up.yaml", marked)).value_or(Mention());
    }

    static void collectUnexplained(const hasura::Argument &argument, QStringList &keys)
    {
        if (!argument.key.isEmpty() && argument.help.isEmpty())
            keys += argument.key;
        for (const hasura::Argument &part : argument.parts)
            collectUnexplained(part, keys);
    }

private slots:
    void describesEveryAction()
    {
        QStringList unexplained;
        for (const QString &type : hasura::actionTypeNames()) {
            const hasura::ActionSpec *spec = hasura::actionSpec(type);
            QVERIFY2(spec && !spec->help.isEmpty(), qPrintable(type));
            collectUnexplained(spec->args, unexplained);
        }
        QCOMPARE(unexplained, QStringList());
        QCOMPARE(offered("- type: @").items.size(), hasura::actionTypeNames().size());
    }

    void offersWhatIsLegal_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const QByteArray &text, const QString &expected) {
            QTest::newRow(name) << text << expected;
        };
        row("keys", "- type: drop_relationship\n  args:\n    table: book\n    @", "relationship cascade");
        row("type below", "- args:\n    ca@\n  type: untrack_table\n", "table cascade");
        row("beside type", "- type: run_sql\n  @", "args");
        row("rival", action("add_remote_schema", "definition: {url: a, @}"),
            "headers forward_client_headers timeout_seconds");
        row("untracked", action("track_table", "name: @"), "fresh genre");
        row("after an action", action("track_table", "name: genre") + "- type: track_table\n  args:\n    table: \"f@",
            "fresh");
        row("in a bulk",
            "- args:\n  - {type: track_table, args: genre}\n  - {type: track_table, args: @}\n  type: bulk\n", "fresh");
        row("tracked", action("untrack_table", "table: @"), "audit.log book shelf state");
        row("of a schema", action("untrack_table", "table: {name: @, schema: audit}"), "log");
        row("schemas", action("untrack_table", "table: {schema: @}"), "public audit");
        row("holding", action("drop_delete_permission", "table: @"), "shelf");
        row("columns", permit("select", "book", "columns: [id, @]"), "shelf_id title pages");
        row("rule", permit("select", "book", "filter: {_or: [{shelf: {@}}]}"),
            "id label above_id books _and _or _not _exists");
        row("exists", permit("select", "book", "filter: {$exists: {_where: {@}, _table: state}}"),
            "code _and _or _not _exists");
        row("variables", permit("insert", "shelf", "set: {id: @}"),
            "X-Hasura-User-Id X-Hasura-Role X-Hasura-Label X-Hasura-Pages");
        row("relationships", action("drop_relationship", "relationship: @, table: shelf"), "books");
        row("roles with", action("drop_select_permission", "table: book, role: @"), "reader");
        row("roles without", action("create_select_permission", "table: book, role: @"), "member");
        row("own keys", action("create_object_relationship", "table: shelf, using: {foreign_key_constraint_on: @}"),
            "above_id");
        row("remote keys",
            action("create_array_relationship",
                   "table: shelf, using: {foreign_key_constraint_on: {table: book, column: @}}"),
            "shelf_id");
        row("mapping",
            action("create_array_relationship",
                   "table: shelf, using: {manual_configuration: {column_mapping: {id: @}, remote_table: state}}"),
            "code");
        row("functions", action("track_function", "name: @"), "notes unlogged");
        row("exported",
            action("replace_metadata", "tables: [{table: shelf, select_permissions: [{permission: {columns: [@]}}]}]"),
            "id label above_id");
        row("collections", action("drop_query_from_collection", "collection_name: kept, query_name: @"), "all");
        row("comment", "- type: run_sql # @", "");
    }

    void offersWhatIsLegal()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, expected);
        QCOMPARE(labels(text), expected);
    }

    void writesAChoiceAsItMustStand()
    {
        const QByteArray head = "- type: create_select_permission\n  args:\n";
        QCOMPARE(accepted(head + "    per@", "permission"), head + "    permission:\n      ");
        QCOMPARE(accepted(head + "    ro@: a", "role"), head + "    role: a");
        QCOMPARE(accepted(head + "    table:@", "audit.log"), head + "    table: {schema: audit, name: log}");
        QCOMPARE(accepted(head + "    table: 'b@'", "book"), head + "    table: 'book'");
        const QByteArray list = head + "    table: book\n    permission:\n      columns:\n        - id\n        ";
        QCOMPARE(accepted(list + "@", "title"), list + "- title");
        const QByteArray action = "- type: drop_action\n  args:\n    name: lend";
        QCOMPARE(accepted("dr@", "drop_action"), action);
        QCOMPARE(accepted("- dr@", "drop_action"), action);
    }

    void completesSql()
    {
        for (const QByteArray sql : {"|\n      SELECT 1;\n      ALTER TABLE @", R"("SELECT 1;\nALTER TABLE f@")",
                                     "ALTER TABLE @", "'ALTER TABLE @"}) {
            const QStringList names =
                labels(runSql("CREATE TABLE made ()") + "- type: run_sql\n  args:\n    sql: " + sql).split(' ');
            QVERIFY2(names.contains("fresh") && names.contains("made") && !names.contains("later"), sql);
        }
        QVERIFY(!labels("DROP TABLE @", "up.sql").contains("fresh"));
        QVERIFY(labels("DROP TABLE @", "down.sql").contains("stale"));
    }

    void explainsAndLeadsToDefinitions()
    {
        QVERIFY(mentioned("- type: run_s@ql").code.contains("sql (required)"));
        QVERIFY(mentioned(runSql("", "casc@ade: true")).text.contains("CASCADE in SQL"));
        QVERIFY(mentioned(permit("select", "book", "filter: {id: {$ni@n: []}}")).text.contains("none of"));
        QVERIFY(mentioned(action("untrack_table", "table: {schema: audit, name: l@og}"))
                    .definition.text()
                    .contains("audit.log"));
        QCOMPARE(mentioned(permit("select", "book", "filter: {shelf: {la@bel: {}}}")).title, "Column shelf.label");
        QVERIFY(mentioned(permit("select", "book", "filter: {sh@elf: {}}")).definition.text().contains("shelf_id"));
        QVERIFY(
            mentioned(action("drop_select_permission", "table: book, role: re@ader")).code.contains("delete shelf"));
        QCOMPARE(mentioned(runSql("DROP TABLE fr@esh")).title, "Table fresh");
        QCOMPARE(mentioned(permit("select", "book", "no@thing: 1")).title, QString());
    }

    void answersOnEveryPrefix()
    {
        const QByteArray text =
            "- type: bulk\n  args:\n  - args:\n      sql: |\n        DROP TABLE \"é\";\n    type: run_sql\n" +
            permit("select", "book", "filter: {_or: [{shelf: {id: {_in: ['a']}}}]}");
        EditPoint point = m_bench.pointIn("2_next/up.yaml");
        for (point.offset = 0; point.offset <= text.size(); ++point.offset) {
            for (const QByteArray &shown : {text, text.left(point.offset)}) {
                point.file = point.file->withText(shown);
                const Completions completions = m_bench.author().complete(point);
                QVERIFY(completions.items.isEmpty() ||
                        (completions.replaced.begin <= point.offset && point.offset <= completions.replaced.end));
                QVERIFY(m_bench.author().mentionAt(point).value_or(Mention()).span.end <= shown.size());
            }
        }
    }
};

MIGRASCOPE_TEST(AssistanceTest)
#include "assistance_test.moc"
