#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/form/form_user.h"

#include <QAbstractItemModelTester>
#include <QApplication>

#include <QLineEdit>
#include <QPlainTextEdit>

#include <QTableView>
#include <QTextBlock>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

constexpr auto sessionsFile = "migrations/0002_sessions.toml";
constexpr auto secondOperation = "[[Migration.Operations]]\nType = \"CreateField\"";
constexpr auto strayOperation =
    "[[Migration.Operations]]\nType = \"RenameModel\"\nOld = \"user\"\nNew = \"member\"\n\n";

} // namespace

class RormFormTest : public QObject {
    Q_OBJECT

    std::unique_ptr<FormUser> m_user;
    std::unique_ptr<QAbstractItemModelTester> m_tester;
    QString m_original;

    QString changed(const QString &from, const QString &to) const { return QString(m_original).replace(from, to); }
    QLineEdit &line(const QString &name) { return m_user->seen<QLineEdit>(name); }
    QString onDisk() { return QString::fromUtf8(bytesAt(m_user->project().path(sessionsFile))); }

    void openSecondSection()
    {
        m_user->click(m_user->seen(m_user->sections().at(1)));
        m_user->settle();
    }

private slots:
    void init()
    {
        QSettings().clear();
        m_user = std::make_unique<FormUser>(filesBelow(examplePath("accounts")).first(3), "2");
        m_tester = std::make_unique<QAbstractItemModelTester>(m_user->grid().model());
        m_original = m_user->text();
    }

    void cleanup()
    {
        m_tester.reset();
        m_user.reset();
    }

    void showsSectionsRowsAndSql()
    {
        QCOMPARE(m_user->sections().size(), 2);
        QCOMPARE(m_user->column(0), (QStringList{"token", "expires_at", "created_at"}));
        const QString postgres = m_user->seen<QPlainTextEdit>("Preview").toPlainText();
        QVERIFY(postgres.contains("CREATE TABLE \"session\""));
        m_user->clickTab("Previews", 1);
        QVERIFY(m_user->seen<QPlainTextEdit>("Preview").toPlainText() != postgres);
        QVERIFY(m_user->window().drafts().modified().isEmpty());
    }

    void followsTheTextAndItsCursor()
    {
        m_user->goTo("created_at");
        QCOMPARE(m_user->grid().currentIndex().row(), 2);
        m_user->type("first_");
        m_user->settle();
        QCOMPARE(m_user->column(0).last(), u"first_created_at");
        QVERIFY(m_user->editor().hasFocus());
        m_user->goTo("owner");
        QCOMPARE(line("Name").text(), u"owner");
        QVERIFY(!m_user->visible("Form grid"));
    }

    void revealsTheTextOfWhatIsPointedAt()
    {
        m_user->clickCell(1, 0);
        QVERIFY(m_user->editor().textCursor().block().text().contains("expires_at"));
        QVERIFY(m_user->grid().hasFocus());
    }

    void writesACellAsItIsTypedAndKeepsItsEditor()
    {
        m_user->clickCell(1, 0);
        m_user->press(Qt::Key_F2);
        const QPointer<QLineEdit> cell = qobject_cast<QLineEdit *>(QApplication::focusWidget());
        m_user->typeOver("ends");
        m_user->press(Qt::Key_Left);
        m_user->settle();
        QCOMPARE(m_user->text(), changed("expires_at", "ends"));
        QVERIFY(m_user->seen<QPlainTextEdit>("Preview").toPlainText().contains("\"ends\""));
        QVERIFY(cell && cell->hasFocus());
        m_user->type("_a");
        m_user->press(Qt::Key_Return);
        m_user->settle();
        QCOMPARE(m_user->text(), changed("expires_at", "end_as"));
        QVERIFY(m_user->grid().hasFocus());
    }

    void choosesATypeInTheGrid()
    {
        m_user->clickCell(1, 1);
        m_user->press(Qt::Key_Return);
        m_user->pickFromOpenList("date");
        m_user->settle();
        QCOMPARE(m_user->column(1), (QStringList{"uuid", "date", "datetime"}));
        QVERIFY(m_user->grid().hasFocus());
    }

