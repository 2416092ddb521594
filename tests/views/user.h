#pragma once

#include "tests/models/items/shop.h"
#include "views/source/source_editor.h"
#include "views/widgets/row_view.h"
#include "views/window/main_window.h"

namespace migrascope::testing {

/// A window, and the things that a user does to it. Parts are found by their accessible names.
class User {
    Q_DISABLE_COPY_MOVE(User)

public:
    explicit User(const Formats &formats = allFormats());
    /// Discards what is unsaved, so that it does not come back in the next test.
    ~User();

    MainWindow &window() { return m_window; }
    const Selection &selection() { return m_window.navigator().selection(); }
    QString page() { return m_window.navigator().page(); }

    /// Opens it, and waits.
    void open(const QString &path, const QString &migration = {});
    /// Also for unsaved text to be loaded, and for a save to end.
    void waitForLoad();

    template <typename Widget = QWidget>
    Widget &part(const QString &accessibleName)
    {
        for (Widget *widget : m_window.findChildren<Widget *>()) {
            if (widget->accessibleName() == accessibleName)
                return *widget;
        }
        qFatal("There is no part named %s", qPrintable(accessibleName));
    }

    /// The text of the visible label with this object name.
    QString label(const QString &objectName) const;
    /// The texts of the visible banners.
    QString notices() const;
    /// The first column of all rows of a tree or list.
    QStringList rows(const QString &view);

    void press(const QKeySequence &keys);
    void type(const QString &text);
    void click(QWidget &widget);
    void clickTab(const QString &bar, int index);
    void clickRow(const QString &view, const QString &text, Qt::KeyboardModifiers modifiers = {}, int column = 0);
    void choose(const QString &menuItem);

private:
    MainWindow m_window;
};

} // namespace migrascope::testing
