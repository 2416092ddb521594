#include "views/source/source_page.h"

#include "views/source/find_bar.h"
#include "views/source/source_pane.h"

#include <QAction>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace migrascope {

SourcePage::SourcePage(Navigator &navigator, Drafts &drafts)
    : Page(navigator),
      m_up(new SourcePane(tr("Up"), drafts)),
      m_down(new SourcePane(tr("Down"), drafts)),
      m_find(new FindBar),
      m_skipped(new Banner)
{
    auto *panes = new Splitter(Qt::Horizontal, {m_up, m_down});
    panes->setObjectName(QStringLiteral("sourceSplitter"));
    panes->setSizes({550, 450});
    auto *body = new QWidget;
    stack(body, {m_find, panes});
    arrange({}, {m_skipped}, body);
    setUp(m_up);
    setUp(m_down);
    activate(m_up);

    connect(&navigator, &Navigator::spanRequested, this, [this](const Span &span) {
        catchUp();
        reveal(span, true);
    });
}

void SourcePage::setUp(SourcePane *pane)
{
    SourceEditor &editor = pane->editor();
    editor.installEventFilter(this);
    connect(&editor, &SourceEditor::pointed, this, [this, pane] { selectAtCursor(pane); });

    QAction *first = editor.actions().value(0);
    for (const auto &[title, id] :
         {std::pair{tr("Show in C&hanges"), page::changes}, std::pair{tr("Show in &Schema"), page::schema}}) {
        auto *action = new QAction(title, this);
        connect(action, &QAction::triggered, this,
                [this, id = id] { navigator().follow({navigator().selection()}, id); });
        editor.insertAction(first, action);
    }
}

void SourcePage::takeFocus()
{
    m_active->setFocus();
}

void SourcePage::startFind()
{
    m_find->open();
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

void SourcePage::display(const Selection &selection)
{
    const Selection kept = m_shown.foundIn({selection.outline});
    const bool isReload = m_shown.outline != selection.outline && kept.outline && kept.to() == selection.to();
    m_shown = selection;
    const OutlinePtr &outline = selection.outline;
    const Migration *migration = selection.to() >= 0 ? &outline->migration(selection.to()) : nullptr;
    const bool hasDown = migration && migration->down;
    m_up->setFiles(outline, migration ? migration->up.files : QList<SourceFilePtr>(),
                   migration ? tr("This migration has no up file.") : tr("This history has no migrations yet."));
    m_down->setFiles(outline, hasDown ? migration->down->files : QList<SourceFilePtr>(),
                     tr("This migration has no down."));
    m_up->setTitleVisible(outline->hasDowns());
    m_down->setVisible(hasDown);
    if (!hasDown)
        activate(m_up);
    m_skipped->setNotice(migration ? skipNotice(*migration) : std::nullopt);
    if (!migration) {
        setHeading(titleOf(selection), {});
        return;
    }

    setHeading(labelOf(*migration),
               joinFacts({selection.migration() ? positionOf(selection) : tr("The last of the selected migrations"),
                          !hasDown && outline->hasDowns() ? tr("No down") : QString()}));
    const Step *step = selection.selectedStep();
    // An entry is worth marking only in a file that holds others too.
    const bool isEntry = migration->span.begin > 0;
    const Span span = step ? step->span : (isEntry ? migration->span : Span());
    for (const SourcePane *pane : {m_up, m_down})
        pane->editor().markLines(span, step != nullptr);
    if (span.isValid() && !m_isPointing && !isReload)
        reveal(span, step != nullptr);
}

SourcePane *SourcePage::paneFor(const Span &span) const
{
    const bool prefersDown = m_shown.direction == Direction::Down || !m_up->hasFile(span.path());
    return prefersDown && m_down->hasFile(span.path()) ? m_down : m_up;
}

void SourcePage::activate(SourcePane *pane)
{
    m_find->setEditor(&pane->editor());
    m_active = pane;
}

void SourcePage::reveal(const Span &span, bool isTinted)
{
    SourcePane *pane = paneFor(span);
    const bool hadFocus = m_up->editor().hasFocus() || m_down->editor().hasFocus();
    pane->showFile(span.file);
    for (const SourcePane *each : {m_up, m_down})
        each->editor().markLines(span, isTinted);
    pane->editor().reveal(span);
    activate(pane);
    if (hadFocus)
        pane->setFocus();
}

void SourcePage::selectAtCursor(SourcePane *pane)
{
    const OutlinePtr outline = m_shown.outline;
    const Span here = pane->editor().cursorSpan();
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

void SourcePage::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Escape && m_find->isVisible())
        m_find->dismiss();
    else
        Page::keyPressEvent(event);
}

bool SourcePage::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::FocusIn)
        activate(watched == &m_up->editor() ? m_up : m_down);
    return Page::eventFilter(watched, event);
}

} // namespace migrascope
