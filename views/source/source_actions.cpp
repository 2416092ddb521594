#include "views/source/source_actions.h"

#include "views/source/source_page.h"
#include "views/source/source_pane.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QMenu>
#include <QMenuBar>

namespace migrascope {

SourceActions::SourceActions(SourcePage &page, Navigator &navigator)
    : QObject(&page), m_page(page), m_navigator(navigator)
{
    createUndoing();
    createAssistance();
    createLineEditing();
    createFolding();
    replace = add(
        tr("R&eplace"), {tr("Ctrl+H")}, [this] { m_page.startReplace(); }, [this] { return !editor().isReadOnly(); });
    goToLine = add(tr("Go to &Line…"), {tr("Ctrl+L")}, [this] { m_page.startGoToLine(); });
    switchSides = add(
        tr("S&witch Between Text and Form"), {tr("Shift+F6")}, [this] { m_page.switchToOrFromForm(); },
        [this] { return m_page.hasForm(); });

    page.installEventFilter(this);
    connect(&page, &SourcePage::stateChanged, this, &SourceActions::refresh);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget *, QWidget *focus) { noteFocus(focus); });
}

SourceEditor &SourceActions::editor() const
{
    return m_page.activePane().editor();
}

QAction *SourceActions::add(const QString &text, const QList<QKeySequence> &keys, const std::function<void()> &run,
                            const Condition &condition)
{
    auto *action = new QAction(text, this);
    action->setShortcuts(keys);
    connect(action, &QAction::triggered, this, run);
    m_conditions.append({action, condition});
    return action;
}

bool SourceActions::isAtCursor() const
{
    return m_focus == &editor();
}

bool SourceActions::canEditAtCursor() const
{
    return isAtCursor() && !editor().isReadOnly();
}

/// They work wherever the focus is, so that what the form or the Problems panel did can be undone from there.
void SourceActions::createUndoing()
{
    QList<QKeySequence> redoKeys{tr("Ctrl+Shift+Z"), tr("Ctrl+Y")};
    undoing << add(
                   tr("&Undo"), {QKeySequence::Undo}, [this] { editor().undo(); },
                   [this] { return !editor().isReadOnly() && editor().document()->isUndoAvailable(); })
            << add(
                   tr("&Redo"), redoKeys, [this] { editor().redo(); },
                   [this] { return !editor().isReadOnly() && editor().document()->isRedoAvailable(); });
}

void SourceActions::createAssistance()
{
    const auto atCursor = [this] { return isAtCursor(); };
    assistance << add(
                      tr("C&omplete"), {tr("Ctrl+Space")}, [this] { m_page.activePane().completer().ask(); },
                      [this] { return canEditAtCursor(); })
               << add(
                      tr("&Quick Fix…"), {tr("Ctrl+."), tr("Alt+Return"), tr("Alt+Enter")},
                      [this] { m_page.activePane().offerFixes(); }, atCursor)
               << add(
                      tr("E&xplain"), {tr("Ctrl+I"), tr("F1")},
                      [this] { m_page.activePane().explainer().explainAtCursor(); }, atCursor)
               << add(
                      tr("Go to &Definition"), {tr("F12")},
                      [this] { m_page.activePane().explainer().goToDefinition(); }, atCursor);
}

void SourceActions::createLineEditing()
{
    const auto canEdit = [this] { return canEditAtCursor(); };
    lineEditing << add(
                       tr("Toggle Co&mment"), {tr("Ctrl+/")}, [this] { editor().toggleComment(); },
                       [this] { return canEditAtCursor() && !editor().syntax().lineComment().isEmpty(); })
                << add(
                       tr("&Indent"), {tr("Ctrl+]")}, [this] { editor().indent(); }, canEdit)
                << add(
                       tr("&Unindent"), {tr("Ctrl+[")}, [this] { editor().unindent(); }, canEdit)
                << add(
                       tr("Go to Matching &Bracket"), {tr("Ctrl+M")}, [this] { editor().goToMatchingBracket(); },
                       [this] { return isAtCursor(); });
}

void SourceActions::createFolding()
{
    folding << add(tr("&Fold"), {tr("Ctrl+Shift+[")}, [this] { editor().foldAtCursor(); })
            << add(tr("U&nfold"), {tr("Ctrl+Shift+]")}, [this] { editor().unfoldAtCursor(); })
            << add(tr("Fold &All"), {tr("Ctrl+Alt+[")}, [this] { editor().setAllFolded(true); })
            << add(tr("Unfold A&ll"), {tr("Ctrl+Alt+]")}, [this] { editor().setAllFolded(false); });
}

void SourceActions::noteFocus(QWidget *focus)
{
    if (!focus || qobject_cast<QMenu *>(focus) || qobject_cast<QMenuBar *>(focus))
        return;
    m_focus = focus;
    refresh();
}

void SourceActions::refresh()
{
    const bool showsText = m_page.isVisible() && editor().draft();
    for (const auto &[action, condition] : std::as_const(m_conditions))
        action->setEnabled(showsText && (!condition || condition()));
}

bool SourceActions::eventFilter(QObject *watched, QEvent *event)
{
    if (watched == &m_page && (event->type() == QEvent::Show || event->type() == QEvent::Hide))
        refresh();
    return false;
}

void SourceActions::openContextMenu(const QPoint &where)
{
    SourceEditor *text = &editor();
    const bool hasSelection = text->textCursor().hasSelection();
    auto *menu = new QMenu(&m_page);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    m_page.activePane().addFixes(*menu);
    menu->addSeparator();
    menu->addActions(assistance.sliced(2));
    for (const auto &[title, id] :
         {std::pair{tr("Show in C&hanges"), page::changes}, std::pair{tr("Show in &Schema"), page::schema}})
        menu->addAction(title, this, [this, id = id] { m_navigator.follow({m_navigator.selection()}, id); });
    menu->addSeparator();
    menu->addActions(undoing);
    menu->addSeparator();
    menu->addAction(tr("Cu&t"), text, &QPlainTextEdit::cut)->setEnabled(hasSelection && !text->isReadOnly());
    menu->addAction(tr("&Copy"), text, &QPlainTextEdit::copy)->setEnabled(hasSelection);
    menu->addAction(tr("&Paste"), text, &QPlainTextEdit::paste)->setEnabled(text->canPaste());
    menu->addAction(tr("Select &All"), text, &QPlainTextEdit::selectAll);
    menu->addAction(lineEditing.first());
    menu->addSeparator();
    menu->addAction(tr("Copy &File Path"), this, [path = text->file()->path()] {
        QApplication::clipboard()->setText(QDir::toNativeSeparators(path));
    });
    menu->popup(where);
}

} // namespace migrascope
