#pragma once

#include "models/items/navigator.h"
#include "views/widgets/plain_text.h"
#include "views/widgets/row_view.h"

#include <QPlainTextEdit>

namespace migrascope {

/// One object of the schema: its whole definition, and the migrations that made and changed it.
class ObjectPanel : public QWidget {
    Q_OBJECT

public:
    explicit ObjectPanel(Navigator &navigator);

    /// `row` is one of schemaRows(), or null.
    void showObject(const Selection &selection, const Row *row);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void fitDefinition();

    ElidedLabel *m_name;
    QPlainTextEdit *m_definition;
    RowView *m_lineage;
};

} // namespace migrascope
