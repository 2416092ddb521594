#include "views/authoring/authoring_commands.h"
#include "views/authoring/new_history_dialog.h"
#include "views/authoring/new_migration_dialog.h"
#include "views/authoring/sql_dialog.h"
#include "views/theme/icons.h"
#include "views/window/main_window.h"
#include "views/window/menus.h"

#include <QDir>
#include <QMenuBar>
#include <QStatusBar>

#include <algorithm>

namespace migrascope {
namespace {

constexpr int remarkMs = 5000;

void askForNewHistory(MainWindow &window)
{
    auto *dialog = new NewHistoryDialog(window.formats(), QDir::home().filePath(QStringLiteral("migrations")), &window);
    QObject::connect(dialog, &NewHistoryDialog::created, &window, [&window](const QString &folder) {
        window.open({{folder}});
        window.navigator().setPage(page::source);
    });
    dialog->open();
}

void showSqlOfSelection(MainWindow &window)
{
    auto *dialog = window.findChild<SqlDialog *>();
    if (!dialog)
        dialog = new SqlDialog(window.navigator(), window.drafts(), &window);
    dialog->show();
    dialog->raise();
    dialog->activateWindow();
}

} // namespace

void Menus::createMigrationMenu()
{
    Navigator &navigator = m_window.navigator();
    auto *commands = new AuthoringCommands(navigator, m_window.drafts(), &m_window);
    // The window's own children outlive the members that the commands refer to.
    commands->setParent(this);
    connect(commands, &AuthoringCommands::foundNothing, this,
            [this](const QString &text) { m_window.statusBar()->showMessage(text, remarkMs); });
    const auto canAdd = [&navigator] {
        return std::ranges::any_of(navigator.outlines(),
                                   [](const OutlinePtr &outline) { return outline->history().author != nullptr; });
    };
    const auto hasSql = [&navigator] {
        const Selection &selection = navigator.selection();
        return authorOf(selection) && selection.outline->size() > 0;
    };

    QMenu *menu = m_window.menuBar()->addMenu(tr("&Migration"));
    QAction *newMigration = add(
        menu, tr("&New Migration…"), {tr("Ctrl+N")},
        [this] { (new NewMigrationDialog(m_window.navigator(), m_window.drafts(), &m_window))->open(); }, canAdd);
    m_newHistory = add(
        menu, tr("New H&istory…"), {tr("Ctrl+Shift+N")}, [this] { askForNewHistory(m_window); }, [] { return true; });
    m_newHistory->setIcon(iconNamed(QStringLiteral("new-history")));
    m_newHistory->setIconText(tr("New History"));
    menu->addSeparator();
    QAction *generateDown = add(
        menu, tr("Generate &Down"), {tr("Ctrl+Shift+D")}, [commands] { commands->generateDown(); },
        [commands] { return commands->canGenerateDown(); });
    QAction *showSql =
        add(menu, tr("Show &SQL"), {tr("Ctrl+Shift+L")}, [this] { showSqlOfSelection(m_window); }, hasSql);
    menu->addSeparator();
    add(
        menu, tr("&Recompute Hash"), {tr("Ctrl+Shift+H")}, [commands] { commands->rehashSelected(); },
        [commands] { return commands->canRehashSelected(); });
    const auto hasHashes = [commands] { return commands->canRehashAll(); };
    add(menu, tr("Recompute &All Hashes"), {}, [commands] { commands->rehashAll(); }, hasHashes);
    addToggle(menu, tr("Recompute Hashes &on Save"), {}, QStringLiteral("authoring/rehashOnSave"), [](bool) {});
    add(menu, tr("Try Harder to Confirm &Hashes"), {}, [this] { m_window.searchHashes(); });

    m_toolBar->row()->addSpacing(12);
    addToToolBar(newMigration, QStringLiteral("new-migration"), true);
    addToToolBar(generateDown, QStringLiteral("generate-down"), true);
    addToToolBar(showSql, QStringLiteral("show-sql"), true);
}

} // namespace migrascope
