#include "views/window/main_window.h"
#include "views/window/menus.h"

#include <QMenuBar>

namespace migrascope {

void Menus::createMigrationMenu()
{
    QMenu *menu = m_window.menuBar()->addMenu(tr("&Migration"));
    add(menu, tr("Try Harder to Confirm &Hashes"), {}, [this] { m_window.searchHashes(); });
}

} // namespace migrascope
