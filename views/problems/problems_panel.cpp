#include "views/problems/problems_panel.h"

#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

ProblemsPanel::ProblemsPanel(Navigator &navigator)
    : m_navigator(navigator),
      m_view(new RowView(tr("Problems"), problemHeaders(), {{56, 8}, {15}, {14}, {15}})),
      m_scope(
          new FlatTabBar(FlatTabBar::Look::Switch, tr("Scope"), {tr("This migration"), tr("This history"), tr("All")})),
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
    connect(m_scope, &QTabBar::currentChanged, this, &ProblemsPanel::refresh);
    connect(m_search, &QLineEdit::textChanged, this, &ProblemsPanel::refresh);
    connect(m_view, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
    refresh();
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

void ProblemsPanel::followSelection()
{
    if (inScope(m_navigator.outlines(), m_navigator.selection(), scope()) != m_listed)
        refresh();
}

void ProblemsPanel::refresh()
{
    const Diagnostic *current = m_view->currentRow() ? m_view->currentRow()->diagnostic : nullptr;
    m_listed = inScope(m_navigator.outlines(), m_navigator.selection(), scope());
    const ProblemReport report = problemReport(m_navigator.outlines(), m_navigator.selection(), filter());
    const DiagnosticCounts &counts = report.counts;
    m_severityButtons[Severity::Error]->setText(tr("%n error(s)", nullptr, counts.errors));
    m_severityButtons[Severity::Warning]->setText(tr("%n warning(s)", nullptr, counts.warnings));
    m_severityButtons[Severity::Note]->setText(tr("%n note(s)", nullptr, counts.notes));

    const QStringList clean{tr("No problems in the selection."), tr("No problems in this history."),
                            tr("No problems in any history.")};
    const int total = counts.errors + counts.warnings + counts.notes;
    m_view->setEmptyText(total > 0 ? tr("The filters hide %n problem(s).", nullptr, total)
                                   : clean.value(m_scope->currentIndex()));
    m_view->setRows(report.rows);
    if (current)
        m_view->selectRow([current](const Row &row) { return row.diagnostic == current; });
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
