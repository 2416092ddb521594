#pragma once

#include "models/runbook/database_reader.h"
#include "views/widgets/item_tree.h"

namespace migrascope {

/// A few rows of a database. It is as high as they are, and scrolls sideways if they are wide.
class ResultTable : public ItemTree {
    Q_OBJECT

public:
    explicit ResultTable(const QString &name);

    void setResult(const ResultSet &result);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void fitHeight();

    int m_neededWidth = 0;
};

} // namespace migrascope
