#pragma once

#include "models/authoring/form.h"

#include <QWidget>

class QHBoxLayout;
class QMenu;

namespace migrascope {

class FlatButton;

/// A form's actions as buttons. Those that would not fit are in a menu at the end.
class ActionBar : public QWidget {
    Q_OBJECT

public:
    /// Moving and removing need only an icon, and never count as worded.
    explicit ActionBar(int mostWordedButtons);

    void setFormActions(const QList<FormAction> &actions);
    /// Does what a click on the first button with this role does. False if there is none.
    bool activate(FormAction::Role role);
    void addTo(QMenu &menu);

signals:
    /// The action's label, after those of the menus that it is in.
    void triggered(const QStringList &labels);

private:
    void showButton(qsizetype index, const FormAction &action, bool isWorded);
    void press(qsizetype index);
    void addItem(QMenu &menu, const FormAction &action, const QStringList &path);

    int m_mostWordedButtons;
    QHBoxLayout *m_row;
    QList<FormAction> m_actions;
    /// One for each visible button. That of the menu at the end stands for no action, and is the last.
    QList<FormAction> m_shown;
    bool m_hasOverflow = false;
    QList<FlatButton *> m_buttons;
};

} // namespace migrascope
