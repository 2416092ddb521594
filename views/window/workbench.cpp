#include "views/window/workbench.h"

#include "models/source/tr.h"
#include "views/changes/changes_page.h"
#include "views/dependencies/dependencies_page.h"
#include "views/dry_run/dry_run_page.h"
#include "views/problems/problems_panel.h"
#include "views/relations/relations_page.h"
#include "views/schema/schema_page.h"
#include "views/source/source_page.h"
#include "views/timeline/timeline_strip.h"
#include "views/tree/tree_panel.h"
#include "views/window/dialect_picker.h"
#include "views/window/preferences.h"

#include <QApplication>
#include <QStackedWidget>

namespace migrascope {

namespace {

constexpr auto scopeKey = "problems/scope";

template <typename OnePage>
Page *createPage(Navigator &navigator, Drafts &drafts)
{
    if constexpr (std::is_constructible_v<OnePage, Navigator &, Drafts &>)
        return new OnePage(navigator, drafts);
    else
        return new OnePage(navigator);
}

bool holdsFocus(const QWidget *part)
{
    return part->isAncestorOf(part->window()->focusWidget());
}

QString layoutKey(const QSplitter *splitter)
{
    return "layout/" + splitter->objectName();
}

/// In the order of ProblemScope.
QStringList scopeIds()
{
    return {"migration", "pending", "history", "all"};
}

} // namespace

QList<PageType> pageTypes()
{
    return {{page::changes, Tr::tr("Changes"), createPage<ChangesPage>},
            {page::source, Tr::tr("Source"), createPage<SourcePage>},
            {page::schema, Tr::tr("Schema"), createPage<SchemaPage>},
            {page::relations, Tr::tr("Relations"), createPage<RelationsPage>},
            {page::dependencies, Tr::tr("Dependencies"), createPage<DependenciesPage>},
            {page::dryRun, Tr::tr("Dry run"), createPage<DryRunPage>}};
}

Workbench::Workbench(Navigator &navigator, Drafts &drafts) : m_navigator(navigator), m_tree(new TreePanel(navigator))
{
    QWidget *pageArea = createPageArea(drafts);
    m_problems = new ProblemsPanel(navigator, drafts);

    auto *right = new Splitter(Qt::Vertical, {pageArea, m_problems});
    right->setObjectName(QStringLiteral("problemsSplitter"));
    right->setStretchFactor(0, 1);
    right->setSizes({510, 130});
    auto *whole = new Splitter(Qt::Horizontal, {m_tree, right});
    whole->setObjectName(QStringLiteral("treeSplitter"));
    whole->setStretchFactor(1, 1);
    whole->setSizes({330, 950});
    stack(this, {whole});
    setFocusProxy(m_tree);

    connect(&navigator, &Navigator::pageChanged, this, &Workbench::showCurrentPage);
    connect(&source(), &SourcePage::problemPointed, m_problems, &ProblemsPanel::pointAt);
}

QWidget *Workbench::createPageArea(Drafts &drafts)
{
    m_pages = new QStackedWidget;
    QStringList titles;
    for (const PageType &type : pageTypes()) {
        m_pageIds << type.id;
        titles << type.title;
        m_pages->addWidget(type.create(m_navigator, drafts));
    }
    m_tabs = new FlatTabBar(FlatTabBar::Look::Underline, tr("Pages"), titles);
    m_tabs->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_dialectPicker = new DialectPicker(m_navigator);
    connect(m_tabs, &QTabBar::currentChanged, this, [this](int index) { m_navigator.setPage(m_pageIds.at(index)); });

    auto *bar = new Bar;
    bar->row()->setContentsMargins(0, 2, 8, 1);
    bar->row()->addWidget(m_tabs, 0, Qt::AlignBottom);
    bar->row()->addStretch();
    bar->row()->addWidget(m_dialectPicker);
    auto *area = new QWidget;
    m_timeline = new TimelineStrip(m_navigator);
    stack(area, {bar, m_pages})->addWidget(m_timeline);
    return area;
}

ChangesPage &Workbench::changes() const
{
    return *m_pages->findChild<ChangesPage *>();
}

SourcePage &Workbench::source() const
{
    return *m_pages->findChild<SourcePage *>();
}

DryRunPage &Workbench::dryRun() const
{
    return *m_pages->findChild<DryRunPage *>();
}

Page &Workbench::currentPage() const
{
    return *qobject_cast<Page *>(m_pages->currentWidget());
}

void Workbench::showCurrentPage()
{
    const int index = static_cast<int>(m_pageIds.indexOf(m_navigator.page()));
    const bool hadFocus = holdsFocus(m_pages);
    m_tabs->setCurrentIndex(index);
    m_pages->setCurrentIndex(index);
    if (hadFocus)
        currentPage().takeFocus();
}

void Workbench::startFind()
{
    if (holdsFocus(m_problems))
        m_problems->startFind();
    else
        currentPage().startFind();
}

void Workbench::focusNextPart()
{
    if (holdsFocus(m_tree))
        currentPage().takeFocus();
    else if (holdsFocus(m_pages) && m_timeline->isVisible())
        m_timeline->setFocus();
    else if ((holdsFocus(m_pages) || holdsFocus(m_timeline)) && m_problems->isVisible())
        m_problems->setFocus();
    else
        m_tree->setFocus();
}

void Workbench::restoreLayout(const Preferences &preferences)
{
    for (QSplitter *splitter : findChildren<QSplitter *>())
        splitter->restoreState(preferences.value(layoutKey(splitter)).toByteArray());
    if (const qsizetype scope = scopeIds().indexOf(preferences.value(scopeKey).toString()); scope >= 0)
        m_problems->setScope(static_cast<ProblemScope>(scope));
}

void Workbench::saveLayout(Preferences &preferences) const
{
    for (const QSplitter *splitter : findChildren<QSplitter *>())
        preferences.setValue(layoutKey(splitter), splitter->saveState());
    preferences.setValue(scopeKey, scopeIds().at(static_cast<int>(m_problems->scope())));
}

} // namespace migrascope
