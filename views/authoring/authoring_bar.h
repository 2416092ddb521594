#pragma once

#include "models/items/cell.h"
#include "views/drafts/drafts.h"

#include <QWidget>

namespace migrascope {

class AuthoringCommands;
class ElidedLabel;
class FlatButton;

/// One line about the selected migration's hash or missing down, with the buttons that mend it. It shows and hides
/// itself, but only when the selection moves, so the text below it never jumps under the user's hands.
class AuthoringBar : public QWidget {
    Q_OBJECT

public:
    AuthoringBar(Navigator &navigator, Drafts &drafts);

    QString text() const;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    FlatButton *addButton(const QString &name, void (AuthoringCommands::*command)());
    void refresh();
    void showHashes(const Selection &selection);
    void showHash(const HashCheck &hash);
    /// False if there is nothing to do about the down.
    bool showDown(const Selection &selection);
    void say(Symbol symbol, const QString &text, const QString &details = {});

    Navigator &m_navigator;
    AuthoringCommands *m_commands;
    /// The history's path and the migration's id.
    QStringList m_subject;
    Symbol m_symbol = Symbol::None;
    ElidedLabel *m_label;
    FlatButton *m_rehash = nullptr;
    FlatButton *m_rehashAll = nullptr;
    FlatButton *m_generate = nullptr;
};

} // namespace migrascope
