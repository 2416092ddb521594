#include "views/window/main_window.h"

#include "views/source/highlighter.h"
#include "views/theme/icons.h"
#include "views/tree/tree_panel.h"
#include "views/welcome/welcome_page.h"
#include "views/widgets/banner.h"
#include "views/window/dialect_picker.h"
#include "views/window/menus.h"
#include "views/window/progress_strip.h"
#include "views/window/workbench.h"

#include <QApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QMessageBox>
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

} // namespace

MainWindow::MainWindow(const Formats &formats, const QString &examplesFolder)
    : m_formats(formats),
      m_loader(formats),
      m_workbench(new Workbench(m_navigator, m_drafts)),
      m_menus(new Menus(*this, *m_workbench)),
      m_welcome(new WelcomePage(m_menus->openActions(), formats, examplesFolder)),
      m_progress(new ProgressStrip(m_loader)),
      m_failure(new Banner(Banner::Button::Dismiss)),
      m_stack(new QStackedWidget),
      m_summary(new ElidedLabel(ElidedLabel::Style::Muted))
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

    if (!restoreGeometry(m_preferences.value(geometryKey).toByteArray()))
        resize(QSize(1360, 860).boundedTo(screen()->availableSize()));
    m_workbench->restoreLayout(m_preferences);
    showState();
    m_welcome->setFocus();
}

MainWindow::~MainWindow()
{
    // The widgets refer to the members, so they must go first.
    delete m_menus;
    delete takeCentralWidget();
}

void MainWindow::open(const LoadRequest &request, const QString &migration)
{
    LoadRequest absolute{{}, request.options};
    for (const QString &path : request.paths)
        absolute.paths << QDir::cleanPath(QDir().absoluteFilePath(path));
    m_wantedMigration = migration;
    startLoading(absolute, false);
}

void MainWindow::reload()
{
    startLoading(m_request, true);
}

void MainWindow::searchHashes()
{
    LoadRequest request = m_request;
    request.options.searchHashes = true;
    startLoading(request, true);
}

void MainWindow::setDialect(const QString &historyPath, std::optional<Dialect> dialect)
{
    LoadRequest request = m_request;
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

Selection MainWindow::firstSelection(const Outlines &outlines)
{
    if (m_keepsSelection) {
        if (Selection kept = m_navigator.selection().foundIn(outlines); kept.outline)
            return kept;
    } else if (!m_wantedMigration.isEmpty()) {
        const auto wanted = findSelection(outlines, m_wantedMigration);
        if (wanted)
            return *wanted;
        m_failure->setNotice(Notice{Symbol::Warning, wanted.error()});
    }
    return initialSelection(outlines, m_request.paths);
}

void MainWindow::showLoaded(const LoadRequest &request, const Outlines &outlines)
{
    m_request = request;
    if (!m_keepsSelection) {
        m_preferences.addRecentPaths(request.paths);
        m_navigator.setOutlines({}, {});
        m_workbench->tree().clearFilter();
        // Before the selection, which can scroll into sight only once the tree has its size.
        m_stack->setCurrentWidget(m_workbench);
        m_workbench->setFocus();
    }
    m_navigator.setOutlines(outlines, firstSelection(outlines));
    showState();
}

void MainWindow::showFailure(const LoadRequest &request, const QString &message)
{
    const QString pattern = m_keepsSelection ? tr("Could not reload %1, so this is as it was last loaded. %2")
                                             : tr("Could not open %1. %2");
    m_failure->setNotice(Notice{Symbol::Error, pattern.arg(namesOfPaths(request.paths), message)});
}

void MainWindow::closeWorkspace()
{
    m_loader.cancel();
    m_request = {};
    m_failure->setNotice({});
    m_navigator.setOutlines({}, {});
    m_stack->setCurrentWidget(m_welcome);
    m_welcome->setFocus();
    showState();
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
    const QString names = namesOfPaths(m_request.paths).replace(QLatin1String("[*]"), QLatin1String("[*][*]"));
    setWindowTitle(isOpen ? tr("%1 — Migrascope").arg(names) : tr("Migrascope"));
    m_summary->setText(summaryOf(m_navigator.outlines()));
    statusBar()->setVisible(isOpen);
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

void MainWindow::showAbout()
{
    QStringList formatNames;
    for (const auto &format : m_formats)
        formatNames << format->name();
    auto *box = new QMessageBox(this);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle(tr("About Migrascope"));
    box->setIconPixmap(windowIcon().pixmap({64, 64}, devicePixelRatioF()));
    box->setTextFormat(Qt::PlainText);
    box->setText(tr("Migrascope %1").arg(QApplication::applicationVersion()));
    box->setInformativeText(tr("A workbench for reviewing database migrations, under the MIT licence.\n\n"
                               "Formats: %1\nSyntax highlighting: %2\nQt: %3")
                                .arg(formatNames.join(u", "), highlighterName(), QLatin1String(qVersion())));
    box->open();
}

void MainWindow::closeEvent(QCloseEvent *event)
{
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
