#pragma once

#include "views/widgets/latest_job.h"
#include "views/widgets/page.h"
#include "views/widgets/row_view.h"

namespace migrascope {

class ObjectPanel;

/// The whole schema at the end of the selection, and the history of one object in it.
class SchemaPage : public Page {
    Q_OBJECT

public:
    explicit SchemaPage(Navigator &navigator);

    void takeFocus() override { m_view->setFocus(); }
    void startFind() override { m_search->activate(); }

protected:
    void display(const Selection &selection) override;

private:
    struct Listing {
        Selection selection{};
        Rows rows{};
        QString contents{};

        static Listing of(const Selection &selection);
    };

    void listInBackground();
    void showListing(const Listing &listing);
    void showRows();
    void selectObject();
    void chooseCurrentRow();
    void followChoice();

    RowView *m_view;
    FilterEdit *m_search;
    Banner *m_uncertain;
    ObjectPanel *m_panel;
    /// While a large schema is listed, the page still shows the last one, under its own heading.
    Listing m_shown;
    Selection m_wanted;
    bool m_isSyncing = false;
    LatestJob m_job;
};

} // namespace migrascope
