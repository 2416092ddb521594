#include "tests/models/items/gated_format.h"
#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/theme/colors.h"

#include <QComboBox>
#include <QDropEvent>
#include <QMimeData>
#include <QSplitter>

using namespace migrascope;
using namespace migrascope::testing;

class OpeningTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};

private slots:
    void init() { QSettings().clear(); }

    void opensTheExamplesFromTheWelcomePageAndCloses()
    {
        User user;
        QTRY_VERIFY(!user.rows("Examples").isEmpty());
        user.clickRow("Examples", "All examples");
        user.waitForLoad();
        QCOMPARE(user.part<QTreeView>("Migrations").model()->rowCount(),
                 std::ssize(Folder::list(examplePath()).folders));
        user.press(Qt::CTRL | Qt::Key_W);
        QVERIFY(user.part("Recent").isVisible());
        QCOMPARE(user.rows("Recent"), QStringList{"examples"});
    }

    void opensWhatIsDroppedWithoutMovingIt()
    {
        User user;
        QMimeData mime;
        mime.setUrls({QUrl::fromLocalFile(m_project.path("shop/2_create_orders.up.sql"))});
        const Qt::DropActions offered = Qt::MoveAction | Qt::CopyAction;
        QDragEnterEvent enter({50, 50}, offered, &mime, Qt::LeftButton, Qt::ShiftModifier);
        QDropEvent drop({50, 50}, offered, &mime, Qt::LeftButton, Qt::ShiftModifier);
        QCoreApplication::sendEvent(&user.window(), &enter);
        QCoreApplication::sendEvent(&user.window(), &drop);
        user.waitForLoad();
        QCOMPARE(drop.dropAction(), Qt::CopyAction);
        QCOMPARE(user.label("title"), u"2 create_orders");
    }

    void showsAFailureAndKeepsWhatIsOpen()
    {
        User user;
        user.open(m_project.path(), "nothing");
        QVERIFY(user.notices().contains("\"nothing\""));
        user.open(m_project.path("missing"));
        QVERIFY(user.notices().contains("does not exist"));
        QCOMPARE(user.label("title"), u"4 rename_users");
        user.click(user.part("Dismiss"));
        QCOMPARE(user.notices(), QString());
    }

    void cancelsALongLoad()
    {
        const Project project(Files{{"slow/a", ""}});
        User user(GatedFormat::alone());
        user.window().open({{project.path("slow")}});
        QTRY_VERIFY(user.part("Cancel loading").isVisible());
        user.click(user.part("Cancel loading"));
        QVERIFY(!user.window().loader().isLoading());
        QVERIFY(!user.part("Loading progress").isVisible());
        QCOMPARE(user.notices(), QString());
    }

    void showsAHistoryWithoutMigrationsOnEveryPage()
    {
        User user(GatedFormat::alone());
        user.open(m_project.path("wiki"));
        for (const Qt::Key key : {Qt::Key_1, Qt::Key_2, Qt::Key_3}) {
            user.press(Qt::CTRL | key);
            QVERIFY(user.label("title").contains("wiki"));
        }
    }

    void scrollsToTheNewestOfALongHistory()
    {
        const Project project;
        for (int version = 1; version <= 80; ++version)
            project.write(QString("%1_step.up.sql").arg(version), "SELECT 1;");
        User user;
        user.open(project.path());
        const auto &tree = user.part<QTreeView>("Migrations");
        QCOMPARE(tree.currentIndex().row(), 79);
        QTRY_VERIFY(tree.viewport()->rect().contains(tree.visualRect(tree.currentIndex()).center()));
    }

    void keepsTheSelectionOnReload()
    {
        const Project project(shopFiles());
        User user;
        user.open(project.path(), "2");
        project.write("shop/0_first.up.sql", "SELECT 1;");
        project.write("shop/2_create_orders.up.sql", "CREATE TABLE orders (total integer);");
        user.press(Qt::Key_F5);
        user.waitForLoad();
        QCOMPARE(user.label("title"), u"2 create_orders");
        QCOMPARE(user.rows("Changes"), QStringList({"orders", "total"}));
        QCOMPARE(user.part<QTreeView>("Migrations").currentIndex().row(), 2);
    }

    void changesTheDialectOfOneHistory()
    {
        User user;
        user.open(m_project.path(), "create_pages");
        auto &picker = user.part<QComboBox>("Dialect");
        QCOMPARE(picker.currentText(), user.selection().outline->history().dialect->text());
        QTest::keyClicks(&picker, "S");
        user.waitForLoad();
        QCOMPARE(user.selection().outline->history().dialect->dialect, Dialect::Sqlite);
        QCOMPARE(user.window().navigator().outlines()[0]->history().dialect->dialect, Dialect::Postgres);
        QTest::keyClick(&picker, Qt::Key_End);
        user.waitForLoad();
        QCOMPARE(user.selection().outline->history().dialect->basis, DialectChoice::Basis::Settings);
    }

    void searchesForAHashOnRequest()
    {
        const auto migration = [](const QString &hash, const QString &first, const QString &second) {
            const QString model = "{Type = 'CreateModel', Name = '%1', Fields = [{Name = 'id', Type = 'int64', "
                                  "Annotations = [{Type = 'primary_key'}]}]}";
            return QString("[Migration]\nHash = '%1'\nInitial = true\nReplaces = []\nOperations = [%2, %3]\n")
                .arg(hash, model.arg(first), model.arg(second))
                .toUtf8();
        };
        const Project project({{"0001_initial.toml", migration("", "b", "a")}});
        project.write("0001_initial.toml",
                      migration(loadHistory(allFormats(), project.path()).migrations[0].hash->computed, "a", "b"));
        User user;
        user.open(project.path(), "1");
        QVERIFY(user.notices().contains("is unconfirmed"));
        user.choose("Try Harder to Confirm Hashes");
        user.waitForLoad();
        QVERIFY(user.notices().contains("is confirmed"));
    }

    void restoresLayoutAndTheme()
    {
        const auto treeWidth = [](User &user) { return user.part("Migrations").width(); };
        int width = 0;
        {
            User user;
            user.open(m_project.path());
            user.window().findChild<QSplitter *>("treeSplitter")->setSizes({450, 830});
            user.choose("Dark");
            user.choose("Problems");
            width = treeWidth(user);
            user.window().close();
        }
        User user;
        user.open(m_project.path());
        QCOMPARE(treeWidth(user), width);
        QVERIFY(!user.part("Problems").isVisible());
        QVERIFY(isDark(user.part("Changes").palette()));
        user.choose("System");
        QVERIFY(!isDark(user.part("Changes").palette()));
    }

    void leavesSettingsOfALaterFormatAlone()
    {
        QSettings().setValue("formatVersion", Preferences::formatVersion + 1);
        QSettings().setValue("recent/paths", "later");
        User user;
        user.open(m_project.path());
        QCOMPARE(user.rows("Recent"), QStringList());
        QCOMPARE(QSettings().value("recent/paths").toString(), u"later");
    }
};

MIGRASCOPE_TEST(OpeningTest)
#include "opening_test.moc"
