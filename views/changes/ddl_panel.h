#pragma once

#include "views/changes/ddl_view.h"

namespace migrascope {

class ElidedLabel;
class FlatButton;

/// A DdlView under the names of its two sides, with the buttons that step from change to change.
class DdlPanel : public QWidget {
    Q_OBJECT

public:
    DdlPanel();

    DdlView &view() const { return *m_view; }
    void setSideNames(const QString &before, const QString &after);

private:
    void followView();

    DdlView *m_view;
    ElidedLabel *m_before;
    ElidedLabel *m_after;
    ElidedLabel *m_position;
    FlatButton *m_previous;
    FlatButton *m_next;
};

} // namespace migrascope
