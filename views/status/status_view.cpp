#include "views/status/status_view.h"

#include "models/items/status_rows.h"
#include "views/changes/diff_view.h"
#include "views/theme/icons.h"
#include "views/widgets/banner.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QScrollBar>

namespace migrascope {

StatusView::StatusView(Navigator &navigator)
    : m_navigator(navigator),
      m_summary(new ElidedLabel(ElidedLabel::Style::Strong)),
      m_pointLabel(plainLabel(tr("Applied through"))),
      m_point(new QComboBox),
      m_copyCommand(new FlatButton(iconNamed(QStringLiteral("copy")), tr("Copy the force command"))),
      m_refresh(new FlatButton(iconNamed(QStringLiteral("reload")), tr("Read the status again"))),
      m_standing(new Banner),
      m_view(new DiffView(tr("Status"), statusHeaders()))
{
    m_point->setAccessibleName(m_pointLabel->text());
    m_point->setToolTip(
        tr("Name the last applied migration, in place of the database's own record. Nothing is written."));
    m_point->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_point->setMinimumContentsLength(12);
    m_point->setMaxVisibleItems(20);
    m_copyCommand->setText(tr("Copy command"));
    auto *bar = new Bar;
    m_bar = bar;
    bar->row()->addWidget(m_summary, 1);
    for (QWidget *control : QList<QWidget *>{m_pointLabel, m_point, m_copyCommand, m_refresh})
        bar->row()->addWidget(control);
    stack(this, {bar, m_standing, m_view});
    setFocusProxy(m_view);

    connect(&navigator, &Navigator::selectionChanged, this, [this] {
        if (m_navigator.selection().outline != m_outline)
            markStale();
    });
    connect(&navigator.databases(), &Databases::changed, this, &StatusView::markStale);
    connect(m_refresh, &QToolButton::clicked, this,
            [this] { m_navigator.databases().refresh(m_outline->history().path); });
    connect(m_point, &QComboBox::activated, this, [this](int row) {
        m_navigator.databases().setAppliedThrough(
            m_outline->history().path, row == 0 ? std::nullopt : std::optional(m_point->itemData(row).toString()));
    });
    connect(m_copyCommand, &QToolButton::clicked, this,
            [this] { QApplication::clipboard()->setText(connected()->status->dirty->command); });
    connect(m_view, &RowView::followed, this, [&navigator](const Row &row) {
        if (row.link.span.isValid())
            navigator.follow(row.link, page::source);
    });
}

void StatusView::setFilter(const QString &search)
{
    if (std::exchange(m_search, search) != search && !m_isStale)
        showRows();
}

void StatusView::showEvent(QShowEvent *event)
{
    QWidget::showEvent(event);
    if (m_isStale)
        display();
}

const ConnectedDatabase *StatusView::connected() const
{
    return m_outline ? m_navigator.databases().of(m_outline->history().path) : nullptr;
}

void StatusView::markStale()
{
    m_isStale = true;
    if (isVisible())
        display();
}

void StatusView::display()
{
    m_isStale = false;
    const OutlinePtr earlier = std::exchange(m_outline, m_navigator.selection().outline);
    const ConnectedDatabase *database = connected();
    m_bar->setVisible(database);
    m_standing->setNotice(database ? std::optional(standingNotice(*database)) : std::nullopt);
    m_rows = database && database->status ? statusRows(*database->status, m_outline) : Rows();
    if (database) {
        const std::optional<database::Status> &status = database->status;
        m_summary->setText(status ? status->summary() : database->name);
        m_copyCommand->setVisible(status && status->dirty && !status->dirty->command.isEmpty());
        m_refresh->setText(database->failure ? tr("Retry") : tr("Refresh"));
        listPoints(*database);
    }
    const int scroll = m_view->verticalScrollBar()->value();
    m_view->fitColumnsTo(m_rows);
    // The headers are those of the drift.
    m_view->setHeaderHidden(!database || !database->status || database->status->drift.changes.empty());
    showRows();
    if (scroll > 0 && earlier && m_outline && earlier->history().path == m_outline->history().path) {
        m_view->doItemsLayout();
        m_view->verticalScrollBar()->setValue(scroll);
    }
}

void StatusView::listPoints(const ConnectedDatabase &database)
{
    const bool isOffered = !database.hasRecord || database.appliedThrough;
    m_pointLabel->setVisible(isOffered);
    m_point->setVisible(isOffered);
    m_point->clear();
    if (!isOffered)
        return;
    m_point->addItem(tr("Automatic"));
    m_point->addItem(tr("No migration"), QString(""));
    for (const Migration &migration : m_outline->history().migrations)
        m_point->addItem(labelOf(migration).simplified(), migration.id);
    m_point->view()->setMinimumWidth(m_point->view()->sizeHintForColumn(0) +
                                     m_point->view()->verticalScrollBar()->sizeHint().width());
    if (database.appliedThrough)
        m_point->setCurrentIndex(database.appliedThrough->isEmpty() ? 1 : m_point->findData(*database.appliedThrough));
}

void StatusView::showRows()
{
    const ConnectedDatabase *database = connected();
    if (!m_rows.isEmpty())
        m_view->setEmptyText(tr("Nothing matches the filter.\nClear it to see all."));
    else if (!database)
        m_view->setEmptyText(
            tr("No database is connected.\nConnect one to see what is pending, and what has drifted."));
    else
        m_view->setEmptyText(database->status ? tr("The database is up to date.") : QString());
    m_view->setRows(rowsMatching(m_rows, m_search));
}

} // namespace migrascope
