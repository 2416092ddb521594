#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/dependencies/dependencies_page.h"
#include "views/diagram/diagram_view.h"

#include <QAbstractItemModelTester>
#include <QSettings>
#include <QTextBlock>

using namespace migrascope;
using namespace migrascope::testing;

class DependenciesPageTest : public QObject {
    Q_OBJECT

    Project m_project{{{"migrascope.toml", "dialect = \"postgres\"\n"}}};
    std::unique_ptr<User> m_user;

    DependenciesPage &shownPage() { return *m_user->window().findChild<DependenciesPage *>(); }
    DiagramView &view() { return m_user->part<DiagramView>("Dependency graph"); }
    bool settles()
    {
        const bool isDone = QTest::qWaitFor([this] { return !shownPage().isWorking(); });
        // The legend takes its room, and then the picture is framed again.
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        QCoreApplication::processEvents();
        return isDone;
    }

private slots:
    void initTestCase()
    {
        for (int i = 1; i <= 30; ++i) {
            const QString sql = i == 20 ? "SELECT 1;\nALTER TABLE t10 ADD c%1 int;" : "CREATE TABLE t%1 (id int);";
            m_project.write(QString("%1_m.up.sql").arg(i), sql.arg(i).toUtf8());
        }
    }

    void init()
    {
        QSettings().clear();
        m_user = std::make_unique<User>();
        m_user->open(m_project.path(), "20");
        m_user->window().navigator().setPage(page::dependencies);
        QVERIFY(settles());
    }

    void cleanup() { m_user.reset(); }

    void aReasonLeadsToItsStatement()
    {
        const QAbstractItemModelTester tester(m_user->part<RowView>("Needs and dependants").model());
        QCOMPARE(view().selectedKey(), u"20");
        m_user->clickRow("Needs and dependants", "alters table t10");
        m_user->press(Qt::Key_Return);
        QCOMPARE(m_user->page(), QString(page::source));
        QCOMPARE(m_user->part<SourceEditor>("Source: Up").textCursor().block().text(), u"ALTER TABLE t10 ADD c20 int;");
    }

    void aClickedCardIsSelectedAndStaysUnderThePointer()
    {
        view().reveal({"10"});
        const QPoint place = view().placeOf("10");
        QTest::mouseClick(view().viewport(), Qt::LeftButton, {}, place);
        QCOMPARE(m_user->selection().first, 9);
        QVERIFY(settles());
        QCOMPARE(m_user->label("title"), u"10 m");
        QVERIFY((view().placeOf("10") - place).manhattanLength() <= 2);
        m_user->clickRow("Needs and dependants", "20 m");
        QCOMPARE(m_user->selection().first, 19);
        QCOMPARE(m_user->page(), QString(page::dependencies));
    }

    void aFoldOpensByKeyboard()
    {
        QCOMPARE(view().diagram()->nodes.size(), 7);
        view().setFocus();
        m_user->press(Qt::Key_Down);
        QVERIFY(settles());
        QCOMPARE(m_user->selection().first, 20);
        QCOMPARE(view().diagram()->nodes.size(), 5);
        m_user->press(Qt::Key_Up);
        QVERIFY(settles());
        m_user->press(Qt::Key_Up);
        QVERIFY(settles());
        QCOMPARE(m_user->selection().first, 18);

        const QString fold = view().diagram()->nodes.first().key;
        view().select(fold);
        m_user->press(Qt::Key_Return);
        QVERIFY(settles());
        QCOMPARE(view().diagram()->nodes.size(), 21);
        m_user->clickTab("Migrations shown", 1);
        QVERIFY(settles());
        QCOMPARE(view().diagram()->nodes.size(), 30);
    }

    void exportsWhatItShows()
    {
        QMap<QString, QByteArray> files;
        for (const Export &each : shownPage().exports())
            files.insert(each.fileName.section(u'.', -1), each.content().value_or(QByteArray()));
        QCOMPARE(files.keys(), (QStringList{"dot", "mmd", "pdf", "png", "svg"}));
        QVERIFY(files["dot"].contains("\"20\" -> \"10\""));
        QVERIFY(files["mmd"].contains("m5 -.->|\"alters table t10\"| m2"));
        QVERIFY(files["svg"].contains(">needed<"));
    }
};

MIGRASCOPE_TEST(DependenciesPageTest)
#include "dependencies_page_test.moc"
