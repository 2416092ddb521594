#include "views/authoring/authoring_bar.h"

#include "views/authoring/authoring_commands.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/flat_button.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QPainter>

#include <algorithm>

namespace migrascope {
namespace {

constexpr int authoringBarMargin = 12;

bool hasStaleHash(const Migration &migration)
{
    return migration.hash && (migration.hash->status == HashCheck::Status::Mismatch ||
                              migration.hash->status == HashCheck::Status::Empty);
}

bool isUnparsed(const Outline &outline, const Migration &migration)
{
    return std::ranges::any_of(outline.problemsInFile(migration.span.path()), [](const Problem &problem) {
        return problem.diagnostic->rule == QLatin1String(rule::syntax) &&
               problem.diagnostic->severity == Severity::Error;
    });
}

/// Enough of it to tell it from `other`.
QString shortHash(const QString &hash, const QString &other = {})
{
    constexpr qsizetype usualLength = 12;
    const qsizetype shared = std::ranges::mismatch(hash, other).in1 - hash.begin();
    const qsizetype length = std::max(usualLength, shared + 1);
    return hash.size() <= length + 8 ? hash : hash.left(length) + u'…';
}

} // namespace

AuthoringBar::AuthoringBar(Navigator &navigator, Drafts &drafts)
    : m_navigator(navigator),
      m_commands(new AuthoringCommands(navigator, drafts, this)),
      m_label(new ElidedLabel(ElidedLabel::Style::Muted))
{
    setAccessibleName(tr("Authoring bar"));
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(authoringBarMargin + iconSide + 8, 1, 8, 2);
    row->setSpacing(2);
    row->addWidget(m_label, 1);
    m_rehash = addButton(tr("Recompute"), &AuthoringCommands::rehashSelected);
    m_rehashAll = addButton(tr("Recompute All"), &AuthoringCommands::rehashAll);
    m_generate = addButton(tr("Generate Down"), &AuthoringCommands::generateDown);
    setFixedHeight(m_rehash->sizeHint().height() + 3);
    hide();

    connect(m_commands, &AuthoringCommands::foundNothing, m_label, &QLabel::setText);
    connect(&navigator, &Navigator::selectionChanged, this, &AuthoringBar::refresh);
    // It has no parent yet, and would show as a window.
    QMetaObject::invokeMethod(this, &AuthoringBar::refresh, Qt::QueuedConnection);
}

FlatButton *AuthoringBar::addButton(const QString &name, void (AuthoringCommands::*command)())
{
    auto *button = new FlatButton({}, name);
    button->setText(name);
    button->setToolTip({});
    layout()->addWidget(button);
    connect(button, &FlatButton::clicked, m_commands, command);
    return button;
}

QString AuthoringBar::text() const
{
    return m_label->text();
}

void AuthoringBar::refresh()
{
    const Selection &selection = m_navigator.selection();
    const Author *author = authorOf(selection);
    const QString path = selection.outline ? selection.outline->history().path : QString();
    const QStringList subject{path, selection.migration() ? selection.migration()->id : QString()};
    // Half-typed text can cost a history its author for a while.
    const bool isSame = author ? subject == m_subject : path == m_subject.value(0);
    if (author || !isSame)
        m_subject = subject;

    for (FlatButton *button : {m_rehash, m_rehashAll, m_generate})
        button->hide();
    say(Symbol::None, {});
    bool isWanted = false;
    if (author && author->hasHashes()) {
        showHashes(selection);
        isWanted = true;
    } else if (m_commands->canGenerateDown()) {
        isWanted = showDown(selection);
    }
    if (!isSame)
        setVisible(isWanted);
}

void AuthoringBar::showHashes(const Selection &selection)
{
    const Migration *migration = selection.migration();
    if (migration && isUnparsed(*selection.outline, *migration)) {
        say(Symbol::Note, tr("The hash cannot be checked until the text is mended."));
        return;
    }
    const auto needsRehash = [&](const Migration &each) {
        return hasStaleHash(each) && !isUnparsed(*selection.outline, each);
    };
    const int stale = static_cast<int>(std::ranges::count_if(selection.outline->history().migrations, needsRehash));
    const bool isStale = migration && hasStaleHash(*migration);
    m_rehashAll->setText(stale > 1 ? tr("Recompute All %1 Stale").arg(stale) : tr("Recompute the Stale One"));
    m_rehashAll->setVisible(stale > static_cast<int>(isStale));
    if (!migration || !migration->hash) {
        if (stale > 0)
            say(Symbol::Warning, tr("This history has %n stale hash(es).", nullptr, stale));
        else if (migration)
            say(Symbol::Note, tr("This migration has no hash."));
        else if (selection.outline->counts().errors > 0)
            say(Symbol::Note, tr("Not every hash can be checked until the errors are mended."));
        else
            say(Symbol::Passed, tr("No hash is known to be wrong."));
        return;
    }

    showHash(*migration->hash);
}

void AuthoringBar::showHash(const HashCheck &hash)
{
    const QString stored = shortHash(hash.stored, hash.stored == hash.computed ? QString() : hash.computed);
    const QString computed = shortHash(hash.computed, hash.stored);
    const QString details = hash.computed.isEmpty() ? tr("Stored: %1").arg(hash.stored)
                                                    : tr("Stored: %1\nComputed: %2").arg(hash.stored, hash.computed);
    m_rehash->setVisible(hash.status != HashCheck::Status::Confirmed);
    if (hash.status == HashCheck::Status::Confirmed)
        say(Symbol::Passed, tr("The hash %1 is confirmed.").arg(stored), details);
    else if (hash.status == HashCheck::Status::Mismatch)
        say(Symbol::Warning, tr("The hash is stale: stored %1, computed %2.").arg(stored, computed), details);
    else if (hash.status == HashCheck::Status::Unconfirmed)
        say(Symbol::Note, tr("The hash %1 is unconfirmed, which does not mean that it is wrong.").arg(stored), details);
    else if (hash.computed.isEmpty())
        say(Symbol::Warning, tr("The hash is empty."));
    else
        say(Symbol::Warning, tr("The hash is empty: computed %1.").arg(computed), details);
}

bool AuthoringBar::showDown(const Selection &selection)
{
    m_generate->show();
    if (hasWrittenDown(*selection.outline, selection.first)) {
        say(Symbol::Passed, tr("This migration has a down."));
        return false;
    }
    say(Symbol::Note,
        selection.migration()->down ? tr("The down has no statements.") : tr("This migration has no down."));
    return true;
}

void AuthoringBar::say(Symbol symbol, const QString &text, const QString &details)
{
    m_symbol = symbol;
    m_label->setText(text.simplified());
    m_label->setToolTip(plainToolTip(details));
    setAccessibleDescription(text);
    update();
}

void AuthoringBar::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (m_symbol == Symbol::Warning)
        painter.fillRect(rect(), tintOf(Tone::Warning, palette()));
    painter.fillRect(0, height() - 1, width(), 1, lineColor(palette()));
    paintIcon(painter, {authoringBarMargin, 0, iconSide, height() - 1}, iconOf(m_symbol));
}

} // namespace migrascope
