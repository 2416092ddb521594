#pragma once

#include "tests/views/user.h"

class QMenu;
class QPlainTextEdit;
class QTableView;

namespace migrascope::testing {

/// A user at the Source page of a project of their own.
class FormUser : public User {
public:
    FormUser(const Files &files, const QString &migration);

    const Project &project() const { return m_project; }
    /// Until all that was typed is written and loaded, and shown in the form.
    void settle();

    /// The one in sight, in the window or its dialogs, or null.
    template <typename Widget = QWidget>
    Widget *visible(const QString &accessibleName)
    {
        for (Widget *widget : window().findChildren<Widget *>()) {
            if (widget->accessibleName() == accessibleName && widget->isVisible())
                return widget;
        }
        return nullptr;
    }

    template <typename Widget = QWidget>
    Widget &seen(const QString &accessibleName)
    {
        auto *widget = visible<Widget>(accessibleName);
        if (!widget)
            qFatal("There is no part named %s in sight", qPrintable(accessibleName));
        return *widget;
    }

    QPlainTextEdit &editor();
    QString text();
    /// Puts the text cursor before `place`, and types or pastes there.
    void goTo(const QString &place);
    void insertAt(const QString &place, const QString &text);

    QStringList sections();
    /// The texts of the problems in sight, in the form or a dialog.
    QString problems();
    /// Clicks into the field, and types over its value.
    void fill(const QString &field, const QString &value);
    void typeOver(const QString &value);
    /// Opens the list, and clicks the item.
    void pick(const QString &field, const QString &item);
    void pickFromOpenList(const QString &item);
    void clickButton(const QString &name);
    void toggle(const QString &flag);
    void clickInMenu(const QString &item);

    QTableView &grid();
    QStringList column(int number);
    void clickCell(int row, int column);

private:
    Project m_project;
};

} // namespace migrascope::testing
