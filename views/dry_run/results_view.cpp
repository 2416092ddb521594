#include "views/dry_run/results_view.h"

#include "views/dry_run/detail_panel.h"
#include "views/dry_run/result_tree.h"

#include <QAction>
#include <QScopedValueRollback>

namespace migrascope {

ResultsView::ResultsView()
    : m_tree(new ResultTree), m_details(new DetailPanel), m_detailsAction(new QAction(tr("&Details"), this))
{
    auto *splitter = new Splitter(Qt::Horizontal, {m_tree, m_details});
    splitter->setObjectName(QStringLiteral("dryRunSplitter"));
    splitter->setStretchFactor(0, 1);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({480, 470});
    stack(this, {splitter});
    setFocusProxy(m_tree);
    m_details->hide();
    m_detailsAction->setCheckable(true);
    m_detailsAction->setShortcut(Qt::Key_Space);
    m_detailsAction->setShortcutContext(Qt::WidgetShortcut);
    m_tree->addAction(m_detailsAction);

    connect(m_detailsAction, &QAction::toggled, this, [this](bool isShown) {
        m_details->setVisible(isShown);
        showCurrentRow();
    });
    connect(m_tree, &RowView::currentRowChanged, this, [this] {
        if (m_isMoving)
            return;
        showCurrentRow();
        if (const Row *row = m_tree->currentRow(); row && row->link.selection.outline && m_tree->hasFocus())
            emit picked(Selection(row->link.selection));
    });
    connect(m_tree, &RowView::followed, this, [this](const Row &row) { emit followed(row.link); });
    connect(m_details, &DetailPanel::followed, this, &ResultsView::followed);
}

void ResultsView::showRecord(const DryRunRecordPtr &record)
{
    const bool isOver = record && record->isOver;
    const qsizetype count = record ? record->report.migrations.size() : 0;
    const bool isSameStage = record == m_record && isOver == m_isOver;
    if (isSameStage && count == m_resultCount)
        return;
    m_record = record;
    m_isOver = isOver;
    m_resultCount = count;
    m_rows.update(record);
    m_tree->fitColumnsTo(m_rows.rows());
    showRows(isSameStage);
    if (isSameStage)
        return;

    const ObjectId telling = isOver ? m_rows.mostTellingKey() : 0;
    m_detailsAction->setChecked(telling != 0);
    if (telling != 0) {
        const QScopedValueRollback moving(m_isMoving, true);
        m_tree->showRow(telling);
    }
    showCurrentRow();
}

void ResultsView::setFilter(const QString &search)
{
    m_search = search;
    showRows(false);
    showCurrentRow();
}

void ResultsView::setShowsOnlyTrouble(bool showsOnlyTrouble)
{
    if (std::exchange(m_showsOnlyTrouble, showsOnlyTrouble) == showsOnlyTrouble)
        return;
    const ObjectId current = m_tree->currentRow() ? m_tree->currentRow()->object : 0;
    showRows(false);
    if (const QScopedValueRollback moving(m_isMoving, true); current != 0)
        m_tree->showRow(current);
    showCurrentRow();
}

void ResultsView::showRows(bool isExtension)
{
    const QScopedValueRollback moving(m_isMoving, true);
    const Rows all = m_showsOnlyTrouble ? m_rows.troubledRows() : m_rows.rows();
    if (!all.isEmpty())
        m_tree->setEmptyText(tr("No statement matches the filter.\nClear it to see them all."));
    else
        m_tree->setEmptyText(m_isOver ? tr("Nothing was run.") : tr("The results appear here as migrations finish."));
    if (isExtension)
        m_tree->extendRows(rowsMatching(all, m_search));
    else
        m_tree->setRows(rowsMatching(all, m_search));
}

void ResultsView::showCurrentRow()
{
    const Row *row = m_tree->currentRow();
    if (m_record && m_detailsAction->isChecked())
        m_details->showSubject(row ? m_rows.subjectOf(*row) : DryRunSubject(), *m_record);
}

void ResultsView::pointAt(const Selection &selection)
{
    if (!m_record)
        return;
    const Selection there = selection.foundIn({m_record->outline});
    const Row *current = m_tree->currentRow();
    const Step *step = there.selectedStep();
    const auto isInMigration = [&](const Row &row) { return row.link.selection.first == there.first; };
    const auto isOfStep = [&](const Row &row) {
        return isInMigration(row) && row.kind == Row::Kind::Item && startsIn(row.link.span, step->span);
    };
    if (there.first < 0 || (current && (step ? isOfStep(*current) : isInMigration(*current))))
        return;
    const QScopedValueRollback moving(m_isMoving, true);
    if (!step || !m_tree->selectRow(isOfStep))
        m_tree->selectRow(isInMigration);
    showCurrentRow();
}

} // namespace migrascope
