#pragma once

#include "views/widgets/controls.h"

#include <QAction>

class QMenu;

namespace migrascope {

class MainWindow;
class Workbench;

/// The menu bar and the tool bar, with every shortcut.
class Menus : public QObject {
    Q_OBJECT

public:
    Menus(MainWindow &window, Workbench &workbench);

    /// For the window to place, and then to own.
    QWidget *toolBar() const { return m_toolBar; }
    QList<QAction *> openActions() const { return {m_openFolder, m_openFile, m_newHistory}; }
    /// Enables what can be done now.
    void refresh();

private:
    using Condition = std::function<bool()>;

    /// The platform's keys, after one that works everywhere.
    static QList<QKeySequence> keysOf(const QKeySequence &first, QKeySequence::StandardKey standard);

    /// Without a condition of its own, an action needs something to be open.
    QAction *add(QMenu *menu, const QString &text, const QList<QKeySequence> &keys, const std::function<void()> &run,
                 Condition isEnabled = {});
    /// A checkable action whose state is kept under `key`. It is on at first.
    QAction *addToggle(QMenu *menu, const QString &text, const QKeySequence &shortcut, const QString &key,
                       const std::function<void(bool)> &apply, bool startsOn = true);
    void addToToolBar(QAction *action, const QString &iconName, bool showsText);

    void createFileMenu();
    void createEditMenu();
    void createViewMenu();
    void createThemeMenu(QMenu *parent);
    void createGoMenu();
    void createMigrationMenu();
    void createDatabaseMenu();
    void listRecentPaths(QMenu *menu);

    MainWindow &m_window;
    Workbench &m_workbench;
    Bar *m_toolBar;
    QAction *m_openFolder = nullptr;
    QAction *m_openFile = nullptr;
    QAction *m_newHistory = nullptr;
    QList<std::pair<QAction *, Condition>> m_conditions;
};

} // namespace migrascope
