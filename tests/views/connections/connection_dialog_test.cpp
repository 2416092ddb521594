#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"
#include "tests/views/connections/connecting_user.h"
#include "views/dry_run/dry_run_page.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QMessageBox>
#include <QSettings>
#include <QTreeView>

using namespace migrascope;
using namespace migrascope::testing;

class ConnectionDialogTest : public QObject {
    Q_OBJECT

    Project m_project{
        {{"plain/1_a.up.sql", "CREATE TABLE a (id integer);\n"},
         {"fixed/1_a.up.sql", "CREATE TABLE a (id integer);\n"},
         {"fixed/migrascope.toml", "dialect = \"postgres\"\n"},
         {"slow/migrascope.toml", "dialect = \"sqlite\"\n"},
         {"slow/1_a.up.sql", "CREATE TABLE a (id integer);\nINSERT INTO a WITH RECURSIVE c (n) AS (VALUES (1) "
                             "UNION ALL SELECT n + 1 FROM c) SELECT n FROM c WHERE n < 0;\n"}}};
    std::unique_ptr<Target> m_file = Target::make(Dialect::Sqlite);

    static Dialect dialectOf(User &user) { return user.selection().outline->history().dialect->dialect; }

private slots:
    void initTestCase() { QCOMPARE(m_file->execute("CREATE TABLE other (a)"), ""); }
    void init() { QSettings().clear(); }

    void theUrlAndTheFieldsFollowEachOther()
    {
        ConnectingUser user(m_project.path("plain"));
        user.press(Qt::CTRL | Qt::SHIFT | Qt::Key_C);
        QVERIFY(!user.field<QPushButton>("Connect").isEnabled());
        user.pasteUrl("mysql://app:hunter2@tcp(db.invalid:3307)/shop?tls=true&x-no-lock=true");
        QCOMPARE(user.field("URL").text(), "mysql://app@db.invalid:3307/shop?sslmode=verify-full&x-no-lock=true");
        QCOMPARE(user.field("Password").text(), "hunter2");
        QCOMPARE(user.field("Options").text(), "x-no-lock=true");
        QVERIFY(user.field<QComboBox>("TLS").currentText().startsWith("Verify full"));
        user.fill("Database", "my shop");
        user.fill("Options", "timeout=3s");
        QCOMPARE(user.field("URL").text(), "mysql://app@db.invalid:3307/my%20shop?sslmode=verify-full&timeout=3s");

        user.fill("Port", "99999");
        QVERIFY(user.said().contains("from 1 to 65535") && !user.field<QPushButton>("Test").isEnabled());
        user.pasteUrl("postgres://app:hunter/2@db.invalid/shop");
        QVERIFY(user.said().contains("Percent-encode") && !user.said().contains("hunter"));
        user.fill("URL", "postgres://app:typed@db.invalid/shop");
        QCOMPARE(user.field("Password").text(), "typed");
        user.pasteUrl("postgres://other@elsewhere.invalid/shop");
        QCOMPARE(user.field("Password").text(), "");
        user.pasteUrl(m_file->address().url());
        QVERIFY(user.field("SQLite file").isVisible() && !user.field("Host").isVisible());
    }

    void addsEditsAndRemoves()
    {
        ConnectingUser user(m_project.path("plain"));
        user.choose("Connect…");
        const QAbstractItemModelTester tester(user.field<QTreeView>("Saved connections").model());
        for (const char *name : {"staging", "live"}) {
            user.push("Add a connection");
            user.pasteUrl("postgres://app@db.invalid/shop");
            user.fill("Name", name);
            user.push("Save");
        }
        QCOMPARE(user.rows("Saved connections"), (QStringList{"live", "staging"}));
        user.fill("Database", "renamed");
        user.clickRow("Saved connections", "staging");
        QCOMPARE(user.field("Database").text(), "shop");
        user.push("Remove the connection");
        auto *question = user.dialog()->findChild<QMessageBox *>();
        QCOMPARE(user.book().all().size(), 2);
        for (QAbstractButton *button : question->buttons()) {
            if (question->buttonRole(button) == QMessageBox::DestructiveRole)
                user.click(*button);
        }
        QCOMPARE(user.field("Database").text(), "renamed");
        user.push("Save");
        QCOMPARE(user.book().all().size(), 1);
        QCOMPARE(user.book().all().first().address.database, "renamed");
        QVERIFY(!user.database());
    }

