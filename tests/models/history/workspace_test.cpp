#include "formats/golang_migrate/golang_migrate_format.h"
#include "models/history/discovery.h"
#include "models/history/lineage.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QProcess>

using namespace migrascope;
using namespace migrascope::testing;
using golang_migrate::GolangMigrateFormat;

namespace {

QStringList foundIn(const QString &path)
{
    LoadProgress progress;
    QStringList names;
    const Workspace workspace =
        loadWorkspace({std::make_shared<GolangMigrateFormat>()}, {path}, {}, progress).value_or(Workspace());
    for (const HistoryPtr &history : workspace.histories)
        names << history->name;
    return names;
}

} // namespace

class WorkspaceTest : public QObject {
    Q_OBJECT

private slots:
    void skipsWhatGitIgnoresUnlessItIsOpened()
    {
        const Project project(Files{{".gitignore", "out/\n"},
                                    {"billing/db/migrations/1_a.up.sql", "SELECT 1"},
                                    {"out/copy/1_a.up.sql", "SELECT 1"},
                                    {"web/node_modules/pkg/1_a.up.sql", "SELECT 1"}});
        QCOMPARE(QProcess::execute("git", {"init", "-q", project.path()}), 0);
        QCOMPARE(foundIn(project.path()), QStringList{"billing"});
        QCOMPARE(foundIn(project.path("out")), QStringList{"copy"});
    }

    void survivesALinkToItsOwnFolder()
    {
        const Project project(Files{{"café orders/1_a.up.sql", "SELECT 1"}});
        QVERIFY(QFile::link(project.path(), project.path("café orders/loop")));
        QCOMPARE(foundIn(project.path()), QStringList{"café orders"});
    }

    void listsALinkedHistoryOnce()
    {
        const Project project(Files{{"orders/1_a.up.sql", "SELECT 1"}});
        QVERIFY(QFile::link(project.path("orders"), project.path("current")));
        QCOMPARE(foundIn(project.path()), QStringList{"orders"});
    }

    void saysWhyNothingWasLoaded()
    {
        const Project project(Files{{"notes.txt", "none"}});
        const Formats formats{std::make_shared<GolangMigrateFormat>()};
        LoadProgress progress;
        QVERIFY(loadWorkspace(formats, {project.path()}, {}, progress).error().startsWith("No migrations were found"));
        QVERIFY(loadWorkspace(formats, {project.path("gone")}, {}, progress).error().endsWith("does not exist"));
        progress.cancelled = true;
        QCOMPARE(loadWorkspace(formats, {examplePath()}, {}, progress).error(), "Loading was cancelled");
    }

    void namesTellHistoriesApart()
    {
        QCOMPARE(shortNames({"/r/a/migrations/postgres", "/r/b/migrations/postgres", "/r/shop/db/migrations"}),
                 (QStringList{"a/postgres", "b/postgres", "shop"}));
        QCOMPARE(shortNames({"/r/app/db", "/r/app/sql"}), (QStringList{"app/db", "app/sql"}));
    }

    void findsAMigrationByIdPaddedIdOrName()
    {
        const Project project(
            Files{{"001_first.up.sql", "SELECT 1"}, {"002_same.up.sql", "SELECT 1"}, {"010_same.up.sql", "SELECT 1"}});
        const History history = loadHistory<GolangMigrateFormat>(project.path());
        QCOMPARE(history.find("10").value(), 2);
        QCOMPARE(history.find("0002").value(), 1);
        QCOMPARE(history.find("first").value(), 0);
        QCOMPARE(history.find("010_same").value(), 2);
        QVERIFY(history.find("same").error().endsWith("2, 10"));
        QVERIFY(!history.find("3"));
    }

    void lineageFollowsAColumnThroughARename()
    {
        const History history = loadHistory<GolangMigrateFormat>(examplePath("shop"));
        QList<std::pair<QString, Verb>> events;
        for (const Lineage::Event &event : Lineage(history).of(history.latest().table("products")->column("price")->id))
            events.append({history.migrations[event.migration].id, event.verb});
        QCOMPARE(events, (QList<std::pair<QString, Verb>>{{"2", Verb::Add}, {"7", Verb::Rename}, {"7", Verb::Alter}}));
    }
};

MIGRASCOPE_TEST(WorkspaceTest)
#include "workspace_test.moc"
