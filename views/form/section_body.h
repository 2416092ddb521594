#pragma once

#include "views/form/form_session.h"

#include <QWidget>

class QLabel;

namespace migrascope {

class ActionBar;
class ElidedLabel;
class FieldList;
class GridView;
class NoticeList;

/// All that is in the current section: its fields, its grid, and the details of the current row.
class SectionBody : public QWidget {
    Q_OBJECT

public:
    explicit SectionBody(FormSession &session);

    void refresh();
    /// Puts the focus where the user will type first. False if there is no such place.
    bool focusFirstField();
    void editCurrentRow();
    /// How much of it can be in sight at once.
    void setRoom(int height);
    /// The current row of the grid, in this widget. Empty if there is none.
    QRect currentRowArea() const;

private:
    QWidget *createGridPart();
    void addGridKeys();
    QList<Notice> noticesOfCurrentRow() const;

    FormSession &m_session;
    QLabel *m_note;
    NoticeList *m_notices;
    FieldList *m_fields;
    GridView *m_grid;
    ActionBar *m_gridActions;
    ElidedLabel *m_rowName;
    ActionBar *m_rowActions;
    NoticeList *m_rowNotices;
    FieldList *m_details;
    QWidget *m_gridPart;
};

} // namespace migrascope
