#pragma once

#include "views/changes/diff_view.h"
#include "views/widgets/flat_tab_bar.h"
#include "views/widgets/page.h"

namespace migrascope {

/// The schema diff of the selection.
class ChangesPage : public Page {
    Q_OBJECT

public:
    explicit ChangesPage(Navigator &navigator);

    void takeFocus() override { m_view->setFocus(); }
    void startFind() override { m_filter->activate(); }

protected:
    void display(const Selection &selection) override;

private:
    void showRows();
    QString emptyText() const;

    DiffView *m_view;
    FilterEdit *m_filter;
    FlatTabBar *m_direction;
    Banner *m_skipped;
    Banner *m_uncertain;
    Banner *m_hash;
    Rows m_rows;
};

} // namespace migrascope
