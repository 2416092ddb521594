#include "views/problems/problems_panel.h"

#include "models/items/databases.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QAction>
#include <QMenu>
#include <QMouseEvent>
#include <QScrollBar>

namespace migrascope {

namespace {

constexpr int fixColumn = 1;

QStringList headersWithFix()
{
    QStringList headers = problemHeaders();
    headers.insert(fixColumn, ProblemsPanel::tr("Fix"));
    return headers;
}

Rows withFixLinks(Rows rows)
{
    for (Row &row : rows) {
        const bool hasFix = !row.diagnostic->fixes.isEmpty();
        row.cells.insert(fixColumn, Cell{hasFix ? ProblemsPanel::tr("Fix…") : QString(), Cell::Style::Link});
    }
    return rows;
}

} // namespace

ProblemsPanel::ProblemsPanel(Navigator &navigator, Drafts &drafts)
    : m_navigator(navigator),
      m_fixer(new Fixer(navigator, drafts, this)),
      m_quickFix(new QAction(iconNamed(QStringLiteral("fix"), Tone::Warning), tr("Quick &Fix…"), this)),
      m_view(new RowView(tr("Problems"), headersWithFix(), {{51, 8}, {5}, {15}, {14}, {15}})),
      m_scope(new FlatTabBar(FlatTabBar::Look::Switch, tr("Scope"),
                             {tr("This migration"), tr("Pending"), tr("This history"), tr("All")})),
      m_search(new FilterEdit(tr("Filter problems"), m_view))
{
    m_view->setRootIsDecorated(false);
    m_search->setFixedWidth(190);
    setScope(ProblemScope::History);
    setFocusProxy(m_view);

    auto *bar = new Bar;
    bar->row()->addWidget(new ElidedLabel(ElidedLabel::Style::Strong, tr("Problems")));
    bar->row()->addWidget(addSeverityButton(Severity::Error, tr("Show errors")));
    bar->row()->addWidget(addSeverityButton(Severity::Warning, tr("Show warnings")));
    bar->row()->addWidget(addSeverityButton(Severity::Note, tr("Show notes")));
    bar->row()->addStretch();
    bar->row()->addWidget(m_scope);
    bar->row()->addWidget(m_search);
    stack(this, {bar, m_view});

    connect(&navigator, &Navigator::selectionChanged, this, &ProblemsPanel::followSelection);
    connect(&navigator.databases(), &Databases::changed, this, &ProblemsPanel::followSelection);
    connect(m_scope, &QTabBar::currentChanged, this, &ProblemsPanel::refresh);
    connect(m_search, &QLineEdit::textChanged, this, &ProblemsPanel::refresh);
    connect(m_view, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
    setUpFixes();
    refresh();
}

void ProblemsPanel::setUpFixes()
{
    m_quickFix->setShortcuts({tr("Ctrl+."), tr("Alt+Return"), tr("Alt+Enter")});
    m_quickFix->setShortcutContext(Qt::WidgetShortcut);
    m_view->addAction(m_quickFix);
    m_view->viewport()->installEventFilter(this);
    connect(m_view, &RowView::currentRowChanged, this, [this] {
        m_quickFix->setEnabled(m_view->currentRow() && !m_view->currentRow()->diagnostic->fixes.isEmpty());
    });
    connect(m_quickFix, &QAction::triggered, this, [this] {
        const QRect cell = m_view->visualRect(m_view->currentIndex().siblingAtColumn(fixColumn));
        offerFixes(*m_view->currentRow()->diagnostic, cell.topLeft() + QPoint(0, fontMetrics().height() + 6));
    });
    // The change is then in sight, where it can be undone.
    connect(m_fixer, &Fixer::chosen, this, [this] {
        if (const Row *row = m_view->currentRow())
            m_navigator.follow(row->link, page::source);
    });
}

void ProblemsPanel::offerFixes(const Diagnostic &problem, const QPoint &where)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    m_fixer->addFixes(*menu, {problem});
    menu->popup(m_view->viewport()->mapToGlobal(where));
    menu->setActiveAction(menu->actions().value(0));
}

/// The view would take a click on a link for the way to the source.
bool ProblemsPanel::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::MouseButtonRelease) {
        const auto *click = static_cast<QMouseEvent *>(event);
        const QModelIndex cell = m_view->indexAt(click->pos());
        if (click->button() == Qt::LeftButton && cell.column() == fixColumn && m_quickFix->isEnabled()) {
            m_quickFix->trigger();
            return true;
        }
    }
    return QWidget::eventFilter(watched, event);
}

