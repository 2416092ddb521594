#pragma once

#include "models/items/navigator.h"
#include "models/items/problem_rows.h"
#include "views/widgets/controls.h"
#include "views/widgets/flat_tab_bar.h"
#include "views/widgets/row_view.h"

#include <map>

namespace migrascope {

/// Every diagnostic in scope, with its advice.
class ProblemsPanel : public QWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Navigator &navigator);

    ProblemScope scope() const { return static_cast<ProblemScope>(m_scope->currentIndex()); }
    void setScope(ProblemScope scope) { m_scope->setCurrentIndex(static_cast<int>(scope)); }
    void startFind() { m_search->activate(); }

    /// Shows the next (1) or previous (-1) problem of the list in the source, going round at the ends.
    void goToNeighbour(int offset);
    /// Makes it the current row, if it is listed.
    void pointAt(const Diagnostic &diagnostic);

private:
    QToolButton *addSeverityButton(Severity severity, const QString &name);
    ProblemFilter filter() const;
    void followSelection();
    void refresh();

    Navigator &m_navigator;
    RowView *m_view;
    FlatTabBar *m_scope;
    FilterEdit *m_search;
    std::map<Severity, QToolButton *> m_severityButtons;
    QList<Selection> m_listed;
};

} // namespace migrascope
