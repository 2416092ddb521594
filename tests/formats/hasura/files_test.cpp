#include "tests/formats/hasura/hasura_project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class HasuraFilesTest : public QObject {
    Q_OBJECT

    static QStringList idsOf(const History &history)
    {
        QStringList ids;
        for (const Migration &migration : history.migrations)
            ids += migration.id + (migration.skipReason.isEmpty() ? "" : " skipped");
        return ids;
    }

private slots:
    void ordersByNumberAcrossLayouts()
    {
        const History history = loadHasura({{"10_late/up.sql", "ALTER TABLE a ADD b int"},
                                            {"009_.up.sql", "CREATE TABLE a ()"},
                                            {"11_x.down.y.up.sql", "-- nothing"},
                                            {"metadata.yaml", "tables: []"}});
        QCOMPARE(idsOf(history), (QStringList{"9", "10", "11"}));
        QCOMPARE(history.migrations[2].name, "x.down.y");
        QCOMPARE(history.migrations[2].dependsOn, QStringList{"10"});
        QCOMPARE(problemsOf(history), QStringList());
    }

    void runsSqlFirstGoingUpAndLastGoingDown()
    {
        const History history = loadHasura({{"1_a.up.yaml", action("track_table", "schema: public, name: poet")},
                                            {"1_b.up.sql", "CREATE TABLE poet (id int)"},
                                            {"1_a.down.sql", "DROP TABLE poet"},
                                            {"1_a.down.yaml", action("untrack_table", "table: poet")},
                                            {"2_c.up.yaml", permit("delete", "poet", "filter: {}")}});
        QCOMPARE(problemsOf(history), QStringList());
        const Migration &first = history.migrations.at(0);
        QCOMPARE(printed(first.up).last(), "Track table poet");
        QCOMPARE(printed(*first.down).first(), "Untrack table poet");
        QVERIFY(!first.down->after.table("poet"));
        QCOMPARE(printed(history.migrations.at(1).up), QStringList{"Allow reader to delete from poet"});
    }

    void readsTheSpellingOfTheReferencePage()
    {
        const QByteArray poet = "schema: public, name: poet";
        const History history = loadHasura(
            {{"1_a.up.yaml", runSql("CREATE TABLE public.poet (id serial PRIMARY KEY)") + action("track_table", poet)},
             {"1_a.down.yaml", action("untrack_table", poet) + runSql("DROP TABLE public.poet")}});
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note), QStringList{"note published-spelling"});
        QCOMPARE(metadataOf(history.latest()).keys(), QStringList{"tracking poet.poet"});
        QCOMPARE(printed(history.migrations.at(0).down->steps.at(0).changes).size(), 1);
        QCOMPARE(printed(history.migrations.at(0).down->after), printed(history.initial));
    }

    void reportsFiles_data()
    {
        QTest::addColumn<int>("version");
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("rules");
        const auto row = [](const char *name, int version, const QString &files, const QString &rules) {
            QTest::newRow(name) << version << files << rules;
        };
        row("no down", 1, "2_b.up.sql", "warning missing-down");
        row("empty down", 2, "2_b/up.sql 2_b/down.sql=", "warning missing-down");
        row("no up", 2, "2_b/down.sql 2_b/up.sql=", "error broken-chain");
        row("all empty", 1, "2_b/up.sql= 2_b/up.yaml=[] 2_b/down.yaml=#", "warning empty-file");
        row("duplicate", 1, "1_b/up.sql", "error duplicate-version");
        row("empty duplicate", 1, "1_b/up.sql=", "");
        row("yml beside", 1, "1_a.up.yml", "warning stray-extension");
        row("yml alone", 1, "2_b.up.yml", "error broken-chain");
        row("two yml", 1, "1_a.up.yml 1_a.down.yml", "error duplicate-version,warning stray-extension");
        row("dead yaml", 2, "2_b/up.sql 2_b/down.yaml=[{]", "warning skipped-file");
        row("upper case", 2, "2_b/UP.sql", "warning skipped-file");
        row("slash in the name", 2, "2_in/out/up.sql", "warning skipped-file");
        row("beyond 64 bits", 2, "18446744073709551616_b.up.sql", "warning version-out-of-range");
        row("beyond bigint", 2, "9223372036854775808_b/up.sql 9223372036854775808_b/down.sql",
            "warning version-out-of-range");
        row("zero", 1, "0_b.up.sql 0_b.down.sql", "warning version-out-of-range");
        row("no list", 1, "1_a.up.yaml={type:a}", "error invalid-structure");
        row("no database folder", 3, "", "warning skipped-file");
    }

    /// Each file is `name`, which holds harmless SQL, or `name=text`.
    void reportsFiles()
    {
        QFETCH(int, version);
        QFETCH(QString, files);
        QFETCH(QString, rules);
        Files written;
        for (const QString &file : ("1_a.up.sql 1_a.down.sql " + files).split(' ', Qt::SkipEmptyParts))
            written.append({file.section('=', 0, 0), file.contains('=') ? file.section('=', 1).toUtf8() : "SELECT 1"});
        QCOMPARE(rulesOf(loadHasura(written, "version: " + QByteArray::number(version)).diagnostics).join(','), rules);
    }

    void skipsAVersionWithNothingToRun()
    {
        const History history = loadHasura(
            {{"1_a/up.sql", " "}, {"2_b/up.yaml", runSql("CREATE TABLE a ()")}, {"3_c/up.sql", ""}}, "version: 2");
        QCOMPARE(idsOf(history), (QStringList{"1", "2 skipped", "3 skipped"}));
        QVERIFY(history.latest().tables().isEmpty());
    }

    void seesThroughAPlaceholderDown()
    {
        const History history =
            loadHasura({{"1_a/up.sql", "SELECT 1"}, {"1_a/down.sql", "-- Could not auto-generate this\n-- SELECT 1"}},
                       "version: 2");
        QCOMPARE(printed(history.diagnostics), QStringList{"warning missing-down down.sql:1:1"});
    }

    void loadsWhatSurroundsBrokenYaml()
    {
        const History history =
            loadHasura({{"1_a.up.yaml", runSql("CREATE TABLE a ()") + "- {type: run_sql, args: b\n"},
                        {"2_b.up.sql", "CREATE TABLE c ()"}});
        QCOMPARE(problemsOf(history).size(), 1);
        QCOMPARE(history.diagnostics.at(1).rule, rule::syntax);
        QCOMPARE(history.latest().tableNames(), (QStringList{"a", "c"}));
        QVERIFY(!history.latest().isCertain());
    }

    void pointsIntoSqlInsideYaml()
    {
        const History history = loadHasura(
            {{"1_a.up.yaml", "- args:\n    sql: |\n      SELECT 1;\n      DROP TABLE nope;\n  type: run_sql\n"}});
        QCOMPARE(history.diagnostics.last().rule, rule::unknownTable);
        QCOMPARE(history.diagnostics.last().span.start().line, 4);
    }

    void readsFilesHoweverTheyAreSaved()
    {
        const QByteArray sql = "CREATE TABLE café (id int);\n";
        const QByteArray yaml = "- type: track_table\n  args:\n    name: café\n";
        const Files sqlForms = savedForms(sql);
        const Files yamlForms = savedForms(yaml);
        for (qsizetype i = 0; i < sqlForms.size(); ++i) {
            const History history =
                loadHasura({{"1_a/up.sql", sqlForms[i].second}, {"1_a/up.yaml", yamlForms[i].second}});
            QVERIFY2(metadataOf(history.latest()).contains("tracking café.café"), qPrintable(sqlForms[i].first));
            for (const Diagnostic &each : history.diagnostics)
                QVERIFY((QStringList{rule::encoding, rule::byteOrderMark, rule::missingDown}).contains(each.rule));
        }
        const QByteArray mark = "\xEF\xBB\xBF";
        const History marked = loadHasura({{"1_a/up.sql", mark + sql}, {"1_a/up.yaml", mark + yaml}});
        QCOMPARE(printed(marked.diagnostics).filter("error"), QStringList{"error byte-order-mark up.sql:1:1"});
    }

    void runsInATransactionUnlessToldOtherwise_data()
    {
        QTest::addColumn<int>("version");
        QTest::addColumn<QString>("option");
        QTest::addColumn<bool>("isMarked");
        QTest::addColumn<bool>("fails");
        QTest::newRow("marker alone") << 2 << "x-no-tx-wrap" << true << true;
        QTest::newRow("option alone") << 2 << "per-migration-transaction" << false << true;
        QTest::newRow("both") << 2 << "per-migration-transaction" << true << false;
        QTest::newRow("none at all") << 2 << "no-transaction" << false << false;
        QTest::newRow("old CLI") << 1 << "no-transaction" << false << true;
    }

    void runsInATransactionUnlessToldOtherwise()
    {
        QFETCH(int, version);
        QFETCH(QString, option);
        QFETCH(bool, isMarked);
        QFETCH(bool, fails);
        const QByteArray marker = isMarked ? " -- hasura:no-transaction\r\n" : "";
        const Project project({{"config.yaml", "version: " + QByteArray::number(version)},
                               {"migrascope.toml", "[runner]\n" + option.toUtf8() + " = true\n"},
                               {"migrations/1_a/up.sql", "CREATE TABLE a (id int)"},
                               {"migrations/2_b/up.sql", marker + "CREATE INDEX CONCURRENTLY ON a (id)"}});
        const History history = loadHistory<hasura::HasuraFormat>(project.path());
        QCOMPARE(rulesOf(history.diagnostics, Severity::Error).join(','),
                 fails ? "error concurrently-in-transaction" : "");
    }

    void assumesWhatTheServerInstalls()
    {
        const History history = loadHasura({{"1_a.up.sql", "CREATE TABLE a (id uuid DEFAULT public.gen_random_uuid());"
                                                           "DELETE FROM hdb_catalog.event_log;"},
                                            {"1_a.up.yaml", action("track_table", "schema: hdb_views, name: x")}});
        QCOMPARE(problemsOf(history), QStringList());
    }

    void loadsTheExample()
    {
        const History history = loadHistory<hasura::HasuraFormat>(examplePath("helpdesk"));
        QCOMPARE(printed(history.diagnostics), QStringList());
        QCOMPARE(history.migrations.size(), 11U);
        QCOMPARE(history.latest().tables().size(), 6);
        QCOMPARE(metadataOf(history.latest()).value("select permission tickets.customer"),
                 "columns: id, status, subject, opened_at\nfilter: customer_id = X-Hasura-User-Id\nlimit: 100");
        for (const Migration &migration : history.migrations)
            QCOMPARE(metadataOf(migration.down->after), metadataOf(migration.before));
    }
};

MIGRASCOPE_TEST(HasuraFilesTest)
#include "files_test.moc"
