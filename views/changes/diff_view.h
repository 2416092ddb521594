#pragma once

#include "views/widgets/row_view.h"

namespace migrascope {

/// Shows rows in the four columns of changeHeaders(), under any headers.
class DiffView : public RowView {
    Q_OBJECT

public:
    DiffView(const QString &name, const QStringList &headers);

    /// Give it all rows, so that a filter does not move the columns.
    void fitColumnsTo(const Rows &rows);
    ObjectId currentObject() const { return currentRow() ? currentRow()->object : 0; }
    void setSideNames(const QString &before, const QString &after);
    /// The next (1) or previous (-1) that is in sight, and round again at either end.
    void goToChange(int offset);

private:
    QList<Column> m_fitted;
};

} // namespace migrascope
