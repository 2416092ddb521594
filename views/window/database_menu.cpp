#include "models/items/databases.h"
#include "views/connections/connector.h"
#include "views/dry_run/dry_run_page.h"
#include "views/window/connection_picker.h"
#include "views/window/main_window.h"
#include "views/window/menus.h"
#include "views/window/workbench.h"

#include <QMenuBar>

namespace migrascope {
namespace {

Connector *createConnector(MainWindow &window, QObject *owner)
{
    auto *connector = new Connector(window.navigator(), window, owner);
    DialectKeeper *dialects = &connector->dialects();
    QObject::connect(connector, &Connector::noticed, &window, &MainWindow::showNotice);
    QObject::connect(dialects, &DialectKeeper::dialectNeeded, &window, &MainWindow::setDialect);
    const auto stopWaiting = [&window, dialects] {
        if (!window.loader().isLoading())
            dialects->stopWaiting();
    };
    // Queued, to come after the outlines that the load gave.
    QObject::connect(&window.loader(), &WorkspaceLoader::stopped, dialects, stopWaiting, Qt::QueuedConnection);
    return connector;
}

} // namespace

void Menus::createDatabaseMenu()
{
    Navigator &navigator = m_window.navigator();
    DryRunPage &dryRun = m_workbench.dryRun();
    Connector *connector = createConnector(m_window, this);
    const auto always = [] { return true; };
    const auto isConnected = [connector] { return connector->connected() != nullptr; };

    QMenu *menu = m_window.menuBar()->addMenu(tr("&Database"));
    QAction *showDialog =
        add(menu, tr("&Connect…"), {tr("Ctrl+Shift+C")}, [connector] { connector->showDialog(); }, always);
    QMenu *saved = menu->addMenu(tr("Sa&ved Connections"));
    connect(saved, &QMenu::aboutToShow, connector, [connector, saved] {
        saved->clear();
        connector->listSaved(*saved);
    });
    connect(menu, &QMenu::aboutToShow, connector,
            [connector, saved] { saved->setEnabled(!connector->book().all().isEmpty()); });
    QAction *disconnect = add(
        menu, tr("D&isconnect"), {tr("Ctrl+Shift+X")}, [connector] { connector->disconnectSelected(); }, isConnected);
    menu->addSeparator();
    add(menu, tr("Show &Status"), {tr("Ctrl+Shift+T")}, [&dryRun] { dryRun.showStatus(); }, isConnected);
    QAction *refreshStatus = add(
        menu, tr("&Refresh Status"), {tr("Shift+F5")},
        [&navigator, connector] { navigator.databases().refresh(connector->historyPath()); }, isConnected);
    menu->addSeparator();
    QAction *start = add(
        menu, tr("&Dry Run"), {tr("F9")}, [&dryRun] { dryRun.start(); },
        [&dryRun, connector] { return !connector->historyPath().isEmpty() && !dryRun.isRunning(); });
    add(
        menu, tr("Ca&ncel Dry Run"), {tr("Shift+F9")}, [&dryRun] { dryRun.cancel(); },
        [&dryRun] { return dryRun.isRunning(); });
    menu->addSeparator();
    add(menu, tr("&Try the Sample Database"), {}, [this] { m_window.openSampleDatabase(); }, always);

    auto *picker = new ConnectionPicker(*connector, {showDialog, refreshStatus, disconnect});
    m_toolBar->row()->addSpacing(12);
    m_toolBar->row()->addWidget(picker);
    addToToolBar(start, QStringLiteral("dry-run"), true);

    // The picker outlives the connector by a moment.
    const auto showPicker = [picker] { picker->refresh(); };
    connect(&navigator, &Navigator::selectionChanged, this, showPicker);
    connect(&navigator.databases(), &Databases::changed, this, showPicker);
    connect(&navigator.databases(), &Databases::changed, this, &Menus::refresh);
    connect(&dryRun, &DryRunPage::runningChanged, this, &Menus::refresh);
    connect(&dryRun, &DryRunPage::connectionRequested, connector, &Connector::showDialog);
    connect(&dryRun, &DryRunPage::sampleRequested, &m_window, &MainWindow::openSampleDatabase);
}

} // namespace migrascope
