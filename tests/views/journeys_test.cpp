#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"
#include "views/source/completer.h"

#include <QDialog>
#include <QMenu>
#include <QPushButton>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// Goes from the keyboard to the disk, as a person would.
class Developer : public Writer {
public:
    using Writer::Writer;

    /// A tab takes the completion, and a line feed is Enter.
    void write(const QString &keys)
    {
        for (const QChar key : keys) {
            if (key == u'\t' || key == u'\n') {
                QTRY_VERIFY_WITH_TIMEOUT(!up().findChild<Completer *>()->isBusy(), 20'000);
                press(key == u'\t' ? Qt::Key_Tab : Qt::Key_Return);
            } else {
                type(key);
            }
        }
        waitForLoad();
    }

    void comeBackToTheWindow()
    {
        window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&window()));
        waitForLoad();
    }

    void createMigration(const QString &name)
    {
        press(QKeySequence::New);
        QTRY_VERIFY(QApplication::activeModalWidget());
        const QPointer<QWidget> dialog = QApplication::activeModalWidget();
        QTest::keyClicks(dialog->focusWidget(), name);
        QTest::keyClick(dialog->focusWidget(), Qt::Key_Return);
        QTRY_VERIFY(!dialog || !dialog->isVisible());
        comeBackToTheWindow();
    }

    void takeQuickFix(const QString &title)
    {
        press(Qt::CTRL | Qt::Key_Period);
        QTRY_VERIFY_WITH_TIMEOUT(QApplication::activePopupWidget(), 20'000);
        auto *menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
        QCOMPARE(menu->actions().first()->text(), title);
        menu->setActiveAction(menu->actions().first());
        QTest::keyClick(menu, Qt::Key_Return);
        comeBackToTheWindow();
    }

    void save()
    {
        press(QKeySequence::Save);
        waitForLoad();
        QVERIFY2(!window().isWindowModified(), qPrintable(notices()));
    }

    QStringList problems() { return rules(selection().outline->history()); }

    static QStringList rules(const History &history)
    {
        QStringList found;
        for (const Diagnostic &diagnostic : history.diagnostics)
            found << diagnostic.rule;
        return found;
    }
};

bool hasEveryHashConfirmed(const History &history)
{
    return std::ranges::all_of(history.migrations, [](const Migration &migration) {
        return !migration.hash || migration.hash->status == HashCheck::Status::Confirmed;
    });
}

} // namespace

class JourneysTest : public QObject {
    Q_OBJECT

private slots:
    void aRormMigrationFromNothing()
    {
        const Project project(filesBelow(examplePath("accounts")));
        const Files before = filesBelow(project.path());
        Developer developer(project, "1");
        developer.createMigration("add nickname");
        QCOMPARE(developer.label("title"), u"11 add_nickname");
        QVERIFY(developer.up().hasFocus());

        developer.write("\n[[\tCreateF\tacc\t");
        developer.clickOn("Name = \"\"");
        developer.press(Qt::Key_End);
        developer.press(Qt::Key_Left);
        developer.write("nickname");
        for (const Qt::Key key : {Qt::Key_Escape, Qt::Key_Down, Qt::Key_End, Qt::Key_Left})
            developer.press(key);
        developer.write("boolaen");
        developer.press(Qt::Key_Escape);
        QCOMPARE(developer.problems(), QStringList{rule::invalidStructure});

        developer.takeQuickFix(R"(Replace "boolaen" with "boolean")");
        QTRY_COMPARE(developer.problems(), QStringList());
        QVERIFY(developer.rows("Migrations").contains("Add column account.nickname"));
        developer.save();

        const History saved = loadHistory(allFormats(), project.path());
        QCOMPARE(Developer::rules(saved), QStringList());
        QCOMPARE(saved.latest().table("account")->column("nickname")->type, "boolean");
        QCOMPARE(saved.migrations.back().hash->status, HashCheck::Status::Confirmed);
        Files others = filesBelow(project.path());
        QCOMPARE(others.removeIf([](const auto &file) { return file.first.endsWith("0011_add_nickname.toml"); }), 1);
        QCOMPARE(others, before);
    }

    void anEarlyRevisiumMigrationIsChanged_data()
    {
        QTest::addColumn<bool>("rehashesOnSave");
        QTest::newRow("on save") << true;
        QTest::newRow("by the command") << false;
    }

    void anEarlyRevisiumMigrationIsChanged()
    {
        QFETCH(bool, rehashesOnSave);
        const Project project(filesBelow(examplePath("catalog")));
        Developer developer(project, "init products");
        if (!rehashesOnSave)
            developer.choose("Recompute Hashes on Save");
        const auto place = static_cast<int>(developer.up().toPlainText().indexOf("label"));
        developer.up().setTextCursor(developer.up().cursorOver(place, place));
        developer.write("shelf ");
        QVERIFY2(developer.problems().count(rule::hashMismatch) > 1, "the later updates of the table follow");

        developer.save();
        if (!rehashesOnSave) {
            QVERIFY(!hasEveryHashConfirmed(loadHistory(allFormats(), project.path())));
            developer.choose("Recompute All Hashes");
            QTRY_VERIFY(developer.window().isWindowModified());
            developer.save();
        }
        const History saved = loadHistory(allFormats(), project.path());
        QVERIFY(hasEveryHashConfirmed(saved));
        QCOMPARE(Developer::rules(saved), QStringList());
        QCOMPARE(developer.problems(), QStringList());
        QVERIFY(bytesAt(saved.path).contains("shelf label"));
    }

    void anUpAndItsGeneratedDown()
    {
        const Project project(
            {{"migrascope.toml", "dialect = 'postgres'\n"},
             {"001_orders.up.sql",
              "CREATE TABLE orders (id int, total numeric(8,2) NOT NULL DEFAULT 0 CHECK (total >= 0));\n"},
             {"001_orders.down.sql", "DROP TABLE orders;\n"}});
        Developer developer(project, "1");
        developer.createMigration("drop total");
        developer.write("ALTER TABLE ord\t DROP COLUMN tot\t;\n");
        developer.press(Qt::CTRL | Qt::SHIFT | Qt::Key_D);
        QTRY_VERIFY(developer.down().toPlainText().contains("ADD COLUMN total"));
        developer.save();

        const History saved = loadHistory(allFormats(), project.path());
        QCOMPARE(Developer::rules(saved), QStringList());
        QVERIFY(!saved.latest().table("orders")->column("total"));
        const TablePtr restored = saved.migrations.back().down->after.table("orders");
        QCOMPARE(restored->column("total")->type, "numeric(8,2)");
        QCOMPARE(restored->column("total")->defaultValue, "0");
        QVERIFY(!restored->column("total")->nullable);
        QCOMPARE(restored->constraints.value(0).name, "orders_total_check");
        QVERIFY2(bytesAt(project.path("002_drop_total.down.sql")).contains("-- "), "the lost values are marked");
    }

    void aFirstDownOpensBesideItsUp()
    {
        const Project project(
            {{"migrascope.toml", "dialect = 'sqlite'\n"}, {"1_a.up.sql", "CREATE TABLE a (id int);\n"}});
        Developer developer(project, "1");
        developer.press(Qt::CTRL | Qt::SHIFT | Qt::Key_D);
        QTRY_COMPARE(developer.down().toPlainText(), "DROP TABLE a;\n");
        QCOMPARE(bytesAt(project.path("1_a.down.sql")), "DROP TABLE a;\n");
        QTRY_COMPARE(developer.part("Files: Down").height(), developer.part("Files: Up").height());
    }
};

MIGRASCOPE_TEST(JourneysTest)
#include "journeys_test.moc"
