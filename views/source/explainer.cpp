#include "views/source/explainer.h"

#include "models/authoring/author.h"
#include "views/theme/colors.h"
#include "views/widgets/plain_text.h"

#include <QToolTip>

namespace migrascope {

namespace {

constexpr int explanationMs = 120'000;

/// Lines that are not wrapped must fit on the screen.
QString withShortLines(const QString &text)
{
    constexpr qsizetype longestLine = 100;
    QStringList lines = text.split(u'\n');
    for (QString &line : lines)
        line = line.size() > longestLine ? line.left(longestLine) + u'…' : line;
    return lines.join(u'\n');
}

/// Only the frame is markup: every text in it is escaped.
QString explanationOf(const QList<Diagnostic> &problems, const std::optional<Mention> &mention)
{
    constexpr qsizetype longestPart = 4000;
    const auto part = [](const QString &text, const QString &style) {
        const QString pattern = QStringLiteral("<p style='margin: 4px 6px; %1'>%2</p>");
        return text.isEmpty() ? QString() : pattern.arg(style, text.left(longestPart).toHtmlEscaped());
    };
    const QString wrapped = QStringLiteral("white-space: pre-wrap");
    QString html = part(describeProblems(problems), wrapped);
    if (!mention)
        return html;
    if (!html.isEmpty())
        html += QStringLiteral("<hr>");
    const QString fixed =
        QStringLiteral("white-space: pre; font-family: \"%1\"").arg(codeFont().family().toHtmlEscaped());
    return html + part(withShortLines(mention->title), QStringLiteral("white-space: pre; font-weight: 600")) +
           part(mention->text, wrapped) + part(withShortLines(mention->code), fixed);
}

std::function<std::optional<Mention>()> mentionLookup(const EditPoint &point)
{
    return [point] { return point.history ? point.history->author->mentionAt(point) : std::nullopt; };
}

} // namespace

Explainer::Explainer(SourceEditor &editor, Navigator &navigator)
    : QObject(&editor), m_editor(editor), m_navigator(navigator)
{
    editor.installEventFilter(this);
    editor.viewport()->installEventFilter(this);
    editor.viewport()->setMouseTracking(true);
    connect(&editor, &QPlainTextEdit::textChanged, this, &Explainer::dismiss);
    connect(&editor, &CodeView::documentShown, this, &Explainer::dismiss);
}

void Explainer::dismiss()
{
    m_job.cancel();
    m_linkJob.cancel();
    m_editor.showLink({});
    if (QToolTip::isVisible())
        QToolTip::hideText();
}

void Explainer::ask(int position, const std::function<void(const Answer &)> &deliver)
{
    m_job.run(mentionLookup(m_editor.pointAt(position)), deliver);
}

void Explainer::showAtCursor(const QString &html)
{
    QToolTip::showText(m_editor.viewport()->mapToGlobal(m_editor.cursorRect().topLeft()), html, &m_editor, {},
                       explanationMs);
}

void Explainer::explainAtCursor()
{
    const QTextCursor cursor = m_editor.textCursor();
    ask(cursor.position(), [this, cursor](const Answer &mention) {
        const QString html = explanationOf(m_editor.marks().nearest(cursor.block(), cursor.position()), mention);
        showAtCursor(html.isEmpty() ? plainToolTip(tr("There is nothing to explain here.")) : html);
    });
}

void Explainer::explainUnderPointer(const QPoint &point)
{
    const int position = m_editor.characterAt(point);
    if (position < 0) {
        QToolTip::hideText();
        return;
    }
    ask(position, [this, point, position](const Answer &mention) {
        const QList<Diagnostic> problems = m_editor.marks().at(m_editor.document()->findBlock(position), position);
        QTextCursor word = m_editor.cursorOver(position, position);
        word.select(QTextCursor::WordUnderCursor);
        // It goes when the pointer leaves the word.
        const QRect area = m_editor.cursorRect(m_editor.cursorOver(word.anchor(), word.anchor())) |
                           m_editor.cursorRect(word) | QRect(point, point);
        QToolTip::showText(m_editor.viewport()->mapToGlobal(point), explanationOf(problems, mention),
                           m_editor.viewport(), area.adjusted(-4, -2, 4, 2), explanationMs);
    });
}

void Explainer::goToDefinition()
{
    followFrom(m_editor.textCursor().position());
}

void Explainer::followFrom(int position)
{
    ask(position, [this](const Answer &mention) {
        if (!mention || !mention->definition.isValid()) {
            showAtCursor(plainToolTip(tr("No migration of this history is known to have made this.")));
            return;
        }
        m_editor.rememberDeparture();
        m_navigator.follow({Selection::of(m_editor.context().outline), mention->definition}, page::source);
    });
}

void Explainer::offerLink(const QMouseEvent &event)
{
    const bool isWanted = event.modifiers() == Qt::ControlModifier && event.buttons() == Qt::NoButton;
    if (const int position = isWanted ? m_editor.characterAt(event.pos()) : -1; position >= 0) {
        m_linkJob.run(mentionLookup(m_editor.pointAt(position)), [this](const Answer &mention) {
            m_editor.showLink(mention && mention->definition.isValid() ? m_editor.rangeOf(mention->span)
                                                                       : QTextCursor());
        });
    } else {
        m_linkJob.cancel();
        m_editor.showLink({});
    }
}

bool Explainer::handleMouse(QEvent *event)
{
    if (event->type() == QEvent::ToolTip) {
        explainUnderPointer(static_cast<QHelpEvent *>(event)->pos());
        return true;
    }
    if (event->type() == QEvent::MouseMove) {
        offerLink(*static_cast<QMouseEvent *>(event));
    } else if (event->type() == QEvent::MouseButtonRelease) {
        const auto *click = static_cast<QMouseEvent *>(event);
        const int position = m_editor.characterAt(click->pos());
        if (click->button() == Qt::LeftButton && click->modifiers() == Qt::ControlModifier && position >= 0 &&
            !m_editor.textCursor().hasSelection())
            followFrom(position);
    }
    return false;
}

bool Explainer::eventFilter(QObject *watched, QEvent *event)
{
    if (watched != &m_editor)
        return handleMouse(event);
    if (event->type() == QEvent::KeyPress || event->type() == QEvent::Hide) {
        dismiss();
    } else if (event->type() == QEvent::KeyRelease || event->type() == QEvent::FocusOut) {
        m_linkJob.cancel();
        m_editor.showLink({});
    }
    return false;
}

} // namespace migrascope
