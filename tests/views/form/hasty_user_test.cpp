#include "tests/support/disk.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"
#include "tests/views/form/form_user.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QPlainTextEdit>
#include <QTableView>

using namespace migrascope;
using namespace migrascope::testing;

/// Random keys in the form, mostly faster than the text can be loaded.
class HastyUserTest : public QObject {
    Q_OBJECT

    static void pressAnyKey(FormUser &user)
    {
        static const QList<QKeyCombination> keys{Qt::Key_Tab,
                                                 Qt::Key_Tab,
                                                 Qt::Key_Tab,
                                                 Qt::Key_Down,
                                                 Qt::Key_Up,
                                                 Qt::Key_Right,
                                                 Qt::Key_Return,
                                                 Qt::Key_Space,
                                                 Qt::Key_F2,
                                                 Qt::Key_Escape,
                                                 Qt::Key_A,
                                                 Qt::Key_7,
                                                 Qt::Key_QuoteDbl,
                                                 Qt::Key_Backspace,
                                                 Qt::Key_Insert,
                                                 Qt::Key_Delete,
                                                 Qt::Key_Colon,
                                                 Qt::CTRL | Qt::Key_Z,
                                                 Qt::CTRL | Qt::Key_Down};
        QWidget &sections = user.part("Form sections");
        QWidget *popup = QApplication::activePopupWidget();
        if (!popup && !sections.isAncestorOf(user.window().focusWidget()))
            user.seen(user.sections().value(0, "Form sections")).setFocus();
        const QKeyCombination key = drawFrom(keys);
        QWidget *target = popup ? popup : user.window().focusWidget();
        QTest::keyClick(popup && popup->focusWidget() ? popup->focusWidget() : target, key.key(),
                        key.keyboardModifiers());
        QCoreApplication::processEvents();
    }

    static QString whatGoesWrong(const QString &example, const QString &migration)
    {
        FormUser user(filesBelow(examplePath(example)), migration);
        const QAbstractItemModelTester tester(user.part<QTableView>("Form grid").model());
        QString failure;
        connect(&user.window().drafts(), &Drafts::failed, &tester, [&](const QString &message) {
            if (message.contains("has changed since"))
                failure = message;
        });
        for (int step = 0; step < 80 && user.visible("Form sections"); ++step) {
            pressAnyKey(user);
            if (draw(12) == 11)
                user.waitForLoad();
        }
        while (QWidget *popup = QApplication::activePopupWidget())
            popup->close();
        user.settle();
        if (user.notices().contains("until the text is mended"))
            return "The form broke the text:\n" + user.text();
        for (Draft *draft : user.window().drafts().all()) {
            while (draft->document().isUndoAvailable())
                draft->document().undo();
        }
        return user.window().drafts().modified().isEmpty() ? failure : "Undo does not lead back";
    }

private slots:
    void neverBreaksTheTextOrEditsAStaleOne_data()
    {
        QTest::addColumn<QString>("migration");
        QTest::newRow("accounts") << "3";
        QTest::newRow("catalog") << "2026-02-03T10:55:09.281Z";
        QTest::newRow("clinic") << "clinic.Patient@1-2";
        QTest::newRow("helpdesk") << "grant_roles";
    }

    void neverBreaksTheTextOrEditsAStaleOne()
    {
        QFETCH(QString, migration);
        QSettings().clear();
        QCOMPARE(counterexample(3, [&] { return whatGoesWrong(QTest::currentDataTag(), migration); }), QString());
    }
};

MIGRASCOPE_TEST(HastyUserTest)
#include "hasty_user_test.moc"
