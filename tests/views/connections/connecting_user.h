#pragma once

#include "models/items/databases.h"
#include "tests/views/user.h"
#include "views/connections/connection_dialog.h"
#include "views/connections/connector.h"
#include "views/connections/password_dialog.h"
#include "views/widgets/notice_list.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QPushButton>
#include <QTest>
#include <QToolButton>

namespace migrascope::testing {

/// A user with a history open, and what they do in the dialogs about connections.
class ConnectingUser : public User {
public:
    explicit ConnectingUser(const QString &path) { open(path); }

    const ConnectedDatabase *database()
    {
        return window().navigator().databases().of(selection().outline->history().path);
    }
    bool hasStatus() { return database() && !database()->isReading && database()->status; }
    ConnectionBook &book() { return window().findChild<Connector *>()->book(); }

    /// The one that is showing, if any.
    template <typename Dialog = QDialog>
    Dialog *dialog()
    {
        for (Dialog *each : window().findChildren<Dialog *>(Qt::FindDirectChildrenOnly)) {
            if (each->isVisible())
                return each;
        }
        return nullptr;
    }

    template <typename Widget = QLineEdit>
    Widget &field(const QString &accessibleName)
    {
        for (Widget *widget : dialog()->findChildren<Widget *>()) {
            if (widget->accessibleName() == accessibleName)
                return *widget;
        }
        qFatal("There is no field named %s", qPrintable(accessibleName));
    }

    void fill(const QString &name, const QString &text)
    {
        field(name).selectAll();
        QTest::keyClicks(&field(name), text);
    }

    void pasteUrl(const QString &text)
    {
        QApplication::clipboard()->setText(text);
        field("URL").selectAll();
        QTest::keyClick(&field("URL"), Qt::Key_V, Qt::ControlModifier);
    }

    void push(const QString &name)
    {
        auto &button = field<QAbstractButton>(name);
        QVERIFY2(button.isEnabled() && button.isVisible(), qPrintable(name));
        QTest::mouseClick(&button, Qt::LeftButton, {}, {8, button.height() / 2});
    }

    QString said() { return dialog()->findChild<NoticeList *>()->text(); }

    void answer(const QString &password)
    {
        QTRY_VERIFY(dialog<PasswordDialog>());
        fill("Password", password);
        QTest::keyClick(&field("Password"), Qt::Key_Return);
    }

    /// From the tool bar's picker.
    void pick(const QString &text)
    {
        QMenu *menu = part<QToolButton>("Connection").menu();
        menu->popup({});
        const QList<QAction *> actions = menu->actions();
        const auto found = std::ranges::find(actions, text, &QAction::iconText);
        QVERIFY2(found != actions.end(), qPrintable(text));
        menu->setActiveAction(*found);
        QTest::keyClick(menu, Qt::Key_Return);
    }
};

} // namespace migrascope::testing
