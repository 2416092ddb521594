#include "views/tree/tree_panel.h"

#include "views/theme/icons.h"
#include "views/tree/history_tree.h"

#include <QGridLayout>

namespace migrascope {

TreePanel::TreePanel(Navigator &navigator)
    : m_navigator(navigator),
      m_tree(new HistoryTree(navigator)),
      m_text(new FilterEdit(tr("Filter migrations"), m_tree)),
      m_table(new QComboBox),
      m_problemsOnly(new FlatButton(iconOf(Symbol::Warning), tr("Show only migrations with problems")))
{
    m_tree->setEmptyText(tr("No migration matches.\nLoosen the filters above."));
    m_table->setAccessibleName(tr("Table"));
    m_table->setToolTip(tr("Show only the steps that touch one table, under any of its names"));
    m_table->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_table->setMinimumContentsLength(8);
    m_table->setMaxVisibleItems(20);
    m_problemsOnly->setText(tr("With problems"));
    m_problemsOnly->setCheckable(true);

    auto *filters = new QGridLayout;
    filters->setSpacing(6);
    filters->addWidget(m_text, 0, 0, 1, 2);
    filters->addWidget(m_table, 1, 0);
    filters->addWidget(m_problemsOnly, 1, 1);
    filters->setColumnStretch(0, 1);
    auto *bar = new Bar;
    bar->row()->setContentsMargins(8, 8, 8, 9);
    bar->row()->addLayout(filters);
    stack(this, {bar, m_tree});
    setFocusProxy(m_tree);

    connect(&navigator, &Navigator::outlinesChanged, this, [this] {
        listTables();
        applyFilter();
    });
    connect(m_text, &QLineEdit::textChanged, this, &TreePanel::applyFilter);
    connect(m_table, &QComboBox::currentIndexChanged, this, &TreePanel::applyFilter);
    connect(m_problemsOnly, &QToolButton::toggled, this, &TreePanel::applyFilter);
}

void TreePanel::clearFilter()
{
    m_text->clear();
    m_table->setCurrentIndex(0);
    m_problemsOnly->setChecked(false);
}

void TreePanel::setUnsaved(const QList<SourceFilePtr> &savedFiles)
{
    m_tree->setUnsaved(savedFiles);
}

void TreePanel::listTables()
{
    const QSignalBlocker blocker(m_table);
    const QString chosen = m_table->currentIndex() > 0 ? m_table->currentText() : QString();
    const QStringList names = tableNamesIn(m_navigator.outlines());
    m_table->clear();
    m_table->addItem(tr("All tables"));
    m_table->addItems(names);
    m_table->setCurrentIndex(static_cast<int>(names.indexOf(chosen)) + 1);
}

void TreePanel::applyFilter()
{
    m_tree->fill({m_text->text(), m_table->currentIndex() > 0 ? m_table->currentText() : QString(),
                  m_problemsOnly->isChecked()});
}

} // namespace migrascope
