#pragma once

#include "models/items/navigator.h"
#include "models/items/problem_rows.h"
#include "views/problems/fixer.h"
#include "views/widgets/controls.h"
#include "views/widgets/flat_tab_bar.h"
#include "views/widgets/row_view.h"

#include <map>

namespace migrascope {

/// Every diagnostic in scope, with its advice and its fixes.
class ProblemsPanel : public QWidget {
    Q_OBJECT

public:
    ProblemsPanel(Navigator &navigator, Drafts &drafts);

    ProblemScope scope() const { return static_cast<ProblemScope>(m_scope->currentIndex()); }
    void setScope(ProblemScope scope) { m_scope->setCurrentIndex(static_cast<int>(scope)); }
    void startFind() { m_search->activate(); }

    /// Shows the next (1) or previous (-1) problem of the list in the source, going round at the ends.
    void goToNeighbour(int offset);
    /// Makes it the current row, if it is listed.
    void pointAt(const Diagnostic &diagnostic);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void setUpFixes();
    void offerFixes(const Diagnostic &problem, const QPoint &where);
    QToolButton *addSeverityButton(Severity severity, const QString &name);
    ProblemFilter filter() const;
    QList<Selection> partsInScope() const;
    QString cleanText() const;
    void followSelection();
    void refresh();

    Navigator &m_navigator;
    Fixer *m_fixer;
    QAction *m_quickFix;
    RowView *m_view;
    FlatTabBar *m_scope;
    FilterEdit *m_search;
    std::map<Severity, QToolButton *> m_severityButtons;
    QList<Selection> m_listed;
};

} // namespace migrascope
