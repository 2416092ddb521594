#include "views/dry_run/verdict_strip.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>

namespace migrascope {

namespace {

constexpr int verdictMargin = 12;

} // namespace

VerdictStrip::VerdictStrip()
    : m_text(new ElidedLabel(ElidedLabel::Style::Strong)),
      m_facts(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_narrow(new FlatButton(iconOf(Symbol::Warning), tr("Show only what went wrong"))),
      m_bar(new QProgressBar),
      m_cancel(new QPushButton(tr("Cancel")))
{
    m_text->setObjectName(QStringLiteral("verdict"));
    m_facts->setObjectName(QStringLiteral("circumstances"));
    m_facts->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_narrow->setText(tr("Problems only"));
    m_narrow->setCheckable(true);
    m_bar->setAccessibleName(tr("Dry run progress"));
    m_bar->setTextVisible(false);
    m_bar->setFixedSize(200, 8);
    m_cancel->setAccessibleName(tr("Cancel the dry run"));
    m_cancel->setAutoDefault(true);
    setFixedHeight(m_cancel->sizeHint().height() + 9);

    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(verdictMargin + iconSide + 8, 0, 8, 1);
    row->setSpacing(12);
    row->addWidget(m_text);
    row->addWidget(m_facts, 1);
    row->addWidget(m_narrow);
    row->addWidget(m_bar);
    row->addWidget(m_cancel);
    connect(m_cancel, &QPushButton::clicked, this, &VerdictStrip::cancelRequested);
    connect(m_narrow, &QToolButton::toggled, this, &VerdictStrip::narrowingChanged);
    hide();
}

void VerdictStrip::showProgress(const DryRunJob::Progress &progress, bool canCancel)
{
    m_bar->setRange(0, progress.total);
    m_bar->setValue(progress.done);
    m_cancel->setEnabled(canCancel);
    const QString clock =
        QStringLiteral("%1:%2").arg(progress.seconds / 60).arg(progress.seconds % 60, 2, 10, QChar(u'0'));
    present(Symbol::None, progress.activity,
            joinFacts({progress.total > 0 ? tr("%L1 of %L2").arg(progress.done).arg(progress.total) : QString(),
                       progress.seconds > 0 ? clock : QString()}));
}

void VerdictStrip::showVerdict(const Notice &verdict, const QString &circumstances)
{
    present(verdict.symbol, verdict.text, circumstances);
}

void VerdictStrip::offerNarrowing(bool isOffered)
{
    m_narrow->setVisible(isOffered);
}

bool VerdictStrip::isNarrowed() const
{
    return !m_narrow->isHidden() && m_narrow->isChecked();
}

void VerdictStrip::present(Symbol symbol, const QString &text, const QString &facts)
{
    m_symbol = symbol;
    m_text->setText(text);
    m_facts->setText(facts);
    m_bar->setVisible(symbol == Symbol::None);
    m_cancel->setVisible(symbol == Symbol::None);
    setAccessibleName(joinFacts({text, facts}));
    show();
    update();
}

void VerdictStrip::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.fillRect(rect(), tintOf(toneOf(m_symbol), palette()));
    painter.fillRect(0, height() - 1, width(), 1, lineColor(palette()));
    paintIcon(painter, {verdictMargin, 0, iconSide, height() - 1},
              m_symbol == Symbol::None ? iconNamed(QStringLiteral("dry-run"), Tone::Note) : iconOf(m_symbol));
}

} // namespace migrascope