QToolButton *ProblemsPanel::addSeverityButton(Severity severity, const QString &name)
{
    auto *button = new FlatButton(iconOf(symbolOf(severity)), name);
    button->setCheckable(true);
    button->setChecked(true);
    connect(button, &QToolButton::toggled, this, &ProblemsPanel::refresh);
    return m_severityButtons[severity] = button;
}

ProblemFilter ProblemsPanel::filter() const
{
    ProblemFilter filter{scope(), {}, m_search->text()};
    for (const auto &[severity, button] : m_severityButtons) {
        if (button->isChecked())
            filter.severities << severity;
    }
    return filter;
}

QList<Selection> ProblemsPanel::partsInScope() const
{
    return inScope(m_navigator.outlines(), m_navigator.selection(), scope(), &m_navigator.databases());
}

QString ProblemsPanel::cleanText() const
{
    const OutlinePtr &outline = m_navigator.selection().outline;
    const ConnectedDatabase *connected = outline ? m_navigator.databases().of(outline->history().path) : nullptr;
    const QString ofPending = !connected ? tr("Connect a database to see the problems of its pending migrations.")
                              : !connected->status ? tr("Which migrations are pending is not known yet.")
                              : m_listed.isEmpty() ? tr("No migration is pending.")
                                                   : tr("No problems in the pending migrations.");
    return QStringList{tr("No problems in the selection."), ofPending, tr("No problems in this history."),
                       tr("No problems in any history.")}
        .value(m_scope->currentIndex());
}

void ProblemsPanel::followSelection()
{
    // An empty list says why it is empty.
    if (partsInScope() != m_listed || m_listed.isEmpty())
        refresh();
}

void ProblemsPanel::refresh()
{
    const Row *shown = m_view->currentRow();
    const Diagnostic *current = shown ? foundAgain(*shown->diagnostic, m_navigator.outlines()) : nullptr;
    const int scroll = m_view->verticalScrollBar()->value();
    const QList<Selection> before = std::exchange(m_listed, partsInScope());
    const bool isReload = before != m_listed && std::ranges::equal(before, m_listed, {}, [this](const Selection &part) {
                              return part.foundIn(m_navigator.outlines());
                          });
    const ProblemReport report =
        problemReport(m_navigator.outlines(), m_navigator.selection(), filter(), &m_navigator.databases());
    const DiagnosticCounts &counts = report.counts;
    m_severityButtons[Severity::Error]->setText(tr("%n error(s)", nullptr, counts.errors));
    m_severityButtons[Severity::Warning]->setText(tr("%n warning(s)", nullptr, counts.warnings));
    m_severityButtons[Severity::Note]->setText(tr("%n note(s)", nullptr, counts.notes));

    const int total = counts.errors + counts.warnings + counts.notes;
    m_view->setEmptyText(total > 0 ? tr("The filters hide %n problem(s).", nullptr, total) : cleanText());
    m_view->setRows(withFixLinks(report.rows));
    if (current)
        m_view->selectRow([current](const Row &row) { return row.diagnostic == current; });
    if (isReload && scroll > 0) {
        m_view->doItemsLayout();
        m_view->verticalScrollBar()->setValue(scroll);
    }
}

void ProblemsPanel::goToNeighbour(int offset)
{
    const int count = m_view->rows().rowCount();
    if (count == 0)
        return;
    const QModelIndex current = m_view->currentIndex();
    const int start = current.isValid() ? current.row() : std::min(-offset, 0);
    m_view->setCurrentIndex(m_view->rows().index((start + offset + count) % count, 0));
    m_navigator.follow(m_view->currentRow()->link, page::source);
}

void ProblemsPanel::pointAt(const Diagnostic &diagnostic)
{
    m_view->selectRow([&diagnostic](const Row &row) { return row.diagnostic == &diagnostic; });
}

} // namespace migrascope
