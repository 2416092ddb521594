#pragma once

#include "models/items/navigator.h"
#include "models/items/workspace_loader.h"
#include "views/window/unsaved_work.h"

#include <QMainWindow>

class QLabel;
class QStackedWidget;

namespace migrascope {

class Banner;
class Menus;
class ProgressStrip;
class SampleOpener;
class WelcomePage;
class Workbench;

/// Opens, reloads and closes. It is given the formats, and knows none itself.
class MainWindow : public QMainWindow {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(MainWindow)

public:
    MainWindow(const Formats &formats, const QString &examplesFolder);
    ~MainWindow() override;

    /// Returns at once. What is open stays so until the load succeeds. `migration` is the id or name to select.
    void open(const LoadRequest &request, const QString &migration = {});
    /// Opens what was open when a crash last lost unsaved text, if one did.
    void reopenInterrupted();
    void chooseFolder();
    void chooseFile();
    void reload();
    /// Reloads with the slow search for the order of models that a rorm hash was made from.
    void searchHashes();
    void closeWorkspace();
    void clearRecentPaths();
    /// Reloads. No dialect has it detected again.
    void setDialect(const QString &historyPath, std::optional<Dialect> dialect);
    /// Across the top of the window, until it is dismissed or another takes its place.
    void showNotice(const std::optional<Notice> &notice);
    void openSampleDatabase();

    const Formats &formats() const { return m_formats; }
    Navigator &navigator() { return m_navigator; }
    Drafts &drafts() { return m_drafts; }
    WorkspaceLoader &loader() { return m_loader; }
    /// Nothing is being loaded or saved.
    bool isIdle() const { return !m_loader.isLoading() && !m_live.isBusy() && !m_unsaved.isSaving(); }
    UnsavedWork &unsavedWork() { return m_unsaved; }
    Preferences &preferences() { return m_preferences; }

protected:
    void closeEvent(QCloseEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;

private:
    void startLoading(const LoadRequest &request, bool keepsSelection);
    void showLoaded(const LoadRequest &request, const Outlines &outlines);
    void showOpened(const LoadRequest &request, const Outlines &outlines);
    void showFailure(const LoadRequest &request, const QString &message);
    Selection firstSelection(const QStringList &paths, const Outlines &outlines);
    void connectEditing();
    void showState();
    QString startFolder() const;

    Formats m_formats;
    Preferences m_preferences;
    Navigator m_navigator;
    Drafts m_drafts;
    WorkspaceLoader m_loader;
    LiveWorkspace m_live;
    UnsavedWork m_unsaved;
    /// These two are about the load in progress.
    QString m_wantedMigration;
    bool m_keepsSelection = false;
    bool m_showsReloadFailure = false;

    Workbench *m_workbench;
    Menus *m_menus;
    WelcomePage *m_welcome;
    ProgressStrip *m_progress;
    Banner *m_failure;
    QStackedWidget *m_stack;
    QLabel *m_summary;
    SampleOpener *m_sample;
};

} // namespace migrascope
