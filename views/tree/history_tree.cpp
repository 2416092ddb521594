#include "views/tree/history_tree.h"

#include "models/items/databases.h"
#include "views/tree/tree_delegate.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QDir>
#include <QMenu>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace migrascope {

namespace {

constexpr int mostMatchesExpanded = 200;

} // namespace

HistoryTree::HistoryTree(Navigator &navigator)
    : ItemTree(tr("Migrations")), m_navigator(navigator), m_model(new HistoryTreeModel(this))
{
    m_model->setDatabases(&navigator.databases());
    setModel(m_model);
    setItemDelegate(new TreeDelegate(this));
    setHeaderHidden(true);
    setIndentation(16);
    setSelectionMode(ContiguousSelection);
    setVerticalScrollMode(ScrollPerItem);
    connect(&navigator, &Navigator::selectionChanged, this, &HistoryTree::showSelection);
    connect(&navigator.databases(), &Databases::changed, this, [this] {
        if (!m_model->updateStates())
            fill(TreeFilter(m_model->filter()));
    });
    // A row stands in for a step that has none of its own, and a click on it selects all of the row.
    connect(this, &QTreeView::clicked, this, &HistoryTree::announceSelection);
    connect(this, &ItemTree::opened, this, &HistoryTree::open);
    connect(this, &QTreeView::expanded, this, [this](const QModelIndex &index) { rememberExpansion(index, true); });
    connect(this, &QTreeView::collapsed, this, [this](const QModelIndex &index) { rememberExpansion(index, false); });
}

void HistoryTree::fill(const TreeFilter &filter)
{
    const bool isRefresh = filter == m_model->filter() && m_model->rowCount() > 0;
    const int scroll = verticalScrollBar()->value();
    const QList<Selection> opened = isRefresh ? expandedMigrations() : QList<Selection>();
    m_openedRows.clear();
    {
        const QScopedValueRollback syncing(m_isSyncing, true);
        m_model->setContents(m_navigator.outlines(), filter);
    }
    if (m_navigator.outlines().isEmpty())
        m_expanded.clear();
    for (const QModelIndex &index : m_model->matchesBySteps().mid(0, mostMatchesExpanded))
        expand(index);
    for (int row = 0; row < m_model->rowCount(); ++row) {
        const QModelIndex index = m_model->index(row, 0);
        if (!filter.isEmpty() || m_model->rowCount() == 1 ||
            m_expanded.contains(m_model->selectionAt(index).outline->history().path))
            expand(index);
    }
    for (const Selection &row : opened) {
        if (const Selection same = row.foundIn(m_navigator.outlines()); same.migration())
            expand(m_model->indexOf(same.outline, {same.first}));
    }
    if (isRefresh) {
        executeDelayedItemsLayout();
        verticalScrollBar()->setValue(scroll);
    }
    showSelection();
}

QList<Selection> HistoryTree::expandedMigrations() const
{
    QList<Selection> rows;
    for (const QPersistentModelIndex &index : m_openedRows) {
        if (index.isValid() && isExpanded(index) && rows.size() < mostMatchesExpanded)
            rows << m_model->selectionAt(index);
    }
    return rows;
}

void HistoryTree::setUnsaved(const QList<SourceFilePtr> &savedFiles)
{
    m_model->setUnsaved(savedFiles);
}

void HistoryTree::rememberExpansion(const QModelIndex &index, bool expanded)
{
    if (index.parent().isValid() && expanded)
        m_openedRows << index;
    if (index.parent().isValid() || !m_model->filter().isEmpty())
        return;
    const QString path = m_model->selectionAt(index).outline->history().path;
    if (expanded)
        m_expanded.insert(path);
    else
        m_expanded.remove(path);
}

/// Several rows stand for the range of their migrations, within the history of the current row.
Selection HistoryTree::selectionOfRows() const
{
    const QItemSelection ranges = selectionModel()->selection();
    if (ranges.isEmpty())
        return {};
    const Selection previous = m_navigator.selection();
    if (ranges.size() == 1 && ranges.first().height() == 1) {
        Selection one = m_model->selectionAt(ranges.first().topLeft());
        if (one.migration() && one.step < 0 && one.outline == previous.outline)
            one.direction = previous.direction;
        return one;
    }
    Selection range = Selection::of(m_model->selectionAt(currentIndex()).outline);
    for (const QItemSelectionRange &rows : ranges) {
        for (const QModelIndex index : {QModelIndex(rows.topLeft()), QModelIndex(rows.bottomRight())}) {
            const Selection end = m_model->selectionAt(index);
            if (end.outline != range.outline || end.isWholeHistory())
                continue;
            range.first = range.first < 0 ? end.first : std::min(range.first, end.first);
            range.last = std::max(range.last, end.last);
        }
    }
    return range;
}

