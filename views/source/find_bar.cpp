#include "views/source/find_bar.h"

#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QKeyEvent>

namespace migrascope {

namespace {

constexpr qsizetype mostMatchesMarked = 1000;

} // namespace

FindBar::FindBar()
    : m_text(new FilterEdit(tr("Find in the file"), nullptr)),
      m_matchCase(new FlatButton({}, tr("Match case"))),
      m_count(plainLabel())
{
    auto *previous = new FlatButton(iconNamed(QStringLiteral("chevron-up")), tr("Previous match"));
    auto *next = new FlatButton(iconNamed(QStringLiteral("chevron-down")), tr("Next match"));
    auto *closeButton = new FlatButton(iconNamed(QStringLiteral("close")), tr("Close the search"));
    m_text->setMaximumWidth(360);
    m_matchCase->setText(tr("Match case"));
    m_matchCase->setCheckable(true);
    m_count->setObjectName(QStringLiteral("matchCount"));
    row()->addWidget(m_text, 2);
    for (QWidget *control : std::initializer_list<QWidget *>{previous, next, m_matchCase, m_count})
        row()->addWidget(control);
    row()->addStretch(1);
    row()->addWidget(closeButton);

    connect(m_text, &QLineEdit::textChanged, this, &FindBar::searchAfresh);
    connect(m_matchCase, &QToolButton::toggled, this, &FindBar::searchAfresh);
    connect(previous, &QToolButton::clicked, this, [this] { findNeighbour(-1); });
    connect(next, &QToolButton::clicked, this, [this] { findNeighbour(1); });
    connect(closeButton, &QToolButton::clicked, this, &FindBar::dismiss);
    hide();
}

void FindBar::setEditor(SourceEditor *editor)
{
    if (editor == m_editor)
        return;
    if (m_editor) {
        m_editor->disconnect(this);
        m_editor->setMatches({});
    }
    m_editor = editor;
    connect(editor, &SourceEditor::fileChanged, this, &FindBar::markMatches);
    markMatches();
}

void FindBar::open()
{
    show();
    const QString selected = m_editor->textCursor().selectedText();
    if (!selected.isEmpty() && !selected.contains(QChar::ParagraphSeparator))
        m_text->setText(selected);
    m_text->activate();
    markMatches();
}

void FindBar::dismiss()
{
    m_editor->setFocus();
    hide();
    markMatches();
}

QTextDocument::FindFlags FindBar::flags() const
{
    return m_matchCase->isChecked() ? QTextDocument::FindCaseSensitively : QTextDocument::FindFlags();
}

void FindBar::markMatches()
{
    m_matches.clear();
    for (int position = 0; !isHidden() && m_matches.size() < mostMatchesMarked;) {
        const QTextCursor match = m_editor->document()->find(m_text->text(), position, flags());
        if (match.isNull())
            break;
        m_matches << match;
        position = match.selectionEnd();
    }
    m_editor->setMatches(m_matches);
    if (m_matches.size() >= mostMatchesMarked)
        m_count->setText(tr("%1 or more matches").arg(mostMatchesMarked));
    else if (m_matches.isEmpty())
        m_count->setText(m_text->text().isEmpty() ? QString() : tr("No matches"));
    else
        m_count->setText(tr("%n match(es)", nullptr, static_cast<int>(m_matches.size())));
}

void FindBar::searchAfresh()
{
    markMatches();
    findFrom(m_editor->textCursor().selectionStart(), {});
}

void FindBar::findNeighbour(int offset)
{
    if (m_text->text().isEmpty())
        open();
    else if (offset > 0)
        findFrom(m_editor->textCursor().selectionEnd(), {});
    else
        findFrom(m_editor->textCursor().selectionStart(), QTextDocument::FindBackward);
}

void FindBar::findFrom(int position, QTextDocument::FindFlags direction)
{
    const QTextDocument &document = *m_editor->document();
    QTextCursor match = document.find(m_text->text(), position, flags() | direction);
    if (match.isNull())
        match = document.find(m_text->text(), direction ? document.characterCount() - 1 : 0, flags() | direction);
    if (match.isNull())
        return;
    m_editor->setTextCursor(match);
    if (const qsizetype number = m_matches.indexOf(match) + 1; number > 0 && m_matches.size() < mostMatchesMarked)
        m_count->setText(tr("%1 of %2").arg(QString::number(number), QString::number(m_matches.size())));
}

void FindBar::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        findNeighbour(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else
        Bar::keyPressEvent(event);
}

} // namespace migrascope
