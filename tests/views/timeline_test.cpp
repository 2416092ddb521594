#include "models/items/databases.h"
#include "tests/models/database/status/deployment.h"
#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/timeline/timeline_strip.h"

#include <QAccessible>
#include <QSignalSpy>

using namespace migrascope;
using namespace migrascope::testing;

class TimelineTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    std::unique_ptr<User> m_user;

    TimelineStrip &strip() { return m_user->part<TimelineStrip>("Timeline"); }
    QPoint middleOf(int migration) { return {qRound(strip().picture().scale.middleX(migration)), 28}; }
    QPoint firstHandle() { return strip().picture().firstHandle().center().toPoint(); }
    QPoint lastHandle() { return strip().picture().lastHandle().center().toPoint(); }
    QPoint handleMoved(QPoint handle, int migrations)
    {
        return handle + QPoint(qRound(migrations * strip().picture().scale.slotWidth()), 0);
    }
    QList<int> range() { return {m_user->selection().first, m_user->selection().last}; }
    QTreeView &tree() { return m_user->part<QTreeView>("Migrations"); }

    void drag(QPoint from, QPoint to)
    {
        QTest::mousePress(&strip(), Qt::LeftButton, {}, from);
        QTest::mouseMove(&strip(), (from + to) / 2);
        QTest::mouseMove(&strip(), to);
        QTest::mouseRelease(&strip(), Qt::LeftButton, {}, to);
    }

