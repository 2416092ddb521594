#pragma once

#include "views/widgets/page.h"
#include "views/widgets/row_view.h"

namespace migrascope {

class ObjectPanel;

/// The whole schema at the end of the selection.
class SchemaPage : public Page {
    Q_OBJECT

public:
    explicit SchemaPage(Navigator &navigator);

    void takeFocus() override { m_view->setFocus(); }
    void startFind() override { m_search->activate(); }

protected:
    void display(const Selection &selection) override;

private:
    void showRows();

    RowView *m_view;
    FilterEdit *m_search;
    Banner *m_uncertain;
    ObjectPanel *m_panel;
    Rows m_rows;
    OutlinePtr m_outline;
    /// The last that the user chose. It stays in view from migration to migration.
    ObjectId m_chosen = 0;
    bool m_isFilling = false;
};

} // namespace migrascope
