#include "views/source/source_page.h"
#include "views/tree/tree_panel.h"
#include "views/window/main_window.h"
#include "views/window/menus.h"
#include "views/window/workbench.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenuBar>

namespace migrascope {
namespace {

/// Whatever has the focus knows how to copy, and takes the keys itself. This is for the menu.
void sendCopyKey()
{
    const QKeyCombination keys = QKeySequence(QKeySequence::Copy)[0];
    QKeyEvent press(QEvent::KeyPress, keys.key(), keys.keyboardModifiers());
    if (QWidget *focus = QApplication::focusWidget())
        QApplication::sendEvent(focus, &press);
}

} // namespace

void Menus::createEditMenu()
{
    const auto isOnSource = [this] {
        return m_window.navigator().selection().outline && m_window.navigator().page() == page::source;
    };
    QMenu *menu = m_window.menuBar()->addMenu(tr("&Edit"));
    add(menu, tr("&Copy"), {QKeySequence::Copy}, sendCopyKey)->setShortcutContext(Qt::WidgetShortcut);
    menu->addSeparator();
    add(menu, tr("&Find"), {QKeySequence::Find}, [this] { m_workbench.startFind(); });
    add(
        menu, tr("Find &Next"), keysOf(tr("F3"), QKeySequence::FindNext),
        [this] { m_workbench.source().findNeighbour(1); }, isOnSource);
    add(
        menu, tr("Find &Previous"), keysOf(tr("Shift+F3"), QKeySequence::FindPrevious),
        [this] { m_workbench.source().findNeighbour(-1); }, isOnSource);
    add(menu, tr("Filter &Migrations"), {tr("Ctrl+K")}, [this] { m_workbench.tree().startFind(); });
}

} // namespace migrascope
