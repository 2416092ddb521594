#pragma once

#include "models/items/navigator.h"

#include <QWidget>

class QStackedWidget;

namespace migrascope {

class ChangesPage;
class DialectPicker;
class Drafts;
class DryRunPage;
class FlatTabBar;
class Page;
class Preferences;
class ProblemsPanel;
class SourcePage;
class TimelineStrip;
class TreePanel;

struct PageType {
    /// As `--page` takes it.
    QString id;
    QString title;
    Page *(*create)(Navigator &, Drafts &);
};

/// In the order of their tabs. A new page is one more entry here.
QList<PageType> pageTypes();

/// What the window shows while something is open: the tree, the pages, the timeline and the problems.
class Workbench : public QWidget {
    Q_OBJECT

public:
    Workbench(Navigator &navigator, Drafts &drafts);

    TreePanel &tree() const { return *m_tree; }
    ProblemsPanel &problems() const { return *m_problems; }
    TimelineStrip &timeline() const { return *m_timeline; }
    ChangesPage &changes() const;
    SourcePage &source() const;
    DryRunPage &dryRun() const;
    DialectPicker &dialectPicker() const { return *m_dialectPicker; }
    Page &currentPage() const;

    /// Searches the part that has the focus.
    void startFind();
    /// From the tree to the page, the timeline and the problems, and round again.
    void focusNextPart();

    void restoreLayout(const Preferences &preferences);
    void saveLayout(Preferences &preferences) const;

private:
    QWidget *createPageArea(Drafts &drafts);
    void showCurrentPage();

    Navigator &m_navigator;
    QStringList m_pageIds;
    TreePanel *m_tree;
    FlatTabBar *m_tabs = nullptr;
    DialectPicker *m_dialectPicker = nullptr;
    QStackedWidget *m_pages = nullptr;
    TimelineStrip *m_timeline = nullptr;
    ProblemsPanel *m_problems = nullptr;
};

} // namespace migrascope
