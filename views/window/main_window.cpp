#include "views/window/main_window.h"

#include "models/items/following.h"
#include "views/changes/changes_page.h"
#include "views/dry_run/dry_run_page.h"
#include "views/dry_run/sample_opener.h"
#include "views/theme/icons.h"
#include "views/tree/tree_panel.h"
#include "views/welcome/welcome_page.h"
#include "views/widgets/banner.h"
#include "views/window/dialect_picker.h"
#include "views/window/menus.h"
#include "views/window/progress_strip.h"
#include "views/window/workbench.h"

#include <QDropEvent>
#include <QFileDialog>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>

namespace migrascope {

namespace {

constexpr auto geometryKey = "layout/geometry";

QStringList localPathsIn(const QMimeData &mime)
{
    QStringList paths;
    for (const QUrl &url : mime.urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    return paths;
}

QString namesOfPaths(const QStringList &paths)
{
    QStringList names;
    for (const QString &path : paths)
        names << (QFileInfo(path).fileName().isEmpty() ? path : QFileInfo(path).fileName());
    return names.join(u", ");
}

QString reloadFailure(const QStringList &paths, const QString &message)
{
    return MainWindow::tr("Could not reload %1, so this is as it was last loaded. %2")
        .arg(namesOfPaths(paths), message);
}

} // namespace

MainWindow::MainWindow(const Formats &formats, const QString &examplesFolder)
    : m_formats(formats),
      m_loader(formats),
      m_live(formats, m_navigator, m_drafts),
      m_unsaved(*this, m_preferences, m_navigator, m_drafts, m_live),
      m_workbench(new Workbench(m_navigator, m_drafts)),
      m_menus(new Menus(*this, *m_workbench)),
      m_welcome(new WelcomePage(m_menus->openActions(), formats, examplesFolder)),
      m_progress(new ProgressStrip(m_loader)),
      m_failure(new Banner(Banner::Button::Dismiss)),
      m_stack(new QStackedWidget),
      m_summary(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_sample(new SampleOpener(m_navigator, formats, examplesFolder, this))
{
    setWindowIcon(iconNamed(QStringLiteral("migrascope")));
    setAcceptDrops(true);
    m_failure->setObjectName(QStringLiteral("failure"));
    m_stack->addWidget(m_welcome);
    m_stack->addWidget(m_workbench);
    setCentralWidget(new QWidget);
    stack(centralWidget(), {m_menus->toolBar(), m_progress, m_failure, m_stack});
    m_summary->setContentsMargins(6, 0, 6, 0);
    statusBar()->addWidget(m_summary, 1);
    statusBar()->setSizeGripEnabled(false);

    connect(&m_loader, &WorkspaceLoader::loaded, this, &MainWindow::showLoaded);
    connect(&m_loader, &WorkspaceLoader::failed, this, &MainWindow::showFailure);
    connect(&m_loader, &WorkspaceLoader::stopped, &m_workbench->dialectPicker(), &DialectPicker::refresh);
    connect(&m_workbench->dialectPicker(), &DialectPicker::picked, this, &MainWindow::setDialect);
    connect(m_welcome, &WelcomePage::openRequested, this, [this](const QString &path) { open({{path}}); });
    connect(m_welcome, &WelcomePage::sampleRequested, this, &MainWindow::openSampleDatabase);
    connect(m_sample, &SampleOpener::openRequested, this, [this](const QString &path) { open({{path}}); });
    connect(m_sample, &SampleOpener::failed, this,
            [this](const QString &message) { showNotice(Notice{Symbol::Error, message}); });
    m_workbench->changes().setFormats(formats);
    connectEditing();

    if (!restoreGeometry(m_preferences.value(geometryKey).toByteArray()))
        resize(QSize(1360, 860).boundedTo(screen()->availableSize()));
    m_workbench->restoreLayout(m_preferences);
    showState();
    m_welcome->setFocus();
}

MainWindow::~MainWindow()
{
    // The widgets refer to the members, so they must go first.
    delete m_sample;
    delete m_menus;
    delete takeCentralWidget();
}

void MainWindow::connectEditing()
{
    constexpr int briefMessageMs = 2500;
    connect(&m_drafts, &Drafts::changed, this, &MainWindow::showState);
    connect(&m_drafts, &Drafts::closing, this, &MainWindow::showState);
    connect(&m_live, &LiveWorkspace::updated, this, &MainWindow::showState);
    connect(&m_live, &LiveWorkspace::arrived, this, [this] { m_workbench->currentPage().takeFocus(); });
    connect(&m_live, &LiveWorkspace::failed, this, [this](const QString &message) {
        m_failure->setNotice(Notice{Symbol::Error, reloadFailure(m_live.paths(), message)});
        m_showsReloadFailure = true;
    });
    connect(&m_live, &LiveWorkspace::rescanned, this, [this] {
        if (std::exchange(m_showsReloadFailure, false))
            m_failure->setNotice({});
    });
    connect(&m_unsaved, &UnsavedWork::noticed, this, &MainWindow::showNotice);
    connect(&m_unsaved, &UnsavedWork::saved, this,
            [this](const QString &summary) { statusBar()->showMessage(summary, briefMessageMs); });
}

void MainWindow::showNotice(const std::optional<Notice> &notice)
{
    m_failure->setNotice(notice);
    m_showsReloadFailure = false;
}

void MainWindow::openSampleDatabase()
{
    m_sample->open();
}

void MainWindow::reopenInterrupted()
{
    if (const QStringList paths = m_unsaved.interruptedPaths(); !paths.isEmpty())
        open({paths});
}

void MainWindow::open(const LoadRequest &request, const QString &migration)
{
    LoadRequest absolute{{}, request.options};
    for (const QString &path : request.paths)
        absolute.paths << QDir::cleanPath(QDir().absoluteFilePath(path));
    absolute.options.memory = std::make_shared<LoadMemory>();
    m_wantedMigration = migration;
    startLoading(absolute, false);
}

void MainWindow::reload()
{
    startLoading(m_live.request(), true);
}

void MainWindow::searchHashes()
{
    LoadRequest request = m_live.request();
    request.options.searchHashes = true;
    startLoading(request, true);
}

void MainWindow::setDialect(const QString &historyPath, std::optional<Dialect> dialect)
{
    LoadRequest request = m_live.request();
    if (dialect)
        request.options.dialectByHistory.insert(historyPath, *dialect);
    else if (!request.options.dialectByHistory.remove(historyPath))
        request.options.dialect.reset();
    startLoading(request, true);
}

void MainWindow::startLoading(const LoadRequest &request, bool keepsSelection)
{
    m_keepsSelection = keepsSelection;
    m_failure->setNotice({});
    m_progress->setText(tr("Loading %1…").arg(namesOfPaths(request.paths)));
    m_loader.start(request);
    m_menus->refresh();
}

Selection MainWindow::firstSelection(const QStringList &paths, const Outlines &outlines)
{
    if (!m_wantedMigration.isEmpty()) {
        const auto wanted = findSelection(outlines, m_wantedMigration);
        if (wanted)
            return *wanted;
        m_failure->setNotice(Notice{Symbol::Warning, wanted.error()});
    }
    return initialSelection(outlines, paths);
}

void MainWindow::showLoaded(const LoadRequest &request, const Outlines &outlines)
{
    if (!m_keepsSelection) {
        m_unsaved.beforeLeaving([=, this] { showOpened(request, outlines); });
        return;
    }
    m_drafts.refreshShownOnly(outlines);
    m_navigator.updateOutlines(outlines, selectionAfter(m_navigator.selection(), {}, outlines));
    m_live.adopt(request);
    showState();
}

void MainWindow::showOpened(const LoadRequest &request, const Outlines &outlines)
{
    m_preferences.addRecentPaths(request.paths);
    m_navigator.setOutlines({}, {});
    m_drafts.clear();
    m_workbench->tree().clearFilter();
    // Before the selection, which can scroll into sight only once the tree has its size.
    m_stack->setCurrentWidget(m_workbench);
    m_workbench->setFocus();
    m_navigator.setOutlines(outlines, firstSelection(request.paths, outlines));
    m_live.adopt(request);
    m_unsaved.restoreAfterCrash(request.paths);
    showState();
}

void MainWindow::showFailure(const LoadRequest &request, const QString &message)
{
    m_failure->setNotice(Notice{
        Symbol::Error, m_keepsSelection ? reloadFailure(request.paths, message)
                                        : tr("Could not open %1. %2").arg(namesOfPaths(request.paths), message)});
}

void MainWindow::closeWorkspace()
{
    m_unsaved.beforeLeaving([this] {
        m_loader.cancel();
        m_failure->setNotice({});
        m_navigator.setOutlines({}, {});
        m_drafts.clear();
        m_live.adopt({});
        m_stack->setCurrentWidget(m_welcome);
        m_welcome->setFocus();
        showState();
    });
}

void MainWindow::clearRecentPaths()
{
    m_preferences.clearRecentPaths();
    showState();
}

void MainWindow::showState()
{
    const bool isOpen = !m_navigator.outlines().isEmpty();
    // Qt takes a lone "[*]" for the place of its modified mark.
    const QString names = namesOfPaths(m_live.paths()).replace(QLatin1String("[*]"), QLatin1String("[*][*]"));
    setWindowTitle(isOpen ? tr("%1[*] — Migrascope").arg(names) : tr("Migrascope"));
    QList<SourceFilePtr> unsaved;
    for (const Draft *draft : m_drafts.modified())
        unsaved << draft->saved();
    setWindowModified(isOpen && !unsaved.isEmpty());
    m_workbench->tree().setUnsaved(unsaved);
    m_summary->setText(summaryOf(m_navigator.outlines()));
    statusBar()->setVisible(isOpen);
    if (!isOpen)
        m_welcome->setRecentPaths(m_preferences.recentPaths());
    m_menus->refresh();
}

QString MainWindow::startFolder() const
{
    const QStringList recent = m_preferences.recentPaths();
    return recent.isEmpty() ? QString() : QFileInfo(recent.first()).path();
}

void MainWindow::chooseFolder()
{
    const QString path = QFileDialog::getExistingDirectory(this, tr("Open Folder"), startFolder());
    if (!path.isEmpty())
        open({{path}});
}

void MainWindow::chooseFile()
{
    const QStringList paths = QFileDialog::getOpenFileNames(
        this, tr("Open File"), startFolder(), tr("Migrations (*.sql *.json *.toml *.yaml *.yml);;All files (*)"));
    if (!paths.isEmpty())
        open({paths});
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    emit m_drafts.aboutToSave();
    if (!m_drafts.modified().isEmpty() || m_drafts.hasWaitingWork()) {
        event->ignore();
        m_unsaved.beforeLeaving([this] {
            m_navigator.setOutlines({}, {});
            m_drafts.clear();
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        });
        return;
    }
    m_workbench->dryRun().cancel();
    m_preferences.setValue(geometryKey, saveGeometry());
    m_workbench->saveLayout(m_preferences);
    QMainWindow::closeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent *event)
{
    if (localPathsIn(*event->mimeData()).isEmpty())
        return;
    // Never the proposed action: after a move, the file manager would delete the folder.
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::dropEvent(QDropEvent *event)
{
    const QStringList paths = localPathsIn(*event->mimeData());
    if (paths.isEmpty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
    open({paths});
}

} // namespace migrascope
