#include "views/source/source_page.h"

#include "views/authoring/authoring_bar.h"
#include "views/editor/find_bar.h"
#include "views/editor/go_to_bar.h"
#include "views/form/form_panel.h"
#include "views/source/source_actions.h"
#include "views/source/source_pane.h"
#include "views/theme/icons.h"

#include <QKeyEvent>
#include <QScopedValueRollback>

namespace migrascope {

SourcePage::SourcePage(Navigator &navigator, Drafts &drafts)
    : Page(navigator),
      m_up(new SourcePane(tr("Up"), navigator, drafts)),
      m_down(new SourcePane(tr("Down"), navigator, drafts)),
      m_active(m_up),
      m_panes(new Splitter(Qt::Horizontal, {m_up, m_down})),
      m_find(new FindBar),
      m_goTo(new GoToBar),
      m_skipped(new Banner),
      m_form(new FormPanel(navigator, drafts)),
      m_position(new FlatButton({}, tr("Go to a line"))),
      m_formButton(new FlatButton({}, tr("Show the form")))
{
    m_panes->setObjectName(QStringLiteral("sourceSplitter"));
    m_panes->setSizes({550, 450});
    auto *text = new QWidget;
    stack(text, {m_find, m_goTo, m_panes});
    auto *sides = new Splitter(Qt::Horizontal, {text, m_form});
    sides->setObjectName(QStringLiteral("textAndFormSplitter"));
    sides->setSizes({520, 430});
    auto *body = new QWidget;
    stack(body, {new AuthoringBar(navigator, drafts), sides});
    arrange({m_position, m_formButton}, {m_skipped}, body);
    m_commands = new SourceActions(*this, navigator);
    setUp(m_up);
    setUp(m_down);
    activate(m_up);
    placeForm();

    connect(m_form, &FormPanel::hasFormChanged, this, &SourcePage::placeForm);
    connect(m_form, &FormPanel::spanPointed, this, [this](const Span &span) {
        if (span.isValid())
            reveal(span);
    });
    m_position->setFocusPolicy(Qt::NoFocus);
    connect(m_position, &QToolButton::clicked, this, &SourcePage::startGoToLine);
    connect(&navigator, &Navigator::spanRequested, this, [this](const Span &span) {
        catchUp();
        reveal(span);
        feedForm();
    });
}

void SourcePage::setUp(SourcePane *pane)
{
    SourceEditor *editor = &pane->editor();
    editor->installEventFilter(this);
    editor->viewport()->installEventFilter(this);
    connect(editor, &SourceEditor::pointed, this, [this, pane] {
        selectAtCursor(pane);
        feedForm();
    });
    connect(editor, &CodeView::zoomRequested, this, &SourcePage::zoomRequested);
    connect(editor, &QPlainTextEdit::cursorPositionChanged, this, &SourcePage::showCursor);
    for (const auto signal : {&QPlainTextEdit::undoAvailable, &QPlainTextEdit::redoAvailable})
        connect(editor, signal, this, &SourcePage::stateChanged);
    connect(editor, &CodeView::documentShown, this, &SourcePage::stateChanged);
    connect(pane, &SourcePane::fileChosen, this, [this, pane] {
        activate(pane);
        feedForm();
    });
}

void SourcePage::takeFocus()
{
    m_active->setFocus();
}

void SourcePage::startFind()
{
    m_find->open(FindBar::Mode::Find);
}

void SourcePage::startReplace()
{
    m_find->open(FindBar::Mode::Replace);
}

void SourcePage::startGoToLine()
{
    m_goTo->open(m_active->editor());
}

void SourcePage::findNeighbour(int offset)
{
    m_find->findNeighbour(offset);
}

void SourcePage::setWrapsLines(bool wraps)
{
    for (const SourcePane *pane : {m_up, m_down})
        pane->editor().setLineWrapMode(wraps ? QPlainTextEdit::WidgetWidth : QPlainTextEdit::NoWrap);
}

void SourcePage::setZoom(int steps)
{
    for (const SourcePane *pane : {m_up, m_down})
        pane->editor().setZoom(steps);
}

void SourcePage::setFormToggle(QAction *toggle)
{
    toggle->setIcon(iconNamed(QStringLiteral("side-form")));
    toggle->setIconVisibleInMenu(false);
    toggle->setToolTip(tr("Show the form (%1)").arg(toggle->shortcut().toString(QKeySequence::NativeText)));
    m_formButton->setDefaultAction(toggle);
    connect(toggle, &QAction::toggled, this, &SourcePage::placeForm);
}

bool SourcePage::hasForm() const
{
    return m_form->hasForm();
}

void SourcePage::placeForm()
{
    const QAction *toggle = m_formButton->defaultAction();
    const bool isShown = hasForm() && (!toggle || toggle->isChecked());
    if (!isShown && m_form->isAncestorOf(window()->focusWidget()))
        takeFocus();
    m_form->setVisible(isShown);
    m_formButton->setVisible(hasForm());
    placePanes();
    emit stateChanged();
}

/// Three columns need a wide window.
void SourcePage::placePanes()
{
    constexpr int widthForThreeColumns = 1400;
    m_panes->setOrientation(m_form->isHidden() || width() >= widthForThreeColumns ? Qt::Horizontal : Qt::Vertical);
}

void SourcePage::resizeEvent(QResizeEvent *event)
{
    Page::resizeEvent(event);
    placePanes();
}

void SourcePage::switchToOrFromForm()
{
    if (m_form->isAncestorOf(window()->focusWidget())) {
        takeFocus();
        return;
    }
    if (QAction *toggle = m_formButton->defaultAction())
        toggle->setChecked(true);
    m_form->takeFocus();
}

void SourcePage::feedForm()
{
    const SourceEditor &editor = m_active->editor();
    m_form->setPoint(editor.pointAt(editor.textCursor().position()));
}

void SourcePage::display(const Selection &selection)
{
    const Selection kept = m_shown.foundIn({selection.outline});
    const bool isSameMigration = kept.outline && kept.to() == selection.to();
    // An edit may change what names the migration, or add a step: the cursor stays all the same.
    const bool isReload = m_shown.outline != selection.outline && kept.outline && m_active->editor().draft() &&
                          (isSameMigration || kept.isWholeHistory());
    m_shown = selection;
    showFiles(isReload || (m_isPointing && isSameMigration));
    showHeading();

    const Step *step = selection.selectedStep();
    const Span entry = selection.to() >= 0 ? selection.outline->migration(selection.to()).span : Span();
    // An entry is worth marking only in a file that holds others too.
    const Span span = step ? step->span : (entry.begin > 0 ? entry : Span());
    if (span.isValid() && !m_isPointing && !isReload) {
        SourceEditor &editor = bringForward(span)->editor();
        editor.returnTo(span);
        if (step)
            editor.tintMarkedLines();
    }
    // Tinted lines are what the user was last led to.
    if (!isReload || !m_active->editor().isTinted())
        markLines(span);
    activate(m_down->isHidden() ? m_up : m_active);
    feedForm();
    // What has been typed may be a step, or a problem, that was not there when the cursor came.
    if (SourceEditor &editor = m_active->editor();
        isReload && editor.hasFocus() && editor.draft() && editor.draft()->isModified())
        editor.pointSoon();
}

void SourcePage::showFiles(bool isReload)
{
    const OutlinePtr &outline = m_shown.outline;
    const int index = m_shown.to();
    const Migration *migration = index >= 0 ? &outline->migration(index) : nullptr;
    const bool hasDown = migration && migration->down;
    m_up->setFiles(
        {outline, index, Direction::Up}, migration ? migration->up.files : QList<SourceFilePtr>(), isReload,
        migration ? tr("This migration has no up file.")
                  : tr("This history has no migrations yet. Choose Migration > New Migration to write the first."));
    m_down->setFiles({outline, index, Direction::Down}, hasDown ? migration->down->files : QList<SourceFilePtr>(),
                     isReload, tr("This migration has no down."));
    m_up->setTitleVisible(outline->hasDowns());
    const bool showsDown = hasDown || m_down->hasFiles();
    if (!showsDown && m_down->editor().hasFocus())
        m_up->setFocus();
    m_down->setVisible(showsDown);
    m_skipped->setNotice(migration ? skipNotice(*migration) : std::nullopt);
}

void SourcePage::showHeading()
{
    if (m_shown.to() < 0) {
        setHeading(titleOf(m_shown), {});
        return;
    }
    const Migration &migration = m_shown.outline->migration(m_shown.to());
    setHeading(labelOf(migration),
               joinFacts({m_shown.migration() ? positionOf(m_shown) : tr("The last of the selected migrations"),
                          !migration.down && m_shown.outline->hasDowns() ? tr("No down") : QString()}));
}

SourcePane *SourcePage::paneFor(const Span &span) const
{
    const bool prefersDown = m_shown.direction == Direction::Down || !m_up->hasFile(span.path());
    return prefersDown && m_down->hasFile(span.path()) ? m_down : m_up;
}

void SourcePage::activate(SourcePane *pane)
{
    m_active = pane;
    m_find->setEditor(&pane->editor());
    showCursor();
    emit stateChanged();
}

SourcePane *SourcePage::bringForward(const Span &span)
{
    SourcePane *pane = paneFor(span);
    const bool hadFocus = m_up->editor().hasFocus() || m_down->editor().hasFocus();
    pane->showFile(span.file);
    activate(pane);
    if (hadFocus)
        pane->setFocus();
    return pane;
}

void SourcePage::markLines(const Span &span)
{
    for (const SourcePane *pane : {m_up, m_down})
        pane->editor().markLines(span);
}

void SourcePage::reveal(const Span &span)
{
    SourceEditor &editor = bringForward(span)->editor();
    editor.reveal(span);
    markLines(span);
    editor.tintMarkedLines();
}

void SourcePage::selectAtCursor(SourcePane *pane)
{
    const OutlinePtr outline = m_shown.outline;
    const Span here = pane->editor().cursorSpan();
    if (!here.isValid() || m_shown != navigator().selection())
        return;
    if (const Place place = outline->placeOf(here, m_shown.to()); place.migration >= 0) {
        const QScopedValueRollback pointing(m_isPointing, true);
        navigator().select(Selection::of(outline, place));
    }
    const int line = here.start().line;
    for (const Problem &problem : outline->problemsInFile(here.path())) {
        if (problem.diagnostic->span.start().line == line) {
            emit problemPointed(*problem.diagnostic);
            break;
        }
    }
}

void SourcePage::showCursor()
{
    const QTextCursor cursor = m_active->editor().textCursor();
    m_position->setText(
        tr("Line %1, column %2").arg(QString::number(cursor.blockNumber() + 1), QString::number(columnOf(cursor))));
    m_position->setVisible(m_active->editor().draft() != nullptr);
}

void SourcePage::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Escape && m_find->isVisible())
        m_find->dismiss();
    else
        Page::keyPressEvent(event);
}

bool SourcePage::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() != QEvent::FocusIn && event->type() != QEvent::ContextMenu)
        return Page::eventFilter(watched, event);
    activate(m_up->isAncestorOf(static_cast<QWidget *>(watched)) ? m_up : m_down);
    feedForm();
    SourceEditor &editor = m_active->editor();
    if (event->type() == QEvent::FocusIn || !editor.file())
        return event->type() == QEvent::ContextMenu;

    const auto *request = static_cast<QContextMenuEvent *>(event);
    QPoint where = editor.viewport()->mapToGlobal(editor.cursorRect().bottomLeft());
    if (request->reason() == QContextMenuEvent::Mouse) {
        where = request->globalPos();
        const QTextCursor clicked = editor.cursorForPosition(editor.viewport()->mapFromGlobal(where));
        if (clicked.position() < editor.textCursor().selectionStart() ||
            clicked.position() > editor.textCursor().selectionEnd())
            editor.setTextCursor(clicked);
    }
    editor.setFocus();
    selectAtCursor(m_active);
    m_commands->openContextMenu(where);
    return true;
}

} // namespace migrascope
