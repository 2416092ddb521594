#pragma once

#include "models/items/dry_run_rows.h"
#include "views/widgets/controls.h"

namespace migrascope {

class DetailPanel;
class ResultTree;

/// What each statement did. Where something needs attention, its details stand beside the list.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    ResultsView();

    /// Also when the same record has grown. One that is over brings its failure into view.
    void showRecord(const DryRunRecordPtr &record);
    void setFilter(const QString &search);
    void setShowsOnlyTrouble(bool showsOnlyTrouble);
    /// Moves to the selection's migration or step, unless the current row is in it already.
    void pointAt(const Selection &selection);

signals:
    /// Both are in the outline that was rehearsed.
    void picked(const migrascope::Selection &selection);
    void followed(const migrascope::Link &link);

private:
    void showRows(bool isExtension);
    void showCurrentRow();

    DryRunRecordPtr m_record;
    bool m_isOver = false;
    qsizetype m_resultCount = 0;
    DryRunRows m_rows;
    QString m_search;
    bool m_showsOnlyTrouble = false;
    /// The current row moves, and not by the user's hand.
    bool m_isMoving = false;
    ResultTree *m_tree;
    DetailPanel *m_details;
    QAction *m_detailsAction;
};

} // namespace migrascope
