#pragma once

#include "models/items/navigator.h"
#include "models/items/tree_filter.h"
#include "views/widgets/controls.h"

#include <QComboBox>

namespace migrascope {

class HistoryTree;

/// The tree with its filters.
class TreePanel : public QWidget {
    Q_OBJECT

public:
    explicit TreePanel(Navigator &navigator);

    void startFind() { m_text->activate(); }
    void clearFilter();
    /// The files that have unsaved changes, as they are on disk.
    void setUnsaved(const QList<SourceFilePtr> &savedFiles);

private:
    void listTables();
    void offerPending();
    void applyFilter();

    Navigator &m_navigator;
    HistoryTree *m_tree;
    FilterEdit *m_text;
    QComboBox *m_table;
    QToolButton *m_problemsOnly;
    QToolButton *m_pendingOnly;
};

} // namespace migrascope
