#include "views/source/completer.h"

#include "models/authoring/author.h"
#include "views/editor/fuzzy_match.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QScopedValueRollback>
#include <QScrollBar>
#include <QToolTip>

#include <map>

namespace migrascope {

namespace {

constexpr qsizetype mostCompletionsListed = 300;

QIcon iconOfKind(Completion::Kind kind)
{
    switch (kind) {
    case Completion::Kind::Key:
        return iconNamed(QStringLiteral("key-name"), Tone::Altered);
    case Completion::Kind::Table:
        return iconOf(Symbol::Table);
    case Completion::Kind::Column:
        return iconOf(Symbol::Column);
    case Completion::Kind::Object:
        return iconOf(Symbol::Object);
    case Completion::Kind::Template:
        return iconNamed(QStringLiteral("snippet"), Tone::Good);
    case Completion::Kind::Word:
        break;
    }
    return iconNamed(QStringLiteral("word"), Tone::Renamed);
}

/// Among equals, the author's order stays.
QList<Completion> bestFitting(const QList<Completion> &items, const QString &typed)
{
    std::map<Likeness, QList<Completion>> byLikeness;
    for (const Completion &item : items) {
        if (const std::optional<Likeness> likeness = likenessOf(typed, item.label))
            byLikeness[*likeness] << item;
    }
    QList<Completion> fitting;
    for (const auto &[likeness, group] : byLikeness)
        fitting << group.mid(0, mostCompletionsListed - fitting.size());
    return fitting;
}

} // namespace

Completer::Completer(SourceEditor &editor) : QObject(&editor), m_editor(editor)
{
    editor.installEventFilter(this);
    editor.viewport()->installEventFilter(this);
    connect(&editor, &CodeEditor::typed, this, &Completer::noteTyped);
    connect(&editor, &CodeView::documentShown, this, &Completer::close);
    connect(editor.verticalScrollBar(), &QScrollBar::valueChanged, this, [this] {
        if (isOpen())
            place();
    });
    // Anything but typing leaves the offer without its place.
    for (const auto signal : {&QPlainTextEdit::textChanged, &QPlainTextEdit::cursorPositionChanged}) {
        connect(&editor, signal, this, [this] {
            if (!m_isTyping)
                close();
        });
    }
}

void Completer::ask()
{
    close();
    request(Cause::Request);
}

void Completer::noteTyped(const QString &text)
{
    m_isTyping = false;
    if (isWordCharacter(text.back())) {
        const Cause cause = isOpen() || isBusy() ? m_cause : Cause::Typing;
        if (isOpen())
            narrow();
        request(isOpen() || cause != Cause::Request ? cause : Cause::Typing);
        return;
    }
    close();
    if (invitesChoice(text.back()))
        request(Cause::Punctuation);
    else if (text.back() == u'-' || text.back() == u'$')
        request(Cause::Typing);
}

bool Completer::invitesChoice(QChar typed) const
{
    const QTextCursor cursor = m_editor.textCursor();
    const QString before = cursor.block().text().left(cursor.positionInBlock());
    const Language language = m_editor.syntax().language;
    if (typed == u'"' || typed == u'\'' || typed == u'`')
        return before.count(typed) % 2 == 1;
    if (typed == u' ')
        return language != Language::Sql && before.endsWith(language == Language::Toml ? u"= " : u": ");
    return typed == u'.' || (typed == u'/' && language != Language::Sql) ||
           (typed == u'[' && before.trimmed() == u"[[");
}

void Completer::request(Cause cause)
{
    m_cause = cause;
    const EditPoint point = m_editor.pointAt(m_editor.textCursor().position());
    if (m_editor.isReadOnly())
        return;
    if (!point.history)
        take(point, {});
    else
        m_job.run([point] { return point.history->author->complete(point); },
                  [this, point](const Completions &completions) { take(point, completions); });
}

/// The text and the cursor are still as they were: every change starts another job or cancels this one.
void Completer::take(const EditPoint &point, const Completions &completions)
{
    const int position = m_editor.textCursor().position();
    const QTextCursor replaced =
        completions.replaced.isValid()
            ? m_editor.rangeOf({point.file, completions.replaced.begin, completions.replaced.end})
            : m_editor.cursorOver(position, position);
    const QString typed = m_editor.toDocumentText(completions.typed);
    const int start = position - static_cast<int>(typed.size());
    const bool isVerbatim = m_editor.cursorOver(start, position).selectedText() == typed;
    m_offer = {completions.items, replaced.selectionStart(),
               m_editor.document()->characterCount() - replaced.selectionEnd(), isVerbatim ? start : position,
               isVerbatim ? QString() : typed};
    const bool wasOpen = isOpen();
    // Whoever asks over a word that fits nothing wants to see what would.
    if (m_cause == Cause::Request && !wasOpen && bestFitting(m_offer.items, typed).isEmpty()) {
        m_offer.typedFrom = position;
        m_offer.typedBefore.clear();
    }
    narrow();
    if (m_cause == Cause::Request && !wasOpen && !isOpen()) {
        QToolTip::showText(m_editor.viewport()->mapToGlobal(m_editor.cursorRect().bottomLeft()),
                           plainToolTip(tr("There is nothing to suggest here.")), &m_editor);
    }
}

QString Completer::typedText() const
{
    return m_offer.typedBefore +
           m_editor.cursorOver(m_offer.typedFrom, m_editor.textCursor().position()).selectedText();
}

void Completer::narrow()
{
    const QString typed = typedText();
    const QString chosen = m_hasMoved && isOpen() ? m_shown.at(m_popup->current()).label : QString();
    m_shown = bestFitting(m_offer.items, typed);
    const bool addsNothing = m_shown.size() == 1 && m_shown.first().label.compare(typed, Qt::CaseInsensitive) == 0 &&
                             m_shown.first().cursor < 0 && m_shown.first().text.size() <= typed.size();
    const bool isUnwanted =
        m_cause == Cause::Typing ? typed.isEmpty() || addsNothing : m_cause != Cause::Request && addsNothing;
    if (m_shown.isEmpty() || isUnwanted) {
        close();
        return;
    }
    if (!m_popup) {
        m_popup = new ChoicePopup(tr("Completions for %1").arg(m_editor.accessibleName()), m_editor.window());
        connect(m_popup, &ChoicePopup::clicked, this, &Completer::accept);
        connect(this, &QObject::destroyed, m_popup, &QObject::deleteLater);
    }
    QList<ChoicePopup::Choice> choices;
    for (const Completion &item : std::as_const(m_shown))
        choices.append({iconOfKind(item.kind), item.label, item.detail});
    m_popup->setChoices(choices, m_editor.font());
    const auto kept = std::ranges::find(m_shown, chosen, &Completion::label);
    m_hasMoved = kept != m_shown.end();
    m_popup->setCurrent(m_hasMoved ? static_cast<int>(kept - m_shown.begin()) : 0);
    place();
}

void Completer::place()
{
    const QRect caret = m_editor.cursorRect();
    if (!m_editor.viewport()->rect().intersects(caret)) {
        close();
        return;
    }
    const int left = m_editor.cursorRect(m_editor.cursorOver(m_offer.typedFrom, m_offer.typedFrom)).left();
    m_popup->setHint(takesEnter() ? tr("Enter or Tab to insert") : tr("Tab to insert"));
    m_popup->showAt({m_editor.viewport()->mapTo(m_editor.window(), QPoint(left, caret.top())), caret.size()});
}

void Completer::close()
{
    m_job.cancel();
    m_hasMoved = false;
    if (m_popup)
        m_popup->hide();
}

bool Completer::takesEnter() const
{
    const bool isWhole = m_shown.first().label.compare(typedText(), Qt::CaseInsensitive) == 0;
    return m_hasMoved || (!isWhole && (m_cause == Cause::Request || m_cause == Cause::LastChoice));
}

void Completer::accept(int row)
{
    const Completion item = m_shown.at(row);
    const QString text = item.text.isEmpty() ? item.label : item.text;
    close();
    QTextCursor cursor = m_editor.cursorOver(m_offer.begin, m_editor.document()->characterCount() - m_offer.fromEnd);
    cursor.beginEditBlock();
    cursor.insertText(m_editor.toDocumentText(text));
    cursor.endEditBlock();
    if (item.cursor >= 0)
        cursor.setPosition(m_offer.begin + static_cast<int>(m_editor.toDocumentText(text.left(item.cursor)).size()));
    m_editor.setFocus();
    m_editor.setTextCursor(cursor);
    if (item.cursor >= 0)
        request(Cause::LastChoice);
}

/// Gives true if the key is used up.
bool Completer::handleKey(const QKeyEvent &event)
{
    const int key = event.key();
    if ((key >= Qt::Key_Shift && key <= Qt::Key_CapsLock) || key == Qt::Key_AltGr)
        return false;
    const bool isPlain = (event.modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier;
    if (isOpen() && isPlain) {
        if (m_popup->moveByKey(key)) {
            m_hasMoved = true;
            place();
            return true;
        }
        if (key == Qt::Key_Tab || ((key == Qt::Key_Return || key == Qt::Key_Enter) && takesEnter())) {
            accept(m_popup->current());
            return true;
        }
        if (key == Qt::Key_Escape) {
            close();
            return true;
        }
        if (key == Qt::Key_Backspace && m_editor.textCursor().position() > m_offer.typedFrom) {
            const QScopedValueRollback typing(m_isTyping, true);
            m_editor.textCursor().deletePreviousChar();
            narrow();
            if (isOpen())
                request(m_cause);
            return true;
        }
    }
    if (event.text().isEmpty() || !isWordCharacter(event.text().back()) || event.modifiers() == Qt::ControlModifier)
        close();
    else
        m_isTyping = true;
    return false;
}

bool Completer::eventFilter(QObject *watched, QEvent *event)
{
    switch (event->type()) {
    case QEvent::ShortcutOverride:
        if (isOpen() && static_cast<QKeyEvent *>(event)->key() == Qt::Key_Escape)
            event->accept();
        break;
    case QEvent::KeyPress:
        m_isTyping = false;
        return watched == &m_editor && handleKey(*static_cast<QKeyEvent *>(event));
    case QEvent::FocusOut:
    case QEvent::Hide:
    case QEvent::MouseButtonPress:
        close();
        break;
    case QEvent::Move:
    case QEvent::Resize:
        if (isOpen())
            place();
        break;
    default:
        break;
    }
    return false;
}

} // namespace migrascope
