#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/form/form_user.h"
#include "views/authoring/authoring_bar.h"
#include "views/authoring/creation_dialog.h"
#include "views/authoring/sql_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>

#include <QPlainTextEdit>
#include <QPushButton>
#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::testing;

class CommandsTest : public QObject {
    Q_OBJECT

    std::unique_ptr<FormUser> m_user;

    void start(const QString &example, const QString &migration)
    {
        m_user = std::make_unique<FormUser>(filesBelow(examplePath(example)), migration);
    }

    AuthoringBar &bar() { return *m_user->window().findChild<AuthoringBar *>(); }
    CreationDialog *dialog() { return m_user->window().findChild<CreationDialog *>(); }

    QStringList plannedFiles()
    {
        QStringList files;
        if (!QTest::qWaitFor([this] { return dialog()->isSettled(); }))
            return {"no plan"};
        // New fields are shown by a queued call.
        QCoreApplication::processEvents();
        const auto &list = m_user->seen<QListWidget>("Files");
        for (int row = 0; row < list.count(); ++row)
            files << list.item(row)->text();
        return files;
    }

    void clickInDialog(const QString &text)
    {
        for (QPushButton *button : m_user->window().findChildren<QPushButton *>()) {
            if (button->isVisible() && button->text().remove(u'&') == text) {
                m_user->click(*button);
                return;
            }
        }
        QFAIL(qPrintable(text));
    }

    QStringList enabledCommands()
    {
        QStringList enabled;
        const QStringList commands{"Generate Down", "Show SQL", "Recompute Hash", "Recompute All Hashes"};
        for (const QAction *action : m_user->window().findChildren<QAction *>()) {
            if (action->isEnabled() && commands.contains(action->iconText()))
                enabled << action->iconText();
        }
        return enabled;
    }

    int staleHashes()
    {
        return static_cast<int>(
            std::ranges::count_if(m_user->selection().outline->history().migrations, [](const Migration &each) {
                return each.hash && each.hash->status != HashCheck::Status::Confirmed;
            }));
    }

private slots:
    void init() { QSettings().clear(); }
    void cleanup() { m_user.reset(); }

    void enablesWhatApplies()
    {
        start("shop", "2");
        QCOMPARE(enabledCommands(), (QStringList{"Generate Down", "Show SQL"}));
        start("accounts", "2");
        QCOMPARE(enabledCommands(), (QStringList{"Show SQL", "Recompute Hash", "Recompute All Hashes"}));
        start("catalog", {});
        QCOMPARE(enabledCommands(), (QStringList{"Show SQL", "Recompute Hash", "Recompute All Hashes"}));
        m_user->window().navigator().select(Selection::of(m_user->selection().outline));
        QCOMPARE(enabledCommands(), (QStringList{"Show SQL", "Recompute All Hashes"}));
        start("clinic", {});
        QCOMPARE(enabledCommands(), QStringList{"Show SQL"});
    }

    void makesAMigration()
    {
        start("shop", "2");
        m_user->press(QKeySequence("Ctrl+N"));
        QCOMPARE(plannedFiles(), QStringList());
        m_user->fill("Name", "Add gift");
        QCOMPARE(plannedFiles(), (QStringList{"000011_add_gift.up.sql", "000011_add_gift.down.sql"}));
        // Before the plan for the last letters is there.
        m_user->fill("Name", "Add gift cards");
        QTest::keyClick(&m_user->seen("Name"), Qt::Key_Return);
        QTRY_COMPARE(m_user->label("title"), u"11 add_gift_cards");
        QVERIFY(QFile::exists(m_user->project().path("000011_add_gift_cards.down.sql")));
    }

    void asksTheQuestionsOfTheFormat()
    {
        start("catalog", {});
        const int count = m_user->selection().outline->size();
        const QString table = m_user->selection().outline->history().latest().tableNames().first();
        m_user->press(QKeySequence("Ctrl+N"));
        QCOMPARE(plannedFiles(), QStringList());
        QCOMPARE(m_user->problems(), u"Give the migration a name");
        m_user->pick("Kind of change", "update");
        plannedFiles();
        for (QComboBox *box : dialog()->findChildren<QComboBox *>()) {
            if (box->accessibleName() == "Table")
                QTest::keyClicks(box, table);
        }
        QTest::keyClicks(dialog()->findChild<QLineEdit *>(), "remark");
        QCOMPARE(plannedFiles(), QStringList{"migrations.json (changed)"});
        clickInDialog("Create");
        m_user->settle();
        QCOMPARE(m_user->selection().first, count);
        QVERIFY(m_user->selection().after().table(table)->column("remark"));
    }

    void startsAHistoryFromTheWelcomePage_data()
    {
        QTest::addColumn<QString>("format");
        for (const auto &format : allFormats())
            QTest::newRow(qPrintable(format->id())) << format->name();
    }

    void startsAHistoryFromTheWelcomePage()
    {
        QFETCH(QString, format);
        start("shop", {});
        m_user->choose("Close");
        const Project place;
        m_user->clickButton("New History");
        m_user->pick("Format", format);
        m_user->fill("Folder", "relative");
        QCOMPARE(plannedFiles(), QStringList());
        QVERIFY(m_user->problems().contains("whole path"));
        m_user->fill("Folder", place.path("new/db"));
        const QStringList files = plannedFiles();
        QVERIFY2(!files.isEmpty(), qPrintable(m_user->problems()));
        clickInDialog("Create");
        m_user->settle();
        QCOMPARE(filesBelow(place.path()).size(), files.size());
        QCOMPARE(m_user->selection().outline->history().formatName, format);
        QCOMPARE(m_user->selection().outline->counts().errors, 0);
        QCOMPARE(m_user->page(), QString(page::source));

        m_user->choose("New History");
        m_user->pick("Format", format);
        m_user->fill("Folder", place.path("new/db"));
        QCOMPARE(plannedFiles(), QStringList());
    }