    void sharesTheUndoStackOfTheText()
    {
        openSecondSection();
        m_user->fill("Name", "holder");
        m_user->settle();
        m_user->press(QKeySequence::Undo);
        m_user->settle();
        QCOMPARE(m_user->text(), m_original);
        QCOMPARE(line("Name").text(), u"owner");
        m_user->press(QKeySequence("Ctrl+Shift+Z"));
        m_user->settle();
        QCOMPARE(line("Name").text(), u"holder");
        m_user->editor().setFocus();
        m_user->press(QKeySequence::Undo);
        m_user->settle();
        QCOMPARE(line("Name").text(), u"owner");
    }

    void keepsARefusedValueAndSaysWhy()
    {
        m_user->clickButton("Add field");
        m_user->settle();
        const QString before = m_user->text();
        m_user->fill("Longest text", "many");
        m_user->settle();
        QVERIFY(m_user->problems().contains("Not written"));
        m_user->clickCell(0, 0);
        m_user->clickCell(3, 0);
        QCOMPARE(line("Longest text").text(), u"many");
        QCOMPARE(m_user->text(), before);
        line("Longest text").setFocus();
        m_user->press(Qt::Key_Escape);
        QCOMPARE(line("Longest text").text(), u"255");
        QVERIFY(!m_user->problems().contains("Not written"));

        m_user->fill("Longest text", "lots");
        m_user->press(QKeySequence("Alt+Up"));
        m_user->settle();
        QVERIFY(m_user->notices().contains("\"lots\" was not written"));
    }

    void showsAProblemAtItsField()
    {
        m_user->insertAt("session\"\n\n[Migration.Operations.Field]", "no_");
        m_user->settle();
        QVERIFY2(m_user->problems().contains("no_session"), qPrintable(m_user->problems()));
        m_user->pick("Model", "session");
        m_user->settle();
        QCOMPARE(m_user->text(), m_original);
        QCOMPARE(m_user->problems(), QString());
    }

    void appliesAnEditMadeWhileBehindToTheSameField()
    {
        openSecondSection();
        // Nothing is loaded in between, and the cursor stays where it is.
        QTextCursor cursor(m_user->editor().document());
        cursor.setPosition(static_cast<int>(m_original.indexOf(secondOperation)));
        cursor.insertText(strayOperation);
        QVERIFY(!m_user->window().drafts().isCaughtUp());
        m_user->fill("Name", "holder");
        QTest::keyClick(&line("Name"), Qt::Key_Return);
        m_user->settle();
        QCOMPARE(m_user->text(),
                 changed("owner", "holder").replace(secondOperation, QString(strayOperation) + secondOperation));
        QCOMPARE(line("Name").text(), u"holder");
        QVERIFY(line("Name").hasFocus());
    }

    void saysSoWhenTheFieldOfAWaitingEditHasGone()
    {
        openSecondSection();
        QTextCursor cursor(m_user->editor().document());
        cursor.setPosition(static_cast<int>(m_original.indexOf(secondOperation)));
        cursor.movePosition(QTextCursor::End, QTextCursor::KeepAnchor);
        cursor.removeSelectedText();
        m_user->fill("Name", "holder");
        m_user->settle();
        QVERIFY(!m_user->text().contains("holder"));
        QVERIFY(m_user->notices().contains("\"holder\" was not written"));
    }

    void savesWhatWasTypedAMomentAgo()
    {
        openSecondSection();
        m_user->toggle("Unique");
        m_user->fill("Name", "holder");
        m_user->press(QKeySequence::Save);
        m_user->settle();
        QVERIFY(onDisk().contains("Name = \"holder\"") && onDisk().contains("Type = \"unique\""));
        QVERIFY(m_user->window().drafts().modified().isEmpty());
    }

    void writesToTheMigrationThatWasLeft()
    {
        openSecondSection();
        m_user->toggle("Unique");
        m_user->fill("Name", "holder");
        m_user->window().navigator().selectNeighbour(-1);
        m_user->settle();
        QCOMPARE(m_user->selection().first, 0);
        QCOMPARE(m_user->window().drafts().modified().size(), 1);
        QVERIFY(
            m_user->window().drafts().find(m_user->project().path(sessionsFile))->current()->text().contains("holder"));
    }

