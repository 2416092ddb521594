#include "views/dry_run/placard.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QPainter>
#include <QPushButton>

namespace migrascope {

/// Unlike a label's pixmap, it follows the palette and the screen's scale.
class ScaledIcon : public QWidget {
public:
    void setIcon(const QIcon &icon)
    {
        m_icon = icon;
        update();
    }

protected:
    void paintEvent(QPaintEvent *) override
    {
        QPainter painter(this);
        m_icon.paint(&painter, rect());
    }

private:
    QIcon m_icon;
};

namespace {

constexpr int placardWidth = 620;
constexpr int placardIconSide = 40;
constexpr qsizetype mostListedMigrations = 6;

QLabel *placardParagraph(const QString &name)
{
    QLabel *label = plainLabel();
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QPushButton *placardButton(const QString &text)
{
    auto *button = new QPushButton(text);
    button->setAccessibleName(QString(text).remove(u'…'));
    button->setMinimumSize(button->sizeHint() + QSize(16, 6));
    button->setAutoDefault(true);
    return button;
}

} // namespace

Placard::Placard()
    : m_icon(new ScaledIcon),
      m_headline(placardParagraph(QStringLiteral("headline"))),
      m_explanation(placardParagraph(QStringLiteral("explanation"))),
      m_list(placardParagraph(QStringLiteral("pending"))),
      m_start(placardButton(tr("Start the Dry Run"))),
      m_connect(placardButton(tr("Connect a Database…"))),
      m_sample(placardButton(tr("Try the Sample Database"))),
      m_rows(placardButton(tr("Choose a Folder of Rows…")))
{
    m_icon->setFixedSize(placardIconSide, placardIconSide);
    m_headline->setFont(strongFont(font(), 1.25));
    m_list->setFont(codeFont());
    m_list->setIndent(12);

    auto *buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    for (QPushButton *button : {m_start, m_connect, m_sample, m_rows})
        buttons->addWidget(button);
    buttons->addStretch();

    auto *column = new QWidget;
    column->setMaximumWidth(placardWidth);
    auto *grid = new QGridLayout(column);
    grid->setHorizontalSpacing(16);
    grid->setContentsMargins({});
    auto *words = new QVBoxLayout;
    words->setSpacing(8);
    for (QLabel *label : {m_headline, m_explanation, m_list})
        words->addWidget(label);
    words->addSpacing(8);
    words->addLayout(buttons);
    grid->addWidget(m_icon, 0, 0, Qt::AlignTop);
    grid->addLayout(words, 0, 1);

    auto *sheet = new QWidget;
    auto *centre = new QGridLayout(sheet);
    centre->addWidget(column, 1, 1);
    centre->setRowStretch(0, 2);
    centre->setRowStretch(2, 3);
    centre->setColumnStretch(0, 1);
    centre->setColumnStretch(1, 100);
    centre->setColumnStretch(2, 1);
    setWidget(sheet);
    sheet->setBackgroundRole(QPalette::Base);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusProxy(m_start);

    connect(m_start, &QPushButton::clicked, this, &Placard::startRequested);
    connect(m_connect, &QPushButton::clicked, this, &Placard::connectionRequested);
    connect(m_sample, &QPushButton::clicked, this, &Placard::sampleRequested);
    connect(m_rows, &QPushButton::clicked, this, &Placard::rowsFolderRequested);
}

void Placard::showPlan(const DryRunPlan &plan, bool canStart)
{
    const std::optional<ConnectedDatabase> &connection = plan.connection;
    const bool isUnread = connection && connection->failure;
    const bool isRefused = connection && connection->status && !connection->status->refusal.isEmpty();
    QStringList list = connection ? plan.pending().value_or(QStringList()) : QStringList();
    if (list.size() > mostListedMigrations) {
        const int more = static_cast<int>(list.size() - mostListedMigrations + 1);
        list = list.first(mostListedMigrations - 1) << tr("and %n more", nullptr, more);
    }
    QIcon icon = iconNamed(QStringLiteral("dry-run"), Tone::Note);
    if (isUnread || isRefused || plan.rollsBack())
        icon = iconOf(isUnread ? Symbol::Error : Symbol::Warning);
    present(icon, plan.headline(), plan.explanation(), list);
    m_start->setText(tr("Start the Dry Run"));
    m_start->setEnabled(canStart);
    m_connect->setVisible(!connection || isUnread);
    m_sample->setVisible(!connection && !plan.takesRowsFolder());
    m_rows->setVisible(!connection && plan.takesRowsFolder());
}

void Placard::showFailure(const DryRunPlan &plan, const database::Failure &failure, bool canStart)
{
    QStringList paragraphs{failure.cause, failure.remedy};
    paragraphs.removeAll(QString());
    present(iconOf(Symbol::Error), tr("The dry run could not be held"), paragraphs.join(u"\n\n"), {});
    m_start->setText(tr("Try Again"));
    m_start->setEnabled(canStart);
    m_connect->setVisible(plan.connection.has_value());
    m_sample->hide();
    m_rows->hide();
}

void Placard::present(const QIcon &icon, const QString &headline, const QString &explanation, const QStringList &list)
{
    m_icon->setIcon(icon);
    m_headline->setText(headline);
    m_explanation->setText(explanation);
    m_list->setText(list.join(u'\n'));
    m_list->setVisible(!list.isEmpty());
}

} // namespace migrascope