    void generatesAMissingDownFromTheBar()
    {
        m_user = std::make_unique<FormUser>(Files{{"1_a.up.sql", "CREATE TABLE a (id serial);\n"},
                                                  {"1_a.down.sql", "DROP TABLE a;\n"},
                                                  {"2_b.up.sql", "CREATE TABLE b (id serial);\n"}},
                                            "2");
        QCOMPARE(bar().text(), u"This migration has no down.");
        const int top = m_user->editor().mapToGlobal(QPoint()).y();
        m_user->click(*bar().findChildren<QAbstractButton *>().last());
        QTRY_VERIFY(bytesAt(m_user->project().path("2_b.down.sql")).contains("DROP TABLE"));
        m_user->settle();
        QCOMPARE(bar().text(), u"This migration has a down.");
        QCOMPARE(m_user->editor().mapToGlobal(QPoint()).y(), top);
        m_user->window().navigator().selectNeighbour(-1);
        QVERIFY(!bar().isVisible());
    }

    void asksBeforeItReplacesADown()
    {
        m_user = std::make_unique<FormUser>(
            Files{{"1_a.up.sql", "CREATE TABLE a (id serial);\n"}, {"1_a.down.sql", "SELECT 1;\n"}}, "1");
        m_user->choose("Generate Down");
        clickInDialog("Cancel");
        m_user->settle();
        QVERIFY(m_user->window().drafts().modified().isEmpty());
        m_user->choose("Generate Down");
        clickInDialog("Replace");
        QTRY_VERIFY(m_user->seen<QPlainTextEdit>("Source: Down").toPlainText().contains("DROP TABLE"));
    }

    void showsAndCopiesTheSqlOfARange()
    {
        m_user = std::make_unique<FormUser>(Files{{"1_a.up.sql", "CREATE TABLE a (id serial);\n"},
                                                  {"1_a.down.sql", "DROP TABLE a;\n"},
                                                  {"2_b.up.sql", "CREATE TABLE b (id serial);\n"},
                                                  {"2_b.down.sql", "DROP TABLE b;\n"}},
                                            "2");
        m_user->choose("Show SQL");
        const auto &sql = m_user->seen<QPlainTextEdit>("SQL");
        QTRY_COMPARE(sql.toPlainText(), u"-- 2 b\nCREATE TABLE b (id serial);\n");
        m_user->window().navigator().select({m_user->selection().outline, 0, 1});
        m_user->clickTab("Direction of the SQL", 1);
        QTRY_VERIFY(m_user->window().findChild<SqlDialog *>()->isSettled());
        clickInDialog("Copy All");
        QCOMPARE(QApplication::clipboard()->text(), u"-- 2 b\nDROP TABLE b;\n\n-- 1 a\nDROP TABLE a;\n");
    }

    void recomputesOneStaleHashAndThenAll()
    {
        start("catalog", {});
        m_user->window().navigator().select(Selection::of(m_user->selection().outline, {0}));
        m_user->settle();
        QVERIFY(bar().text().endsWith("is confirmed."));
        const int top = m_user->editor().mapToGlobal(QPoint()).y();
        const QString stored = m_user->selection().migration()->hash->stored;
        const QString text = m_user->text().replace(QRegularExpression("[0-9a-f]{4}([0-9a-f]{36})"), "0000\\1");
        m_user->editor().selectAll();
        m_user->editor().insertPlainText(text);
        m_user->settle();
        m_user->window().navigator().select(Selection::of(m_user->selection().outline, {0}));
        const int stale = staleHashes();
        QVERIFY(stale > 2);
        QCOMPARE(bar().text(),
                 QString("The hash is stale: stored 0000%1…, computed %2….").arg(stored.mid(4, 8), stored.left(12)));
        QCOMPARE(m_user->editor().mapToGlobal(QPoint()).y(), top);
        QCOMPARE(m_user->seen<QAbstractButton>("Recompute All").text(), QString("Recompute All %1 Stale").arg(stale));

        m_user->click(*bar().findChild<QAbstractButton *>());
        QTRY_COMPARE(staleHashes(), stale - 1);
        m_user->clickButton("Recompute All");
        QTRY_COMPARE(staleHashes(), 0);
        QVERIFY(m_user->window().drafts().modified().isEmpty());
    }

    void recomputesOnSaveOnlyWhileThatIsOn()
    {
        start("accounts", "10");
        const QString path = m_user->selection().migration()->span.path();
        const QString stored = m_user->selection().migration()->hash->stored;
        m_user->choose("Recompute Hashes on Save");
        m_user->insertAt(stored, "-");
        m_user->press(QKeySequence::Save);
        m_user->settle();
        QVERIFY(bytesAt(path).contains('-' + stored.toUtf8()));
        QVERIFY(bar().text().contains("unconfirmed"));
        m_user->choose("Recompute Hash");
        QTRY_VERIFY(bar().text().endsWith("is confirmed."));
    }
};

MIGRASCOPE_TEST(CommandsTest)
#include "commands_test.moc"
