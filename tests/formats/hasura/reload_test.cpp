#include "tests/formats/hasura/workbench.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// With the last migration's down, which is made from what the author has learnt of the metadata.
QStringList everythingIn(const History &history)
{
    QStringList lines = printed(history.diagnostics) + problemsOf(history);
    for (const Migration &migration : history.migrations) {
        lines << migration.id + migration.name + migration.skipReason << migration.dependsOn << printed(migration.up);
        if (migration.down)
            lines << printed(*migration.down);
        for (const SourceFilePtr &file : migration.files())
            lines << file->path() + QString::fromUtf8(file->text());
    }
    const EditResult down = history.author->generateDown(history, static_cast<int>(history.migrations.size()) - 1);
    for (const Edit::NewFile &file : down.value_or(Edit()).newFiles)
        lines << file.text;
    return lines + stateOf(history.latest());
}

Files libraryAndFillers()
{
    Files files = furnishedLibrary();
    for (int version = 10; version < 30; ++version)
        files.append({QString("%1_m/up.yaml").arg(version), action("reload_metadata", "")});
    return files + Files{{"99_last/up.yaml", action("clear_metadata", "")}};
}

} // namespace

class ReloadTest : public QObject {
    Q_OBJECT

private slots:
    void takesOverWhatHasNotChanged()
    {
        HasuraWorkbench bench(libraryAndFillers());
        const TablePtr before = bench.history().latest().table("book");
        bench.write("29_m/up.yaml", action("track_table", "name: genre"));
        QCOMPARE(bench.history().latest().table("book"), before);
        QVERIFY(bench.load(false).latest().table("book") != before);
    }

    void aResumedLoadEqualsAFreshOne()
    {
        const QString failure = counterexample(25, [] {
            HasuraWorkbench bench(libraryAndFillers());
            for (int edits = 0; edits < 6; ++edits) {
                const QString stem = QString::number(8 + draw(24)) + drawFrom<QString>({"_m/", "_m/", "_other."});
                const auto file = drawFrom<QString>({"up.yaml", "up.yaml", "down.yaml", "up.sql", "up.yml"});
                const QByteArray text =
                    file.endsWith("sql") ? drawFrom<QByteArray>({"SET search_path = audit", "CREATE TABLE log ()", ""})
                                         : drawAction(bench.history().migrations.front().after());
                bench.write(stem + file, draw(5) == 0 ? text.left(draw(text.size() + 1)) : text);
                if (everythingIn(bench.history()) != everythingIn(bench.load(false)))
                    return QString(stem + file + ": " + QString::fromUtf8(text));
            }
            return QString();
        });
        QCOMPARE(failure, QString());
    }

    void followsTheSettings()
    {
        Files files{{"1_a/up.sql", "CREATE TABLE a (b int); "},
                    {"2_b/up.sql", "CREATE INDEX CONCURRENTLY ON a (b)"},
                    {"3_c/up.sql", "SELECT 1"}};
        HasuraWorkbench bench(files, "version: 2");
        QCOMPARE(problemsOf(bench.history()).size(), 1);
        bench.write("../migrascope.toml", "[runner]\nno-transaction = true\n");
        QCOMPARE(problemsOf(bench.history()), QStringList());
    }

    void aHalfTypedFileKeepsItsPlace()
    {
        const QByteArray whole = runSql("CREATE TABLE a (id int)") + action("track_table", "name: a");
        HasuraWorkbench bench(
            {{"1_a/up.yaml", whole}, {"2_b/up.yaml", permit("select", "a", "columns: [id], filter: {}")}});
        bench.write("1_a/up.yaml", whole.chopped(3));
        QCOMPARE(rulesOf(bench.history().diagnostics, Severity::Error), QStringList{"error syntax"});
        for (const QByteArray word : {"run_sql", "args", "sql:", "track_table"}) {
            bench.write("1_a/up.yaml", QByteArray(whole).replace(word, word.mid(1)));
            for (const Diagnostic &each : bench.history().diagnostics)
                QVERIFY2(each.migration == "1" || each.severity != Severity::Error, word);
        }
        bench.write("1_a/up.yaml", "");
        QCOMPARE(bench.pointIn("1_a/up.yaml").migration, 0);
    }
};

MIGRASCOPE_TEST(ReloadTest)
#include "reload_test.moc"
