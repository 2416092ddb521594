#include "views/authoring/creation_dialog.h"

#include "views/theme/icons.h"
#include "views/widgets/notice_list.h"
#include "views/widgets/plain_text.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QFormLayout>
#include <QListWidget>
#include <QPushButton>

namespace migrascope {

CreationDialog::CreationDialog(const QString &title, QWidget *parent)
    : QDialog(parent), m_fields(new QFormLayout), m_files(new QListWidget), m_problem(new NoticeList)
{
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    m_fields->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    m_files->setAccessibleName(tr("Files"));
    m_files->setSelectionMode(QAbstractItemView::NoSelection);
    m_files->setTextElideMode(Qt::ElideMiddle);
    m_files->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_files->setFocusPolicy(Qt::NoFocus);
    m_files->setSpacing(2);
    m_files->setIconSize({iconSide, iconSide});
    m_files->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    m_files->setMinimumHeight(4 * fontMetrics().height() + 24);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    m_create = buttons->addButton(tr("&Create"), QDialogButtonBox::AcceptRole);
    m_create->setDefault(true);
    buttons->button(QDialogButtonBox::Cancel)->setIcon({});
    connect(buttons, &QDialogButtonBox::accepted, this, &CreationDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &CreationDialog::reject);

    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(16, 16, 16, 12);
    column->addLayout(m_fields);
    column->addSpacing(8);
    column->addWidget(new ElidedLabel(ElidedLabel::Style::Strong, tr("Files")));
    column->addWidget(m_files, 1);
    column->addWidget(m_problem);
    column->addWidget(buttons);
    resize(580, 320);
}

void CreationDialog::showPlan(const EditResult &plan, const QString &folder, bool lacksAnswer)
{
    m_plan = plan;
    m_isPlanned = true;
    m_files->clear();
    const auto list = [&](Symbol symbol, const QString &pattern, const QString &path) {
        const QString text = pattern.arg(QDir::toNativeSeparators(QDir(folder).relativeFilePath(path)));
        if (m_files->findItems(text, Qt::MatchExactly).isEmpty())
            (new QListWidgetItem(iconOf(symbol), text, m_files))->setToolTip(plainToolTip(path));
    };
    const Edit edit = plan.value_or(Edit());
    for (const Edit::NewFile &file : edit.newFiles)
        list(Symbol::Added, QStringLiteral("%1"), file.path);
    for (const TextEdit &text : edit.texts)
        list(Symbol::Altered, tr("%1 (changed)"), text.span.path());
    for (const Edit::Move &move : edit.moves)
        list(Symbol::Renamed, tr("%1 (moved here)"), move.to);

    QList<Notice> notices;
    if (!plan)
        notices << Notice{lacksAnswer ? Symbol::Note : Symbol::Error, plan.error()};
    m_problem->setNotices(notices);
    m_create->setEnabled(plan.has_value());
    if (std::exchange(m_isAccepting, false))
        accept();
}

void CreationDialog::expectPlan()
{
    m_isPlanned = false;
    // Enter may come before the plan does.
    m_create->setEnabled(true);
}

void CreationDialog::accept()
{
    m_isAccepting = !m_isPlanned;
    if (!m_isPlanned || !m_plan || !isVisible())
        return;
    if (const auto made = create(Edit(*m_plan)))
        QDialog::accept();
    else
        m_problem->setNotices({Notice{Symbol::Error, made.error()}});
}

} // namespace migrascope
