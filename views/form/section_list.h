#pragma once

#include "views/form/form_session.h"

#include <QScrollArea>

class QVBoxLayout;

namespace migrascope {

class ActionBar;
class SectionBody;
class SectionHeader;

/// The titles of all sections, with the current one open. So a long form costs little more than a short one.
class SectionList : public QScrollArea {
    Q_OBJECT

public:
    explicit SectionList(FormSession &session);

    void refresh();
    void takeFocus();

protected:
    void changeEvent(QEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void showHeaders();
    void placeBody();
    void open(int section);
    void revealCurrent();
    void focusAdded(bool isRow);
    void layOutNow();
    void outlineControls();
    SectionHeader *currentHeader() const { return m_headers.value(m_session.current().section); }

    FormSession &m_session;
    QVBoxLayout *m_column;
    QList<SectionHeader *> m_headers;
    ActionBar *m_actions;
    SectionBody *m_body;
};

} // namespace migrascope
