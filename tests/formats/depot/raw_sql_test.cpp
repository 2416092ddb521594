#include "models/items/change_rows.h"
#include "tests/formats/depot/support.h"

using namespace migrascope;
using namespace migrascope::testing;

class DepotRawSqlTest : public QObject {
    Q_OBJECT

    static QByteArray rawEntry(const QByteArray &sql, const QByteArray &dialect = "aurora",
                               const QByteArray &name = "n")
    {
        return "- type: rawSql\n  target: Plant\n  name: " + name + "\n  dialect: " + dialect +
               "\n  using: {p: Plant}\n  sql: |\n    -- größe of @{p}\n    " + sql + '\n';
    }

    static History withSql(const QByteArray &entries, const LoadOptions &options = {})
    {
        return loadDepot(plantReleases("latinName: string", "latinName: string, height: integer", entries), options);
    }

    static QString findingsOf(const History &history)
    {
        QStringList found;
        for (const Diagnostic &each : history.diagnostics)
            found << QStringList{severityId(each.severity), each.rule, each.span.text()}.join(' ');
        return found.join("; ");
    }

    static QString sectionOfLast(const History &history)
    {
        const auto outline = std::make_shared<const Outline>(std::make_shared<const History>(history));
        const int last = static_cast<int>(history.migrations.size()) - 1;
        return changeReport(Selection::of(outline, {last})).rows.last().cells[0].text;
    }

private slots:
    void judgesStatements_data()
    {
        QTest::addColumn<QString>("findings");
        QTest::addColumn<bool>("isCertain");
        const auto add = [](const char *sql, const char *findings, bool isCertain) {
            QTest::newRow(sql) << QString(findings) << isCertain;
        };
        add("update @{p} set latin_name = lower(@{p}.latin_name), updated = '{{MIGRATION_TIME}}'", "", true);
        add("insert into @{p} (id) values ('{{MIGRATION_NAME}}') on conflict (id) do nothing", "", true);
        add("update @{p} set height = 1 wher id = 'é'", "error syntax wher", true);
        add("update @{p} @{p} @{p}", "error syntax @{p}", true);
        add("update @{p} set heigth = 1", "warning unknown-column heigth", true);
        add("delete from plant__history", "warning opaque-statement plant__history", false);
        add("drop index made_long_ago", "warning opaque-statement made_long_ago", false);
        add("alter table @{p} drop height", "warning opaque-statement alter table @{p} drop height", false);
        add("alter table @{p} add x int", "warning opaque-statement alter table @{p} add x int", false);
        add("drop table @{p}", "warning opaque-statement drop table @{p}", false);
        add("create index on @{p} (x)", "warning unknown-column x; warning opaque-statement create index on @{p} (x)",
            false);
    }

    void judgesStatements()
    {
        const History history = withSql(rawEntry(QTest::currentDataTag()));
        QTEST(findingsOf(history), "findings");
        QTEST(history.latest().isCertain(), "isCertain");
        QCOMPARE(printed(history.latest()), printed(history.migrations.back().before));
    }

    void replaysWhatLeavesTheDefinitionsTrue()
    {
        const History history =
            withSql(rawEntry("create index by_name on @{p} (latin_name); delete from @{p};\n"
                             "    create table log_{{MIGRATION_ID}} (plant text references @{p})") +
                    rawEntry("drop index by_name; drop table log_{{MIGRATION_ID}}", "aurora", "undo"));
        QCOMPARE(findingsOf(history), "");
        const Migration &first = migrationOf(history, "Plant@aurora:n");
        QCOMPARE(first.up.steps.size(), 3U);
        QCOMPARE(first.up.steps[1].summary(), "Delete rows from Plant");
        QCOMPARE(first.up.steps[1].span.text(), "delete from @{p}");
        const TablePtr plant = first.after().table("Plant");
        QCOMPARE(plant->indexes.at(0).columns.at(0).id, plant->column("latinName")->id);
        const TablePtr log = first.after().table("log_migration_id");
        QCOMPARE(log->constraints.at(0).referencedTable.id, plant->id);
        QCOMPARE(log->source.file, first.span.file);
        QCOMPARE(printed(history.latest()), printed(first.before));
    }

    void neverCallsUnreadSqlHarmless()
    {
        const QByteArray entry = rawEntry("alter table @{p} cluster by (height)", "snowflake");
        const History history = withSql(entry);
        QCOMPARE(rulesOf(history.diagnostics), QStringList{"warning opaque-statement"});
        QVERIFY(!history.latest().isCertain());
        QCOMPARE(sectionOfLast(history), "Steps whose effect is not known");
        QCOMPARE(sectionOfLast(withSql(rawEntry("drop table @{p}"))), "Steps whose effect is not known");
        QCOMPARE(sectionOfLast(withSql(rawEntry("delete from @{p}"))), "Steps that change no schema");

        const History onAurora = withSql(entry, {.dialect = Dialect::Postgres});
        QCOMPARE(findingsOf(onAurora), "");
        QCOMPARE(sectionOfLast(onAurora), "Steps that do not run");
    }

    void saysThatTheSqlOfAViewIsNotFollowed()
    {
        const Files files =
            plantReleases("", "") + Files{{"new/Tally.yml", "Tally: {type: view, sql: select from from}"}};
        QCOMPARE(findingsOf(loadDepot(files)), "note opaque-statement select from from");
        QCOMPARE(findingsOf(loadDepot(files, {.dialect = Dialect::Postgres})),
                 "note opaque-statement select from from; warning syntax from");
    }
};

MIGRASCOPE_TEST(DepotRawSqlTest)
#include "raw_sql_test.moc"
