#pragma once

#include "views/widgets/row_view.h"

namespace migrascope {

/// Migrations and their statements. Where it is narrow, it does without its lesser columns.
class ResultTree : public RowView {
    Q_OBJECT

public:
    ResultTree();

    /// For rows that begin as the present ones do. The current row, what is open and the scroll position stay; a list
    /// that showed its end goes on showing it.
    void extendRows(Rows rows);
    void setHasLocks(bool hasLocks);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void chooseColumns();

    bool m_hasLocks = false;
    int m_chosenForWidth = 0;
};

} // namespace migrascope
