#include "models/items/navigator.h"
#include "tests/models/items/shop.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class NavigatorTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    Outlines m_outlines = loadOutlinesAt(m_project.path());
    OutlinePtr m_shop = m_outlines.first();

private slots:
    void findsTheMigrationOfALinkAndTheWayBack()
    {
        Navigator navigator;
        const Selection range{m_shop, 0, 3};
        navigator.setOutlines(m_outlines, range);
        navigator.follow({Selection::of(m_shop), m_shop->migration(2).down->steps[1].span}, page::source);
        QCOMPARE(navigator.selection(), Selection::of(m_shop, {2, -1, Direction::Down}));
        navigator.goBack();
        QCOMPARE(navigator.selection(), range);
        QCOMPARE(navigator.page(), QString(page::changes));
        navigator.goForward();
        QCOMPARE(navigator.page(), QString(page::source));
        QVERIFY(!navigator.canGoForward());
    }

    void stopsAtTheEndsOfAHistory()
    {
        Navigator navigator;
        navigator.setOutlines(m_outlines, Selection::of(m_shop));
        navigator.selectNeighbour(1);
        navigator.selectNeighbour(-1);
        QCOMPARE(navigator.selection(), Selection::of(m_shop, {0}));
    }

    void findsASelectionAgainAfterTheFilesChanged()
    {
        const Project project(shopFiles());
        const OutlinePtr old = loadOutlinesAt(project.path()).first();
        project.write("shop/0_first.up.sql", "SELECT 1;");
        project.write("shop/3_widen_total.up.sql", "SELECT 1;");
        QVERIFY(QFile::remove(project.path("shop/4_rename_users.up.sql")));
        const Outlines fresh = loadOutlinesAt(project.path());
        QCOMPARE(Selection::of(old, {1, 1}).foundIn(fresh), Selection::of(fresh[0], {2, 1}));
        QCOMPARE(Selection::of(old, {2, 2}).foundIn(fresh), Selection::of(fresh[0], {3}));
        QCOMPARE(Selection::of(old, {3}).foundIn(fresh), Selection::of(fresh[0]));
    }

    void startsAtTheOpenedFileOrTheNewest()
    {
        QCOMPARE(initialSelection(m_outlines, {m_project.path("shop/2_create_orders.up.sql")}).first, 1);
        QCOMPARE(initialSelection(m_outlines, {m_project.path()}).first, 3);
        QCOMPARE(findSelection(m_outlines, "create_pages").value(), Selection::of(m_outlines[1], {0}));
        QVERIFY(findSelection(m_outlines, "99").error().contains("\"99\""));
    }

    void givesADuplicateVersionItsOwnProblems()
    {
        const Project project(Files{{"migrascope.toml", "dialect = \"postgres\""},
                                    {"1_a.up.sql", "CREATE TABLE a (id int);"},
                                    {"1_a.down.sql", "DROP TABLE a;"},
                                    {"1_b.up.sql", "DROP TABLE ghosts;"}});
        const OutlinePtr outline = loadOutlinesAt(project.path()).first();
        QVERIFY(outline->counts().errors > 0);
        for (const Problem &problem : outline->problems(0, outline->size() - 1)) {
            const Place byFile = outline->placeOf(problem.diagnostic->span);
            QVERIFY(byFile.migration < 0 || byFile.migration == problem.place.migration);
        }
    }
};

MIGRASCOPE_TEST(NavigatorTest)
#include "navigator_test.moc"
