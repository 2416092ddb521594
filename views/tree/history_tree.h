#pragma once

#include "models/items/history_tree_model.h"
#include "models/items/navigator.h"
#include "views/widgets/item_tree.h"

namespace migrascope {

/// The tree of all histories. Its selection is the navigator's.
class HistoryTree : public ItemTree {
    Q_OBJECT

public:
    explicit HistoryTree(Navigator &navigator);

    /// Shows the navigator's histories through this filter.
    void fill(const TreeFilter &filter);
    void setUnsaved(const QList<SourceFilePtr> &savedFiles);

protected:
    void selectionChanged(const QItemSelection &selected, const QItemSelection &deselected) override;
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex &index, const QEvent *event) const override;
    void focusInEvent(QFocusEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    Selection selectionOfRows() const;
    void announceSelection();
    void showSelection();
    QList<Selection> expandedMigrations() const;
    void open(const QModelIndex &index);
    void rememberExpansion(const QModelIndex &index, bool expanded);

    Navigator &m_navigator;
    HistoryTreeModel *m_model;
    /// The paths of the histories that are open while there is no filter.
    QSet<QString> m_expanded;
    /// The migrations that have been expanded since the last fill.
    QList<QPersistentModelIndex> m_openedRows;
    std::pair<int, int> m_shownRange{-1, -1};
    bool m_isSyncing = false;
    bool m_keepsAnchor = false;
};

} // namespace migrascope
