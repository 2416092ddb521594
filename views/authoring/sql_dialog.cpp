#include "views/authoring/sql_dialog.h"

#include "models/items/captions.h"
#include "views/authoring/authoring_commands.h"
#include "views/authoring/snippet_view.h"
#include "views/widgets/flat_tab_bar.h"
#include "views/widgets/notice_list.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QPushButton>

#include <algorithm>

namespace migrascope {
namespace {

struct SqlListing {
    QString text{};
    QList<Notice> notices{};
};

/// All or nothing, since a script with a gap in it must not be copied.
SqlListing listSql(const Selection &selection, Direction direction)
{
    const Author *author = authorOf(selection);
    if (!author)
        return {};
    SqlListing listing;
    QStringList parts;
    for (int index = selection.from(); index <= selection.to(); ++index) {
        const Migration &migration = selection.outline->migration(index);
        if (!migration.skipReason.isEmpty()) {
            listing.notices << Notice{
                Symbol::Skipped, SqlDialog::tr("\"%1\" is left out. %2").arg(labelOf(migration), migration.skipReason)};
            continue;
        }
        const auto texts = author->sql(selection.outline->history(), index, direction);
        if (!texts)
            return {{}, {Notice{Symbol::Error, SqlDialog::tr("\"%1\": %2").arg(labelOf(migration), texts.error())}}};
        // On one line, a name cannot end its comment.
        QStringList lines{QLatin1String("-- ") + labelOf(migration).simplified()};
        for (const SqlText &text : *texts)
            lines << text.text.trimmed();
        parts << lines.join(u'\n') + u'\n';
    }
    if (direction == Direction::Down)
        std::ranges::reverse(parts);
    listing.text = parts.join(u'\n');
    const auto errors = std::ranges::count(selection.problems(), Severity::Error,
                                           [](const Problem &problem) { return problem.diagnostic->severity; });
    if (errors > 0) {
        const QString text =
            SqlDialog::tr("With %n error(s), not all of this may run.", nullptr, static_cast<int>(errors));
        listing.notices.prepend(Notice{Symbol::Warning, text});
    }
    return listing;
}

} // namespace

SqlDialog::SqlDialog(Navigator &navigator, Drafts &drafts, QWidget *parent)
    : QDialog(parent),
      m_navigator(navigator),
      m_drafts(drafts),
      m_title(new ElidedLabel(ElidedLabel::Style::Strong)),
      m_direction(new FlatTabBar(FlatTabBar::Look::Switch, tr("Direction of the SQL"), {tr("Up"), tr("Down")})),
      m_notices(new NoticeList),
      m_text(new SnippetView(tr("SQL")))
{
    setWindowTitle(tr("SQL"));
    setAttribute(Qt::WA_DeleteOnClose);
    m_text->setFrameShape(QFrame::StyledPanel);
    m_direction->setCurrentIndex(static_cast<int>(navigator.selection().direction == Direction::Down));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_copy = buttons->addButton(tr("Copy &All"), QDialogButtonBox::ActionRole);

    buttons->button(QDialogButtonBox::Close)->setIcon({});

    auto *heading = new QHBoxLayout;
    heading->addWidget(m_title, 1);
    heading->addWidget(m_direction);
    auto *column = new QVBoxLayout(this);
    column->addLayout(heading);
    column->addWidget(m_notices);
    column->addWidget(m_text, 1);
    column->addWidget(buttons);
    m_text->setFocus();
    resize(820, 560);

    connect(buttons, &QDialogButtonBox::rejected, this, &SqlDialog::reject);
    connect(m_copy, &QPushButton::clicked, this, [this] { QGuiApplication::clipboard()->setText(m_sql); });
    connect(m_direction, &QTabBar::currentChanged, this, &SqlDialog::load);
    connect(&navigator, &Navigator::selectionChanged, this, &SqlDialog::load);
    connect(&drafts, &Drafts::caughtUp, this, &SqlDialog::load);
    load();
}

void SqlDialog::load()
{
    const Selection selection = m_navigator.selection();
    if (!selection.outline) {
        close();
        return;
    }
    m_copy->setEnabled(false);
    if (!m_drafts.isCaughtUp())
        return;
    const bool hasDowns = authorOf(selection) && authorOf(selection)->hasDowns();
    const Direction direction = hasDowns && m_direction->currentIndex() == 1 ? Direction::Down : Direction::Up;
    m_direction->setVisible(hasDowns);
    const auto deliver = [this, selection](const SqlListing &listing) {
        const std::optional<DialectChoice> &choice = selection.outline->history().dialect;
        const Selection whole{selection.outline, selection.first, selection.last};
        m_title->setText(joinFacts({titleOf(whole), choice ? dialectName(choice->dialect) : QString()}).simplified());
        m_notices->setNotices(listing.notices);
        m_sql = listing.text;
        m_text->setSyntax({Language::Sql, choice ? std::optional(choice->dialect) : std::nullopt});
        m_text->setCode(m_sql);
        m_copy->setEnabled(!m_sql.isEmpty());
    };
    m_job.run([selection, direction] { return listSql(selection, direction); }, deliver);
}

} // namespace migrascope
