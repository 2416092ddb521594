#pragma once

#include "views/widgets/controls.h"

namespace migrascope {

class DiagramView;

/// A search field for a page's heading. It counts the matches, and Enter and Shift+Enter step through them.
class DiagramSearch : public FilterEdit {
    Q_OBJECT

public:
    DiagramSearch(const QString &name, DiagramView *view);

    /// "2 of 5".
    QString tally() const;

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    DiagramView *m_view;
};

} // namespace migrascope