private slots:
    void init()
    {
        QSettings().clear();
        m_user = std::make_unique<User>();
        m_user->open(m_project.path(), "2");
    }

    void cleanup() { m_user.reset(); }

    void selectsByClickAndDrag()
    {
        QTest::mouseClick(&strip(), Qt::LeftButton, {}, middleOf(2));
        QCOMPARE(m_user->label("title"), u"3 widen_total");
        drag(firstHandle(), handleMoved(firstHandle(), -2));
        QCOMPARE(range(), QList({0, 2}));
        QCOMPARE(tree().selectionModel()->selectedRows().size(), 3);
        QCOMPARE(tree().currentIndex().data().toString(), u"1 create_users");
        drag(lastHandle(), handleMoved(lastHandle(), -1));
        QCOMPARE(range(), QList({0, 1}));
        drag(middleOf(0), middleOf(3));
        QCOMPARE(range(), QList({2, 3}));
        drag(lastHandle(), handleMoved(lastHandle(), -3));
        QCOMPARE(range(), QList({1, 2}));
        drag(middleOf(3), middleOf(0));
        QCOMPARE(range(), QList({0, 3}));
        QTest::mouseClick(&strip(), Qt::LeftButton, {}, middleOf(1));
        QTest::mouseClick(&strip(), Qt::LeftButton, Qt::ShiftModifier, middleOf(3));
        QCOMPARE(range(), QList({1, 3}));
    }

    void coalescesADragAndTakesItBack()
    {
        const QSignalSpy changes(&m_user->window().navigator(), &Navigator::selectionChanged);
        const QPoint start = lastHandle();
        QTest::mousePress(&strip(), Qt::LeftButton, {}, start);
        for (int i = 0; i < 40; ++i) {
            const QPoint point = handleMoved(start, 1 + i % 2);
            QMouseEvent move(QEvent::MouseMove, point, strip().mapToGlobal(point), Qt::NoButton, Qt::LeftButton, {});
            QCoreApplication::sendEvent(&strip(), &move);
        }
        QCOMPARE(changes.size(), 1);
        QTRY_COMPARE(range(), QList({1, 3}));
        m_user->press(Qt::Key_Escape);
        QTest::mouseRelease(&strip(), Qt::LeftButton, {}, middleOf(3));
        QCOMPARE(range(), QList({1, 1}));
    }

    void worksByKeyboardAndSpeaks()
    {
        m_user->press(Qt::Key_F6);
        m_user->press(Qt::Key_F6);
        QVERIFY(strip().hasFocus());
        m_user->press(Qt::CTRL | Qt::Key_Right);
        QAccessibleInterface *spoken = QAccessible::queryAccessibleInterface(&strip());
        QCOMPARE(spoken->role(), QAccessible::Slider);
        QVERIFY(spoken->text(QAccessible::Value).startsWith("3 widen_total, 1 added · 1 changed, 1 error"));
        m_user->press(Qt::SHIFT | Qt::Key_Left);
        QCOMPARE(range(), QList({1, 2}));
        m_user->press(Qt::Key_Left);
        m_user->press(Qt::Key_Left);
        QCOMPARE(range(), QList({0, 1}));
        m_user->press(Qt::Key_Space);
        m_user->press(Qt::SHIFT | Qt::Key_End);
        QCOMPARE(range(), QList({0, 3}));
        m_user->press(Qt::Key_Escape);
        QCOMPARE(range(), QList({3, 3}));
        m_user->press(QKeySequence::SelectAll);
        QVERIFY(m_user->selection().isWholeHistory());
        spoken->valueInterface()->setCurrentValue(2);
        QCOMPARE(range(), QList({1, 1}));
        // The first F6 gave the focus to the row of that table.
        QCOMPARE(strip().picture().marks.factsOf(1), QStringList({"2 create_orders", "4 added", "Touches orders"}));
        m_user->press(QKeySequence("Ctrl+Shift+I"));
        QVERIFY(!strip().isVisible());
    }

    void followsTheTreeWhichGoesOnFromItsRange()
    {
        m_user->press(Qt::SHIFT | Qt::Key_Down);
        QCOMPARE(range(), QList({1, 2}));
        QCOMPARE(strip().picture().range.last(), 2);
        drag(firstHandle(), handleMoved(firstHandle(), -1));
        tree().setFocus();
        m_user->press(Qt::SHIFT | Qt::Key_Down);
        QCOMPARE(range(), QList({1, 2}));
        drag(lastHandle(), handleMoved(lastHandle(), 1));
        m_user->clickRow("Migrations", "3 widen_total", Qt::ShiftModifier);
        QCOMPARE(range(), QList({1, 2}));
        m_user->clickRow("Migrations", "wiki");
        QCOMPARE(strip().picture().scale.count(), 1);
    }

    void reachesOneMigrationAmongMany()
    {
        const Project project({{"migrascope.toml", "dialect = \"postgres\"\n"}});
        for (int i = 1; i <= 1200; ++i) {
            const QByteArray sql = i % 6 == 1 ? "CREATE TABLE t" + QByteArray::number(i) + " (id int);" : "SELECT 1;";
            project.write(QString("%1_m.up.sql").arg(i), i == 777 ? "DROP TABLE ghosts;" : sql);
        }
        m_user->open(project.path(), "1");
        m_user->window().navigator().setPage(page::schema);
        QVERIFY(strip().picture().scale.binSize() > 1);
        QTest::mouseClick(&strip(), Qt::LeftButton, {}, {middleOf(776).x() + 4, 9});
        QCOMPARE(range(), QList({776, 776}));
        QTest::mouseDClick(&strip(), Qt::LeftButton, {}, middleOf(600));
        QCOMPARE(strip().picture().scale.binSize(), 1);
        QTest::mouseClick(&strip(), Qt::LeftButton, {}, middleOf(603));
        QTRY_COMPARE(m_user->label("title"), u"After 604 m");
        QCOMPARE(m_user->label("subtitle"), u"101 tables");
        m_user->press(Qt::Key_End);
        QCOMPARE(strip().picture().scale.end(), 1200);
        m_user->press(Qt::Key_0);
        QVERIFY(!strip().picture().scale.isZoomed());
    }

    void marksTheChosenColumn()
    {
        m_user->window().navigator().setPage(page::schema);
        m_user->clickRow("Schema", "mail");
        QCOMPARE(strip().picture().marks.touching, QList({0, 3}));
        QTest::mouseClick(&strip(), Qt::LeftButton, {}, middleOf(3));
        QCOMPARE(m_user->label("objectName"), u"customers.email");
        QCOMPARE(strip().picture().marks.objectName, u"customers.email");

        Navigator &navigator = m_user->window().navigator();
        const ObjectId note = m_user->selection().after().table("orders")->column("note")->id;
        m_user->press(Qt::Key_Home);
        navigator.setPage(page::changes);
        navigator.showHistoryOf(note);
        QCOMPARE(m_user->label("objectFacts"), u"column · not made yet · 1 migration");
        m_user->clickRow("History", "3 widen_total");
        QCOMPARE(m_user->part<SourceEditor>("Source: Up").textCursor().blockNumber(), 2);
    }

    void showsWhereTheDatabaseStands()
    {
        Deployment library(Dialect::Sqlite);
        library.project.write("migrascope.toml", "dialect = \"sqlite\"\n");
        library.apply({1, 2, 4});
        m_user->open(library.project.path(), "5");
        QVERIFY(!strip().picture().marks.databaseEdge());
        Databases &databases = m_user->window().navigator().databases();
        const QString path = m_user->selection().outline->history().path;
        databases.connectTo(path, "staging", library.target->address());
        QTRY_COMPARE(strip().picture().marks.databaseEdge().value_or(-1), 4);
        QVERIFY(strip().valueText().contains("Pending on staging"));
        databases.disconnectFrom(path);
        QVERIFY(!strip().picture().marks.databaseEdge());
    }
};

MIGRASCOPE_TEST(TimelineTest)
#include "timeline_test.moc"