void HistoryTree::selectionChanged(const QItemSelection &selected, const QItemSelection &deselected)
{
    ItemTree::selectionChanged(selected, deselected);
    announceSelection();
}

void HistoryTree::announceSelection()
{
    if (m_isSyncing)
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    if (const Selection selection = selectionOfRows(); selection.outline) {
        m_shownRange = {selection.first, selection.last};
        m_navigator.select(selection);
    }
}

void HistoryTree::showSelection()
{
    if (m_isSyncing)
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    const Selection &selection = m_navigator.selection();
    const auto [first, last] = m_model->rowsOf(selection);
    // The end that has moved comes into sight, and Shift goes on from the other.
    const auto [firstBefore, lastBefore] = std::exchange(m_shownRange, {selection.first, selection.last});
    const bool hasFirstMoved = selection.last == lastBefore && selection.first != firstBefore;
    const QModelIndex moved = hasFirstMoved ? first : last;
    const bool isInSight = viewport()->rect().intersects(visualRect(moved));
    setAutoScroll(false);
    // In Qt 6.8 only a change of the current row sets the anchor.
    selectionModel()->clearCurrentIndex();
    setCurrentIndex(hasFirstMoved ? last : first);
    {
        const QScopedValueRollback keeping(m_keepsAnchor, true);
        selectionModel()->setCurrentIndex(moved, QItemSelectionModel::NoUpdate);
    }
    setAutoScroll(true);
    selectionModel()->select({first, last}, QItemSelectionModel::ClearAndSelect);
    if (moved.isValid())
        scrollTo(moved, isInSight ? EnsureVisible : PositionAtCenter);
}

QItemSelectionModel::SelectionFlags HistoryTree::selectionCommand(const QModelIndex &index, const QEvent *event) const
{
    // Qt 6.8 moves the anchor to every new current row, unless the command says that a range is being extended.
    return m_keepsAnchor ? QItemSelectionModel::SelectCurrent : ItemTree::selectionCommand(index, event);
}

void HistoryTree::focusInEvent(QFocusEvent *event)
{
    ItemTree::focusInEvent(event);
    // A view that has no current row takes its first one here, and would not show it as selected.
    if (event->reason() == Qt::TabFocusReason && !selectionModel()->hasSelection())
        setCurrentIndex(currentIndex());
}

void HistoryTree::open(const QModelIndex &index)
{
    const Selection item = m_model->selectionAt(index);
    if (const Step *step = item.selectedStep())
        m_navigator.follow({item, step->span}, page::source);
    else if (m_model->isUnknownVersion(index))
        m_navigator.setPage(page::dryRun);
    else
        setExpanded(index, !isExpanded(index));
}

void HistoryTree::contextMenuEvent(QContextMenuEvent *event)
{
    const Selection item = m_model->selectionAt(currentIndex());
    if (!item.outline)
        return;
    const auto copier = [](const QString &text) { return [text] { QApplication::clipboard()->setText(text); }; };
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    QString path = item.outline->history().path;
    if (const Migration *migration = item.migration()) {
        const Span span = item.selectedStep() ? item.selectedStep()->span : migration->span;
        path = span.path();
        menu->addAction(tr("Go to &Source"), this,
                        [this, item, span] { m_navigator.follow({item, span}, page::source); });
        menu->addAction(tr("Select from Here to the &Latest"), this,
                        [this, item] {
                            m_navigator.follow({{item.outline, item.first, item.outline->size() - 1}}, page::changes);
                        })
            ->setEnabled(item.first < item.outline->size() - 1);
        menu->addAction(tr("Copy &Id"), this, copier(migration->id));
    }
    menu->addAction(tr("Copy &Path"), this, copier(QDir::toNativeSeparators(path)));
    menu->addSeparator();
    menu->addAction(tr("&Expand All"), this, &QTreeView::expandAll);
    menu->addAction(tr("Collapse &All"), this, &QTreeView::collapseAll);
    menu->popup(event->globalPos());
}

} // namespace migrascope
