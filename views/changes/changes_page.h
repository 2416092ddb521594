#pragma once

#include "models/history/format.h"
#include "views/widgets/page.h"

#include <QTimer>

class QMenu;
class QStackedWidget;

namespace migrascope {

class ChangesFeed;
class DdlPanel;
class DiffView;
class FlatTabBar;
class HistoryComparer;
struct ChangesQuery;
struct FilteredChanges;

/// The schema diff of the selection, or of two histories, as rows or as side-by-side DDL.
class ChangesPage : public Page {
    Q_OBJECT

public:
    explicit ChangesPage(Navigator &navigator);

    void takeFocus() override;
    void startFind() override { m_filter->activate(); }
    Exports exports() const override;

    /// To load a history that is only compared with.
    void setFormats(const Formats &formats);
    /// The checkable action that holds the choice of form. The page's switch follows it, and sets it.
    void setDdlToggle(QAction *toggle);
    QMenu *comparisonMenu() const;
    /// The next (1) or previous (-1).
    void goToChange(int offset);
    /// What it shows is not yet what was asked for.
    bool isBusy() const;

protected:
    void display(const Selection &selection) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    void connectViews();
    void follow(const Link &link);
    void showComparisonMenu();
    ChangesQuery query() const;
    void refresh();
    void showForm();
    void showHeading(const QString &summary);
    void showAnswer(const FilteredChanges &changes);
    void empty(const QString &text);
    ObjectId currentObject() const;

    DiffView *m_view;
    DdlPanel *m_ddl;
    QStackedWidget *m_forms;
    FilterEdit *m_filter;
    FlatTabBar *m_direction;
    FlatTabBar *m_form;
    FlatButton *m_compare;
    Banner *m_skipped;
    Banner *m_uncertain;
    Banner *m_hash;
    Banner *m_caveat;
    Banner *m_loading;
    HistoryComparer *m_comparer;
    QWidget *m_comparisonBar;
    ChangesFeed *m_feed;
    /// Runs from a request to its answer. When it ends, what is shown is too old to stay.
    QTimer m_patience;
};

} // namespace migrascope
