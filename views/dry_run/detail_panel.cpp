#include "views/dry_run/detail_panel.h"

#include "models/items/change_rows.h"
#include "models/items/dry_run_data_rows.h"
#include "models/items/dry_run_wording.h"
#include "views/dry_run/statement_sheet.h"
#include "views/widgets/row_view.h"

namespace migrascope {

namespace {

constexpr int mostFieldsOpened = 5000;

bool isOfDown(const DryRunSubject &subject)
{
    const std::optional<database::RoundTrip> &trip = subject.migration->roundTrip;
    return trip && std::ranges::any_of(trip->down, [&](const auto &one) { return &one == subject.statement; });
}

} // namespace

DetailPanel::DetailPanel()
    : m_statement(new StatementSheet),
      m_rows(new RowView(tr("Rehearsed rows"), rowReportHeaders(), {{38, 1}, {31, 6}, {31, 6}})),
      m_difference(new RowView(tr("Round trip differences"), {tr("Object"), tr("Should be"), tr("Is"), QString()},
                               {{40, 3}, {30, 16}, {30, 16}, {0}})),
      m_summary(new RowView(tr("Summary"), {tr("Summary")}, {{1, 12}}))
{
    setMinimumWidth(240);
    m_difference->hideColumn(3);
    m_summary->setRootIsDecorated(false);
    m_summary->setEmptyText(tr("Select a statement to see its details."));
    addWidget(m_statement);
    for (RowView *view : {m_rows, m_difference, m_summary}) {
        addWidget(view);
        connect(view, &RowView::followed, this, [this](const Row &row) {
            if (row.link.span.isValid())
                emit followed(row.link);
        });
    }
    connect(m_statement, &StatementSheet::spanRequested, this,
            [this](const Span &span) { emit followed({m_shown, span}); });
}

void DetailPanel::showSubject(const DryRunSubject &subject, const DryRunRecord &record)
{
    if (!subject.migration) {
        m_summary->setRows({});
        setCurrentWidget(m_summary);
        return;
    }
    m_shown = Selection::of(record.outline,
                            {subject.migration->migration, -1, isOfDown(subject) ? Direction::Down : Direction::Up});
    if (subject.statement && subject.statement->rowReport) {
        setCurrentWidget(m_rows);
        m_rows->setRows(rowReportRows(*subject.statement->rowReport, m_shown), mostFieldsOpened);
    } else if (subject.statement) {
        setCurrentWidget(m_statement);
        m_statement->showStatement(*subject.statement, record.report.dialect);
    } else if (subject.roundTrip) {
        const database::RoundTrip &trip = *subject.roundTrip;
        const Rows difference = comparisonRows(trip.difference.changes, record.outline);
        RowView *view = difference.isEmpty() ? m_summary : m_difference;
        setCurrentWidget(view);
        view->setRows(
            Rows{noticeRow(symbolOf(trip.verdict), trip.summary.isEmpty() ? wordFor(trip.verdict) : trip.summary)} +
            difference);
    } else {
        setCurrentWidget(m_summary);
        showSummary(*subject.migration);
    }
}

void DetailPanel::showSummary(const database::MigrationResult &migration)
{
    const database::Execution total = totalOf(migration.statements, migration.outcome);
    const QString facts = joinFacts(
        {database::outcomeText(migration.outcome),
         migration.statements.isEmpty() ? QString()
                                        : tr("%n statement(s)", nullptr, static_cast<int>(migration.statements.size())),
         total.milliseconds > 0 ? database::durationText(total.milliseconds) : QString()});
    Rows rows{Row{.cells = {Cell{titleOf(m_shown), Cell::Style::Strong, symbolOf(migration.outcome), {}, facts}}}};
    if (!total.rewrites.isEmpty())
        rows << Row{.cells = {Cell{rewritesText(total.rewrites), Cell::Style::Plain, Symbol::Warning}}};
    if (!total.locks.isEmpty())
        rows << Row{.cells = {Cell{locksText(total.locks), Cell::Style::Plain, Symbol::Table}}};
    m_summary->setRows(rows);
}

} // namespace migrascope
