#include "views/changes/changes_page.h"

#include "models/items/change_rows.h"

namespace migrascope {

ChangesPage::ChangesPage(Navigator &navigator)
    : Page(navigator),
      m_view(new DiffView(tr("Changes"), changeHeaders())),
      m_filter(new FilterEdit(tr("Filter changes"), m_view)),
      m_direction(new FlatTabBar(FlatTabBar::Look::Switch, tr("Direction"), {tr("Up"), tr("Down")})),
      m_skipped(new Banner),
      m_uncertain(new Banner),
      m_hash(new Banner)
{
    m_filter->setFixedWidth(190);
    m_direction->setTabToolTip(0, tr("What applying the migration does"));
    m_direction->setTabToolTip(1, tr("What rolling the migration back does"));
    arrange({m_direction, m_filter}, {m_skipped, m_uncertain, m_hash}, m_view);

    connect(m_filter, &QLineEdit::textChanged, this, &ChangesPage::showRows);
    connect(m_view, &RowView::followed, this,
            [&navigator](const Row &row) { navigator.follow(row.link, page::source); });
    connect(m_direction, &QTabBar::currentChanged, this,
            [&navigator](int index) { navigator.setDirection(index == 0 ? Direction::Up : Direction::Down); });
}

void ChangesPage::display(const Selection &selection)
{
    const Migration *migration = selection.migration();
    const Script *script = migration ? scriptOf(*migration, selection.direction) : nullptr;
    const ChangeReport report = changeReport(selection);
    setHeading(titleOf(selection), joinFacts({positionOf(selection), report.summary}));

    const QSignalBlocker blocker(m_direction);
    m_direction->setCurrentIndex(selection.direction == Direction::Up ? 0 : 1);
    m_direction->setVisible(migration && selection.outline->hasDowns());
    m_skipped->setNotice(migration ? skipNotice(*migration) : std::nullopt);
    m_uncertain->setNotice(uncertaintyNotice(script ? script->after : selection.after()));
    m_hash->setNotice(migration ? hashNotice(*migration) : std::nullopt);

    m_rows = report.rows;
    m_view->fitColumnsTo(m_rows);
    showRows();
}

void ChangesPage::showRows()
{
    m_view->setEmptyText(emptyText());
    m_view->setRows(rowsMatching(m_rows, m_filter->text()));
}

QString ChangesPage::emptyText() const
{
    const Selection &selection = navigator().selection();
    const Migration *migration = selection.migration();
    if (!m_rows.isEmpty())
        return tr("No change matches the filter.\nClear it to see them all.");
    if (!migration)
        return tr("The schema is the same at both ends.\nSelect one migration to see what it does.");
    if (!scriptOf(*migration, selection.direction))
        return tr("This migration has no down.\nSwitch to Up to see what it does.");
    return tr("There are no steps here.\nThe Source page shows what the migration holds.");
}

} // namespace migrascope