    void givesTheFocusToWhatIsAdded()
    {
        m_user->clickButton("Add field");
        m_user->settle();
        m_user->type("agent");
        m_user->press(Qt::Key_Return);
        m_user->settle();
        QCOMPARE(m_user->column(0).last(), u"agent");

        m_user->clickButton("Add operation");
        m_user->clickInMenu("CreateModel");
        m_user->settle();
        m_user->type("device");
        m_user->settle();
        QCOMPARE(m_user->sections().size(), 3);
        QVERIFY(m_user->sections().last().contains("device"));
    }

    void movesAndRemovesRowsByKeyboard()
    {
        m_user->clickCell(2, 0);
        m_user->press(QKeySequence("Ctrl+Up"));
        m_user->press(QKeySequence("Ctrl+Up"));
        m_user->settle();
        QCOMPARE(m_user->column(0), (QStringList{"created_at", "token", "expires_at"}));
        QCOMPARE(m_user->grid().currentIndex().row(), 0);
        m_user->press(Qt::Key_Delete);
        m_user->settle();
        QCOMPARE(m_user->column(0), (QStringList{"token", "expires_at"}));
        QCOMPARE(m_user->grid().currentIndex().row(), 0);
    }

    void reachesEveryControlByTabInTheOrderShown()
    {
        m_user->seen(m_user->sections().first()).setFocus();
        QStringList names;
        for (int i = 0; i < 4; ++i) {
            m_user->press(Qt::Key_Tab);
            names << QApplication::focusWidget()->accessibleName();
        }
        QCOMPARE(names, (QStringList{"Move down", "Remove operation", "Name", "Form grid"}));
        m_user->seen(m_user->sections().first()).setFocus();
        m_user->press(Qt::Key_Down);
        m_user->press(Qt::Key_Return);
        QCOMPARE(QApplication::focusWidget()->accessibleName(), u"Model");
    }

    void movesAndRemovesSections()
    {
        const QStringList titles = m_user->sections();
        openSecondSection();
        m_user->press(QKeySequence("Ctrl+Up"));
        m_user->settle();
        QCOMPARE(m_user->sections(), (QStringList{titles.last(), titles.first()}));
        QCOMPARE(line("Name").text(), u"owner");
        m_user->clickButton("Remove operation");
        m_user->settle();
        QCOMPARE(m_user->sections(), QStringList{titles.first()});
    }

    void keepsTheLastFormWhileTheTextDoesNotParse()
    {
        const QPoint place = m_user->grid().mapToGlobal(QPoint());
        m_user->insertAt("Name = \"token\"", "= ");
        m_user->settle();
        QCOMPARE(m_user->grid().mapToGlobal(QPoint()), place);
        QVERIFY(m_user->part("Authoring bar").accessibleDescription().contains("cannot be checked"));
        QCOMPARE(m_user->column(0).size(), 3);
        QVERIFY(!m_user->grid().isEnabled());
        QVERIFY(m_user->notices().contains("until the text is mended"));
        m_user->press(QKeySequence::Undo);
        m_user->settle();
        QVERIFY(m_user->grid().isEnabled());
        QCOMPARE(m_user->notices(), QString());
    }

    void staysInPlaceInALongForm()
    {
        QString fields;
        for (int i = 0; i < 200; ++i)
            fields += QString("[[Migration.Operations.Fields]]\nName = \"f%1\"\nType = \"int32\"\nAnnotations = []\n\n")
                          .arg(i);
        QString operations;
        for (int i = 0; i < 100; ++i)
            operations +=
                QString("[[Migration.Operations]]\nType = \"DeleteField\"\nModel = \"session\"\nName = \"f%1\"\n\n")
                    .arg(i);
        m_tester.reset();
        m_user->insertAt(secondOperation, fields + operations);
        m_user->settle();
        m_user->goTo("f150");
        QCOMPARE(m_user->sections().size(), 102);
        QCOMPARE(m_user->grid().currentIndex().row(), 153);

        m_user->grid().setFocus();
        m_user->press(Qt::Key_F2);
        const QPointer<QWidget> cell = QApplication::focusWidget();
        const QPoint place = cell->mapToGlobal(QPoint());
        m_user->typeOver("two__bars");
        m_user->settle();
        QVERIFY(m_user->text().contains("two__bars"));
        QVERIFY(cell && cell->hasFocus());
        QCOMPARE(cell->mapToGlobal(QPoint()), place);
    }
};

MIGRASCOPE_TEST(RormFormTest)
#include "rorm_form_test.moc"
