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

private:
    QList<Column> m_fitted;
};

} // namespace migrascope
