#include "views/editor/find_bar.h"

#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QGridLayout>
#include <QKeyEvent>

#include <ranges>

namespace migrascope {

namespace {

constexpr qsizetype mostMatchesCounted = 100'000;

QToolButton *findButton(const QString &text, const QString &name, bool isCheckable)
{
    auto *button = new FlatButton({}, name);
    button->setText(text);
    button->setCheckable(isCheckable);
    return button;
}

QWidget *controlsInRow(const QList<QWidget *> &controls)
{
    auto *holder = new QWidget;
    auto *row = new QHBoxLayout(holder);
    row->setContentsMargins({});
    row->setSpacing(2);
    for (QWidget *control : controls)
        row->addWidget(control);
    row->addStretch();
    return holder;
}

} // namespace

FindBar::FindBar()
    : m_text(new FilterEdit(tr("Find in the file"), nullptr)),
      m_replacement(new QLineEdit),
      m_matchCase(findButton(QStringLiteral("Aa"), tr("Match case"), true)),
      m_wholeWords(findButton(tr("Word"), tr("Whole words"), true)),
      m_regularExpression(findButton(QStringLiteral(".*"), tr("Regular expression"), true)),
      m_showsReplace(new FlatButton(iconNamed(QStringLiteral("replace")), tr("Show Replace"))),
      m_count(new ElidedLabel(ElidedLabel::Style::Muted))
{
    auto *closeButton = new FlatButton(iconNamed(QStringLiteral("close")), tr("Close the search"));
    m_count->setObjectName(QStringLiteral("matchCount"));
    m_replacement->setAccessibleName(tr("Replace with"));
    m_replacement->setPlaceholderText(tr("Replace with"));
    m_replacement->setTextMargins(2, 1, 0, 1);
    m_showsReplace->setCheckable(true);
    m_replaceControls = createReplaceControls();

    auto *grid = new QGridLayout;
    grid->setVerticalSpacing(4);
    grid->addWidget(m_text, 0, 0);
    grid->addWidget(m_replacement, 1, 0);
    grid->addWidget(createFindControls(), 0, 1);
    grid->addWidget(m_count, 0, 2);
    grid->addWidget(closeButton, 0, 3);
    grid->addWidget(m_replaceControls, 1, 1);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(2, 1);
    row()->addLayout(grid);
    setTabOrder(m_text, m_replacement);

    for (QWidget *part : {m_replaceControls, static_cast<QWidget *>(m_replacement)}) {
        part->hide();
        connect(m_showsReplace, &QToolButton::toggled, part, &QWidget::setVisible);
    }
    connect(m_text, &QLineEdit::textChanged, this, &FindBar::searchAfresh);
    connect(closeButton, &QToolButton::clicked, this, &FindBar::dismiss);
    hide();
}

QWidget *FindBar::createFindControls()
{
    auto *previous = new FlatButton(iconNamed(QStringLiteral("chevron-up")), tr("Previous match"));
    auto *next = new FlatButton(iconNamed(QStringLiteral("chevron-down")), tr("Next match"));
    connect(previous, &QToolButton::clicked, this, [this] { findNeighbour(-1); });
    connect(next, &QToolButton::clicked, this, [this] { findNeighbour(1); });
    for (const QToolButton *option : {m_matchCase, m_wholeWords, m_regularExpression})
        connect(option, &QToolButton::toggled, this, &FindBar::searchAfresh);
    return controlsInRow({m_matchCase, m_wholeWords, m_regularExpression, previous, next, m_showsReplace});
}

QWidget *FindBar::createReplaceControls()
{
    QToolButton *one = findButton(tr("Replace"), tr("Replace this match"), false);
    QToolButton *all = findButton(tr("Replace All"), tr("Replace all matches"), false);
    connect(one, &QToolButton::clicked, this, &FindBar::replaceOne);
    connect(all, &QToolButton::clicked, this, &FindBar::replaceAll);
    return controlsInRow({one, all});
}

void FindBar::setEditor(CodeEditor *editor)
{
    if (editor == m_editor)
        return;
    if (m_editor) {
        m_editor->disconnect(this);
        m_editor->setMatches({});
    }
    m_editor = editor;
    connect(editor, &CodeView::documentShown, this, &FindBar::markMatches);
    connect(editor, &QPlainTextEdit::textChanged, this, &FindBar::markMatches);
    connect(editor, &QPlainTextEdit::cursorPositionChanged, this, &FindBar::showCount);
    markMatches();
}

void FindBar::open(Mode mode)
{
    const bool isOnMatch = m_matches.contains(selectedRange());
    if (isHidden() || mode == Mode::Replace)
        m_showsReplace->setChecked(mode == Mode::Replace);
    show();
    const QString selected = m_editor->textCursor().selectedText();
    if (!selected.isEmpty() && !isOnMatch && !selected.contains(QChar::ParagraphSeparator))
        m_text->setText(m_regularExpression->isChecked() ? QRegularExpression::escape(selected) : selected);
    m_text->activate();
    markMatches();
}

void FindBar::dismiss()
{
    m_editor->setFocus();
    hide();
    markMatches();
}

Search FindBar::search() const
{
    return {m_editor->toDocumentText(m_text->text()), m_matchCase->isChecked(), m_wholeWords->isChecked(),
            m_regularExpression->isChecked()};
}

QString FindBar::subject() const
{
    return m_editor->document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
}

TextRange FindBar::selectedRange() const
{
    const QTextCursor cursor = m_editor->textCursor();
    return {cursor.selectionStart(), cursor.selectionEnd() - cursor.selectionStart()};
}

void FindBar::markMatches()
{
    if (isHidden() && m_matches.isEmpty())
        return;
    m_matches = isHidden() ? QList<TextRange>() : search().matchesIn(subject(), mostMatchesCounted);
    m_editor->setMatches(m_matches);
    m_replaceControls->setEnabled(!m_editor->isReadOnly());
    showCount();
}

void FindBar::showCount()
{
    if (isHidden())
        return;
    const qsizetype number = m_matches.indexOf(selectedRange()) + 1;
    if (const QString error = search().error(); !error.isEmpty())
        m_count->setText(tr("Not a regular expression: %1").arg(error));
    else if (m_matches.size() >= mostMatchesCounted)
        m_count->setText(tr("%L1 or more matches").arg(mostMatchesCounted));
    else if (m_matches.isEmpty())
        m_count->setText(m_text->text().isEmpty() ? QString() : tr("No matches"));
    else if (number > 0)
        m_count->setText(tr("%1 of %2").arg(QString::number(number), QString::number(m_matches.size())));
    else
        m_count->setText(tr("%n match(es)", nullptr, static_cast<int>(m_matches.size())));
}

qsizetype FindBar::firstMatchFrom(int position) const
{
    return std::ranges::lower_bound(m_matches, position, {}, &TextRange::start) - m_matches.begin();
}

void FindBar::select(qsizetype index)
{
    if (m_matches.isEmpty())
        return;
    const TextRange match = m_matches.at((index + m_matches.size()) % m_matches.size());
    m_editor->setTextCursor(m_editor->cursorOver(match.start, match.start + match.length));
    showCount();
}

void FindBar::searchAfresh()
{
    markMatches();
    select(firstMatchFrom(selectedRange().start));
}

void FindBar::findNeighbour(int offset)
{
    if (m_text->text().isEmpty()) {
        open(Mode::Find);
        return;
    }
    if (isHidden()) {
        show();
        markMatches();
    }
    const qsizetype next = firstMatchFrom(selectedRange().start);
    const bool isOnMatch = next < m_matches.size() && m_matches.at(next) == selectedRange();
    select(offset < 0 ? next - 1 : next + static_cast<int>(isOnMatch));
}

/// The first press only selects a match, so that nothing is replaced unseen.
void FindBar::replaceOne()
{
    const auto changes = search().replacementsIn(subject(), m_editor->toDocumentText(m_replacement->text()));
    const auto selected = std::ranges::find(changes, selectedRange(), &std::pair<TextRange, QString>::first);
    if (selected != changes.end() && !m_editor->isReadOnly()) {
        QTextCursor cursor = m_editor->textCursor();
        cursor.beginEditBlock();
        cursor.insertText(selected->second);
        cursor.endEditBlock();
        m_editor->setTextCursor(cursor);
    }
    findNeighbour(1);
}

void FindBar::replaceAll()
{
    if (m_editor->isReadOnly())
        return;
    const auto changes = search().replacementsIn(subject(), m_editor->toDocumentText(m_replacement->text()));
    QTextCursor cursor = m_editor->textCursor();
    cursor.beginEditBlock();
    for (const auto &[range, text] : std::views::reverse(changes)) {
        cursor.setPosition(range.start);
        cursor.setPosition(range.start + range.length, QTextCursor::KeepAnchor);
        cursor.insertText(text);
    }
    cursor.endEditBlock();
    if (!changes.isEmpty())
        m_count->setText(tr("Replaced %n match(es)", nullptr, static_cast<int>(changes.size())));
}

void FindBar::keyPressEvent(QKeyEvent *event)
{
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        Bar::keyPressEvent(event);
    else if (!m_replacement->hasFocus())
        findNeighbour(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else if (event->modifiers().testFlag(Qt::ControlModifier))
        replaceAll();
    else
        replaceOne();
}

} // namespace migrascope
