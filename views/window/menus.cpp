#include "views/window/menus.h"
#include "views/changes/changes_page.h"

#include "models/items/folder_rows.h"
#include "views/problems/problems_panel.h"
#include "views/source/source_page.h"
#include "views/theme/icons.h"
#include "views/theme/theme.h"
#include "views/timeline/timeline_strip.h"
#include "views/tree/tree_panel.h"
#include "views/widgets/export_menu.h"
#include "views/window/about_box.h"
#include "views/window/main_window.h"
#include "views/window/workbench.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenuBar>

namespace migrascope {

namespace {

constexpr auto themeKey = "view/theme";

bool always()
{
    return true;
}

} // namespace

Menus::Menus(MainWindow &window, Workbench &workbench)
    : QObject(&window), m_window(window), m_workbench(workbench), m_toolBar(new Bar)
{
    m_toolBar->setAccessibleName(tr("Tool bar"));
    m_toolBar->row()->setContentsMargins(6, 3, 6, 4);
    m_toolBar->row()->setSpacing(2);
    createFileMenu();
    createEditMenu();
    createViewMenu();
    createGoMenu();
    createMigrationMenu();
    createDatabaseMenu();
    m_toolBar->row()->addStretch();
    QMenu *help = window.menuBar()->addMenu(tr("&Help"));
    add(
        help, tr("&About Migrascope"), {}, [&window] { showAboutBox(window, window.formats()); }, always)
        ->setMenuRole(QAction::AboutRole);

    for (const auto signal : {&Navigator::selectionChanged, &Navigator::pageChanged, &Navigator::trailChanged})
        connect(&window.navigator(), signal, this, &Menus::refresh);
    connect(&window.loader(), &WorkspaceLoader::stopped, this, &Menus::refresh);
}

QList<QKeySequence> Menus::keysOf(const QKeySequence &first, QKeySequence::StandardKey standard)
{
    QList<QKeySequence> keys = QKeySequence::keyBindings(standard);
    keys.removeAll(first);
    return QList<QKeySequence>{first} + keys;
}

void Menus::refresh()
{
    const bool isOpen = !m_window.navigator().outlines().isEmpty();
    for (const auto &[action, isEnabled] : std::as_const(m_conditions))
        action->setEnabled(isEnabled ? isEnabled() : isOpen);
    m_toolBar->setVisible(isOpen);
}

QAction *Menus::add(QMenu *menu, const QString &text, const QList<QKeySequence> &keys, const std::function<void()> &run,
                    Condition isEnabled)
{
    QAction *action = menu->addAction(text);
    action->setShortcuts(keys);
    connect(action, &QAction::triggered, this, run);
    m_conditions.append({action, std::move(isEnabled)});
    return action;
}

QAction *Menus::addToggle(QMenu *menu, const QString &text, const QKeySequence &shortcut, const QString &key,
                          const std::function<void(bool)> &apply, bool startsOn)
{
    QAction *action = add(menu, text, {shortcut}, [] {});
    action->setCheckable(true);
    action->setChecked(m_window.preferences().value(key, startsOn).toBool());
    apply(action->isChecked());
    connect(action, &QAction::toggled, this, [this, key, apply](bool isOn) {
        m_window.preferences().setValue(key, isOn);
        apply(isOn);
    });
    return action;
}

void Menus::addToToolBar(QAction *action, const QString &iconName, bool showsText)
{
    action->setIcon(iconNamed(iconName));
    action->setIconText(action->iconText().remove(u'…'));
    action->setToolTip(tr("%1 (%2)").arg(action->iconText(), action->shortcut().toString(QKeySequence::NativeText)));
    auto *button = new FlatButton({}, action->iconText());
    button->setDefaultAction(action);
    button->setToolButtonStyle(showsText ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    button->setFocusPolicy(Qt::NoFocus);
    m_toolBar->row()->addWidget(button);
}

void Menus::createFileMenu()
{
    QMenu *menu = m_window.menuBar()->addMenu(tr("&File"));
    m_openFolder = add(menu, tr("&Open Folder…"), {QKeySequence::Open}, [this] { m_window.chooseFolder(); }, always);
    m_openFile = add(menu, tr("Open &File…"), {tr("Ctrl+Shift+O")}, [this] { m_window.chooseFile(); }, always);
    m_openFile->setIcon(iconNamed(QStringLiteral("file")));
    m_openFile->setIconText(tr("Open File"));
    QMenu *recent = menu->addMenu(tr("Open R&ecent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecentPaths(recent); });
    m_conditions.append({recent->menuAction(), [this] { return !m_window.preferences().recentPaths().isEmpty(); }});
    menu->addSeparator();
    // Enabled with nothing modified too, for a form may still hold an edit back.
    QAction *save = add(menu, tr("&Save All"), {QKeySequence::Save}, [this] { m_window.unsavedWork().save(); });
    save->setIconText(tr("Save"));
    add(
        menu, tr("Re&vert to Saved"), {}, [this] { m_window.unsavedWork().revert(); },
        [this] { return !m_window.unsavedWork().revertible().isEmpty(); });
    m_conditions.append(
        {menu->addMenu(new ExportMenu([this] { return m_workbench.currentPage().exports(); }, &m_window)),
         Condition()});
    menu->addSeparator();
    QAction *reload = add(menu, tr("&Reload"), {tr("F5"), tr("Ctrl+R")}, [this] { m_window.reload(); });
    add(
        menu, tr("Cance&l Loading"), {tr("Esc")}, [this] { m_window.loader().cancel(); },
        [this] { return m_window.loader().isLoading(); });
    add(menu, tr("&Close"), keysOf(tr("Ctrl+W"), QKeySequence::Close), [this] { m_window.closeWorkspace(); });
    menu->addSeparator();
    add(menu, tr("&Quit"), {tr("Ctrl+Q")}, [this] { m_window.close(); }, always)->setMenuRole(QAction::QuitRole);

    addToToolBar(m_openFolder, QStringLiteral("folder"), true);
    addToToolBar(save, QStringLiteral("save"), true);
    addToToolBar(reload, QStringLiteral("reload"), true);
}

void Menus::listRecentPaths(QMenu *menu)
{
    menu->clear();
    for (const QString &path : m_window.preferences().recentPaths())
        menu->addAction(plainMenuText(shortPath(path)), this, [this, path] { m_window.open({{path}}); });
    menu->addSeparator();
    menu->addAction(tr("&Clear the List"), &m_window, &MainWindow::clearRecentPaths);
}

void Menus::createViewMenu()
{
    Navigator &navigator = m_window.navigator();
    QMenu *menu = m_window.menuBar()->addMenu(tr("&View"));
    int number = 0;
    for (const PageType &type : pageTypes())
        add(menu, type.title, {tr("Ctrl+%1").arg(++number)}, [&navigator, id = type.id] { navigator.setPage(id); });
    menu->addSeparator();
    const auto turnRound = [&navigator] {
        navigator.setDirection(navigator.selection().direction == Direction::Up ? Direction::Down : Direction::Up);
        navigator.setPage(page::changes);
    };
    add(menu, tr("Switch Between Up and &Down"), {tr("Ctrl+D")}, turnRound,
        [&navigator] { return navigator.selection().migration() && navigator.selection().outline->hasDowns(); });
    addToggle(menu, tr("T&imeline"), tr("Ctrl+Shift+I"), QStringLiteral("view/timeline"),
              [this](bool isOn) { m_workbench.timeline().setVisible(isOn); });
    ChangesPage &changes = m_workbench.changes();
    changes.setDdlToggle(
        addToggle(menu, tr("&Side-by-Side DDL"), tr("Ctrl+Shift+B"), QStringLiteral("view/ddl"), [](bool) {}, false));
    m_conditions.append({menu->addMenu(changes.comparisonMenu()), Condition()});
    menu->addSeparator();
    addToggle(menu, tr("&Problems"), tr("Ctrl+Shift+M"), QStringLiteral("problems/visible"),
              [this](bool isOn) { m_workbench.problems().setVisible(isOn); });
    m_workbench.source().setFormToggle(
        addToggle(menu, tr("&Form"), tr("Ctrl+Shift+F"), QStringLiteral("view/form"), [](bool) {}));
    addToggle(menu, tr("&Wrap Lines"), tr("Alt+Z"), QStringLiteral("view/wrapLines"),
              [this](bool isOn) { m_workbench.source().setWrapsLines(isOn); });
    menu->addSeparator();
    createThemeMenu(menu);
}

void Menus::createThemeMenu(QMenu *parent)
{
    struct Choice {
        Theme theme;
        QString id;
        QString title;
    };
    QMenu *menu = parent->addMenu(tr("&Theme"));
    auto *group = new QActionGroup(menu);
    const QString stored = m_window.preferences().value(themeKey).toString();
    Theme current = Theme::System;
    for (const Choice &choice :
         {Choice{Theme::System, "system", tr("&System")}, Choice{Theme::Light, "light", tr("&Light")},
          Choice{Theme::Dark, "dark", tr("&Dark")}}) {
        const auto choose = [this, choice] {
            m_window.preferences().setValue(themeKey, choice.id);
            applyTheme(choice.theme);
        };
        if (choice.id == stored)
            current = choice.theme;
        QAction *action = group->addAction(add(menu, choice.title, {}, choose, always));
        action->setCheckable(true);
        action->setChecked(choice.theme == current);
    }
    applyTheme(current);
}

void Menus::createGoMenu()
{
    Navigator &navigator = m_window.navigator();
    QMenu *menu = m_window.menuBar()->addMenu(tr("&Go"));
    QAction *back = add(
        menu, tr("&Back"), {QKeySequence::Back}, [&navigator] { navigator.goBack(); },
        [&navigator] { return navigator.canGoBack(); });
    QAction *forward = add(
        menu, tr("&Forward"), {QKeySequence::Forward}, [&navigator] { navigator.goForward(); },
        [&navigator] { return navigator.canGoForward(); });
    menu->addSeparator();
    add(menu, tr("&Next Migration"), {tr("Alt+Down")}, [&navigator] { navigator.selectNeighbour(1); });
    add(menu, tr("&Previous Migration"), {tr("Alt+Up")}, [&navigator] { navigator.selectNeighbour(-1); });
    const auto goToChange = [this, &navigator](int offset) {
        navigator.setPage(page::changes);
        m_workbench.changes().goToChange(offset);
    };
    add(menu, tr("Next &Change"), {tr("F7")}, [goToChange] { goToChange(1); });
    add(menu, tr("Previous C&hange"), {tr("Shift+F7")}, [goToChange] { goToChange(-1); });
    add(menu, tr("Next P&roblem"), {tr("F8")}, [this] { m_workbench.problems().goToNeighbour(1); });
    add(menu, tr("Previous Pr&oblem"), {tr("Shift+F8")}, [this] { m_workbench.problems().goToNeighbour(-1); });
    menu->addSeparator();
    add(menu, tr("Next Part of the &Window"), {tr("F6")}, [this] { m_workbench.focusNextPart(); });

    m_toolBar->row()->addSpacing(12);
    addToToolBar(back, QStringLiteral("back"), false);
    addToToolBar(forward, QStringLiteral("forward"), false);
}

} // namespace migrascope