    void testsAndCancelsATest()
    {
        ConnectingUser user(m_project.path("plain"));
        user.choose("Connect…");
        user.pasteUrl(m_project.path("absent.db"));
        user.push("Test");
        QTRY_VERIFY(user.said().startsWith("There is no file"));

        QCOMPARE(m_file->execute("BEGIN EXCLUSIVE"), "");
        user.pasteUrl(m_file->address().url() + "?connect_timeout=600");
        user.push("Test");
        QCOMPARE(user.field<QPushButton>("Test").text(), "Cancel &Test");
        user.push("Test");
        QCOMPARE(user.said(), "The test was cancelled.");
        m_file->execute("ROLLBACK");
        user.push("Test");
        QTRY_VERIFY(user.said().startsWith("Connected to SQLite 3."));
    }

    void aConnectionDecidesAGuessedDialect()
    {
        ConnectingUser user(m_project.path("plain"));
        QCOMPARE(dialectOf(user), Dialect::Postgres);
        QCOMPARE(user.part<QToolButton>("Connection").text(), "No connection");
        user.pick("Connect…");
        user.pasteUrl(m_file->address().url());
        user.fill("Name", "R&D");
        user.push("Connect");
        QTRY_VERIFY(user.hasStatus());
        QCOMPARE(dialectOf(user), Dialect::Sqlite);
        QCOMPARE(user.part<QToolButton>("Connection").text(), "R&D (SQLite)");
        user.pick("Disconnect");
        user.waitForLoad();
        QVERIFY(!user.database());
        QCOMPARE(dialectOf(user), Dialect::Postgres);

        user.pick("R&D (SQLite)");
        QTRY_VERIFY(user.hasStatus());
        QTest::keyClick(&user.part<QComboBox>("Dialect"), Qt::Key_Up);
        QTRY_VERIFY(!user.database());
        QVERIFY(user.notices().contains("plain is now read as MySQL, so it has been disconnected from R&D"));
    }

    void aStatedDialectRefusesAnotherEngine()
    {
        ConnectingUser user(m_project.path("fixed"));
        user.choose("Connect…");
        user.pasteUrl(m_file->address().url());
        user.fill("Name", "local");
        const QString objection =
            "fixed is for PostgreSQL, as its migrascope.toml says, so it cannot be connected to SQLite.";
        QCOMPARE(user.said(), objection);
        QVERIFY(!user.field<QPushButton>("Connect").isEnabled());
        user.push("Save");
        QTest::keyClick(user.dialog(), Qt::Key_Escape);
        user.pick("local (SQLite)");
        QVERIFY(user.notices().contains(objection) && !user.database());
    }

    void theKeysStartAndCancelARunAndSoDoesClosing()
    {
        ConnectingUser user(m_project.path("slow"));
        const DryRunPage &run = *user.window().findChild<DryRunPage *>();
        user.press(Qt::Key_F9);
        QCOMPARE(user.page(), page::dryRun);
        QTRY_VERIFY(run.isRunning());
        user.press(Qt::SHIFT | Qt::Key_F9);
        QTRY_VERIFY(!run.isRunning());
        user.press(Qt::Key_F9);
        QTRY_VERIFY(run.isRunning());
        QVERIFY(user.window().close());
        QTRY_VERIFY(!run.isRunning());
    }
};

MIGRASCOPE_TEST(ConnectionDialogTest)
#include "connection_dialog_test.moc"
