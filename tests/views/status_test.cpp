#include "models/items/databases.h"
#include "models/items/history_tree_model.h"
#include "tests/models/database/status/deployment.h"
#include "tests/support/test_registry.h"
#include "tests/views/user.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>

using namespace migrascope;
using namespace migrascope::testing;

class StatusViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Deployment> m_library;
    std::unique_ptr<User> m_user;

    void connectAndShow()
    {
        m_user->window().navigator().databases().connectTo(m_user->selection().outline->history().path, "staging",
                                                           m_library->target->address());
        m_user->press(QKeySequence("Ctrl+Shift+T"));
    }

    /// The initial of each row's mark in the tree, or a dash.
    QString marks()
    {
        const QAbstractItemModel &model = *m_user->part<QTreeView>("Migrations").model();
        const QModelIndex history = model.index(0, 0);
        QString initials;
        for (int row = 0; row < model.rowCount(history); ++row) {
            const QString word = model.index(row, 0, history).data(HistoryTreeModel::StateRole).value<Cell>().text;
            initials += word.isEmpty() ? QChar('-') : word.front().toUpper();
        }
        return initials;
    }

private slots:
    void init()
    {
        QSettings().clear();
        m_library = std::make_unique<Deployment>(Dialect::Sqlite);
        m_library->project.write("migrascope.toml", "dialect = \"sqlite\"\n");
        m_user = std::make_unique<User>();
        m_user->open(m_library->project.path(), "2");
        for (const char *view : {"Migrations", "Status"})
            new QAbstractItemModelTester(m_user->part<QTreeView>(view).model(), &m_user->window());
    }

    void cleanup()
    {
        m_user.reset();
        m_library.reset();
    }

    void marksTheTreeAndShowsTheDrift()
    {
        m_library->apply({1, 2, 4});
        m_library->run("ALTER TABLE books ADD shelf text");
        const QByteArray before = m_library->target->dump();
        connectAndShow();
        QTRY_COMPARE(marks(), u"AASAPP");
        QCOMPARE(m_user->rows("Status").mid(0, 8),
                 QStringList({"Skipped", "3 step", "Drift", "books", "shelf", "Pending", "5 step", "6 step"}));
        QVERIFY(m_user->notices().contains("drifted"));
        m_user->clickRow("Status", "6 step");
        m_user->press(Qt::Key_Return);
        QCOMPARE(m_user->page(), QString(page::source));
        QCOMPARE(m_user->selection().migration()->id, u"6");
        m_user->press(QKeySequence("Ctrl+Shift+X"));
        QCOMPARE(marks(), u"------");
        QCOMPARE(m_library->target->dump(), before);
    }

    void narrowsTheTreeAndTheProblemsToWhatIsPending()
    {
        m_library->apply({1, 2, 3, 4});
        m_library->project.write("7_faulty.up.sql", "DROP TABLE ghosts;");
        m_user->open(m_library->project.path(), "2");
        connectAndShow();
        QTRY_COMPARE(marks(), u"AAAAPPP");
        m_user->click(m_user->part("Show only pending migrations"));
        QCOMPARE(marks(), u"PPP");
        m_user->clickTab("Scope", 1);
        QCOMPARE(m_user->rows("Problems").filter("ghosts").size(), 1);

        m_library->apply({5, 6});
        m_library->record(7);
        m_user->press(QKeySequence("Shift+F5"));
        QTRY_COMPARE(marks(), u"");
        QCOMPARE(m_user->rows("Problems"), QStringList());
        m_user->press(QKeySequence("Ctrl+Shift+X"));
        QCOMPARE(marks(), u"-------");
    }

    void listsAnUnknownVersionUntilItsFileComes()
    {
        m_library->apply({1, 2, 3, 4, 5, 6});
        m_library->record(9);
        connectAndShow();
        QTRY_COMPARE(marks(), u"AAAAAAU");
        QVERIFY(m_user->notices().contains("version 9"));
        m_user->clickRow("Migrations", "9");
        QVERIFY(m_user->selection().isWholeHistory());

        m_library->project.write("9_late.up.sql", "DELETE FROM loans;");
        QTRY_COMPARE_WITH_TIMEOUT(marks(), u"AAAAAAA", 30'000);
    }

    void offersTheForceCommandAndAPointOfOnesOwn()
    {
        m_library->apply({1, 2});
        m_library->record(3, true);
        connectAndShow();
        QTRY_COMPARE(marks(), u"AADPPP");
        QVERIFY(m_user->notices().contains("matches the state before 3 step"));
        m_user->click(m_user->part("Copy the force command"));
        QCOMPARE(QApplication::clipboard()->text(), u"migrate force 2");

        auto &point = m_user->part<QComboBox>("Applied through");
        QVERIFY(point.isVisible());
        QTest::keyClicks(&point, "2");
        QTRY_COMPARE(marks(), u"AAPPPP");
        QTest::keyClick(&point, Qt::Key_Home);
        QTRY_COMPARE(marks(), u"AADPPP");
    }

    void saysWhyItCannotReadAndTriesAgain()
    {
        m_library->apply({1});
        const QString file = m_library->target->address().database;
        QVERIFY(QFile::rename(file, file + ".away"));
        connectAndShow();
        QTRY_VERIFY(m_user->notices().contains(file));
        QCOMPARE(marks(), u"------");
        QVERIFY(QFile::rename(file + ".away", file));
        m_user->click(m_user->part("Read the status again"));
        QTRY_COMPARE(marks(), u"APPPPP");
    }
};

MIGRASCOPE_TEST(StatusViewTest)
#include "status_test.moc"
