#pragma once

#include "models/items/navigator.h"

#include <QAction>
#include <QPointer>

#include <functional>

class QMenu;

namespace migrascope {

class SourceEditor;
class SourcePage;

/// What the user can do in the Source page's editors, with its shortcuts. Each action enables itself.
class SourceActions : public QObject {
    Q_OBJECT

public:
    SourceActions(SourcePage &page, Navigator &navigator);

    // Groups for the menus.
    QList<QAction *> undoing;
    QList<QAction *> assistance;
    QList<QAction *> lineEditing;
    QList<QAction *> folding;
    QAction *replace = nullptr;
    QAction *goToLine = nullptr;
    QAction *switchSides = nullptr;

    void openContextMenu(const QPoint &where);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    using Condition = std::function<bool()>;

    SourceEditor &editor() const;
    /// It is enabled while the page shows a text, and the condition holds.
    QAction *add(const QString &text, const QList<QKeySequence> &keys, const std::function<void()> &run,
                 const Condition &condition = {});
    bool isAtCursor() const;
    bool canEditAtCursor() const;
    void createUndoing();
    void createAssistance();
    void createLineEditing();
    void createFolding();
    void noteFocus(QWidget *focus);
    void refresh();

    SourcePage &m_page;
    Navigator &m_navigator;
    QList<std::pair<QAction *, Condition>> m_conditions;
    /// What has the focus, or had it before a menu took it.
    QPointer<QWidget> m_focus;
};

} // namespace migrascope
