#include "views/dry_run/comparison_view.h"

#include "models/items/dry_run_wording.h"
#include "views/changes/diff_view.h"
#include "views/widgets/banner.h"
#include "views/widgets/controls.h"

namespace migrascope {

ComparisonView::ComparisonView(const QString &name, const QString &beforeTitle, const QString &afterTitle)
    : m_notice(new Banner), m_view(new DiffView(name, {tr("Object"), beforeTitle, afterTitle, tr("Source")}))
{
    stack(this, {m_notice, m_view});
    setFocusProxy(m_view);
    connect(m_view, &RowView::followed, this, [this](const Row &row) { emit followed(row.link); });
}

void ComparisonView::showComparison(const Rows &changes, const QStringList &caveats,
                                    const std::optional<Notice> &notice, const QString &emptyText)
{
    m_notice->setNotice(notice);
    m_emptyText = emptyText;
    m_view->fitColumnsTo(changes);
    m_rows.clear();
    for (const QString &caveat : caveats)
        m_rows << noticeRow(Symbol::Note, caveat);
    m_rows << changes;
    setFilter(m_search);
}

void ComparisonView::setFilter(const QString &search)
{
    m_search = search;
    m_view->setEmptyText(m_rows.isEmpty() ? m_emptyText
                                          : tr("No change matches the filter.\nClear it to see them all."));
    m_view->setRows(rowsMatching(m_rows, search));
}

} // namespace migrascope
