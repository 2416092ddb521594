#include "views/source/source_actions.h"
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

constexpr auto zoomKey = "view/zoom";
constexpr int smallestZoom = -5;
constexpr int largestZoom = 12;

/// Whatever has the focus knows how to cut, copy and paste, and takes the keys itself. This is for the menu.
void sendStandardKey(QKeySequence::StandardKey key)
{
    const QKeyCombination keys = QKeySequence(key)[0];
    QKeyEvent press(QEvent::KeyPress, keys.key(), keys.keyboardModifiers());
    if (QWidget *focus = QApplication::focusWidget())
        QApplication::sendEvent(focus, &press);
}

int storedZoom(const Preferences &preferences)
{
    return std::clamp(preferences.value(zoomKey).toInt(), smallestZoom, largestZoom);
}

} // namespace

void Menus::createEditMenu()
{
    const auto isOnSource = [this] {
        return m_window.navigator().selection().outline && m_window.navigator().page() == page::source;
    };
    SourcePage *source = &m_workbench.source();
    const SourceActions &commands = source->commands();
    QMenu *menu = m_window.menuBar()->addMenu(tr("&Edit"));
    menu->addActions(commands.undoing);
    menu->addSeparator();
    for (const auto &[title, key] :
         {std::pair{tr("Cu&t"), QKeySequence::Cut}, std::pair{tr("&Copy"), QKeySequence::Copy},
          std::pair{tr("&Paste"), QKeySequence::Paste}, std::pair{tr("Select &All"), QKeySequence::SelectAll}})
        add(menu, title, {key}, [key = key] { sendStandardKey(key); })->setShortcutContext(Qt::WidgetShortcut);
    menu->addSeparator();
    add(menu, tr("&Find"), {QKeySequence::Find}, [this] { m_workbench.startFind(); });
    add(
        menu, tr("Find &Next"), keysOf(tr("F3"), QKeySequence::FindNext), [source] { source->findNeighbour(1); },
        isOnSource);
    add(
        menu, tr("Find Pre&vious"), keysOf(tr("Shift+F3"), QKeySequence::FindPrevious),
        [source] { source->findNeighbour(-1); }, isOnSource);
    menu->addActions({commands.replace, commands.goToLine});
    add(menu, tr("Filter &Migrations"), {tr("Ctrl+K")}, [this] { m_workbench.tree().startFind(); });
    menu->addSeparator();
    menu->addActions(commands.assistance);
    menu->addAction(commands.switchSides);
    menu->addSeparator();
    menu->addMenu(tr("L&ines"))->addActions(commands.lineEditing);
    menu->addMenu(tr("Foldin&g"))->addActions(commands.folding);

    const auto zoomBy = [this, source](int steps) {
        Preferences &preferences = m_window.preferences();
        const int zoom = std::clamp(storedZoom(preferences) + steps, smallestZoom, largestZoom);
        preferences.setValue(zoomKey, zoom);
        source->setZoom(zoom);
    };
    QMenu *zoom = menu->addMenu(tr("&Zoom"));
    add(zoom, tr("Zoom &In"), keysOf(tr("Ctrl+="), QKeySequence::ZoomIn), [zoomBy] { zoomBy(1); }, isOnSource);
    add(zoom, tr("Zoom &Out"), {QKeySequence::ZoomOut}, [zoomBy] { zoomBy(-1); }, isOnSource);
    add(
        zoom, tr("&Usual Size"), {tr("Ctrl+0")}, [this, zoomBy] { zoomBy(-storedZoom(m_window.preferences())); },
        isOnSource);
    connect(source, &SourcePage::zoomRequested, this, zoomBy);
    source->setZoom(storedZoom(m_window.preferences()));
}

} // namespace migrascope
