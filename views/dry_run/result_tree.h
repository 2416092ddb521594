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
    /// Makes it the current row. If the list must scroll, the row gets what follows it into sight too.
    void showRow(ObjectId key);
    /// Leaves to the statements all the room that the other columns of these rows do not need.
    void fitColumnsTo(const Rows &all);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void chooseColumns();

    /// Of each column, in characters.
    QList<qsizetype> m_longest;
    int m_chosenForWidth = 0;
};

} // namespace migrascope
