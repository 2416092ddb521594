#pragma once

#include "models/items/navigator.h"
#include "views/widgets/plain_text.h"
#include "views/widgets/row_view.h"

#include <QPlainTextEdit>

namespace migrascope {

/// One object of the schema: its whole definition, and what each migration did to it.
class ObjectPanel : public QWidget {
    Q_OBJECT

public:
    explicit ObjectPanel(Navigator &navigator);

    /// 0 for none. It need not exist at the end of the selection.
    void showObject(const Selection &selection, ObjectId id);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void fitDefinition();
    void scrollToPresent();

    ElidedLabel *m_name;
    ElidedLabel *m_facts;
    QPlainTextEdit *m_definition;
    RowView *m_history;
    /// The last selected migration.
    int m_present = -1;
};

} // namespace migrascope
