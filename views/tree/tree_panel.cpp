#include "views/tree/tree_panel.h"

#include "models/items/databases.h"
#include "views/theme/icons.h"
#include "views/tree/history_tree.h"

namespace migrascope {

TreePanel::TreePanel(Navigator &navigator)
    : m_navigator(navigator),
      m_tree(new HistoryTree(navigator)),
      m_text(new FilterEdit(tr("Filter migrations"), m_tree)),
      m_table(new QComboBox),
      m_problemsOnly(new FlatButton(iconOf(Symbol::Warning), tr("Show only migrations with problems"))),
      m_pendingOnly(new FlatButton(iconOf(Symbol::Pending), tr("Show only pending migrations")))
{
    m_tree->setEmptyText(tr("No migration matches.\nLoosen the filters above."));
    m_table->setAccessibleName(tr("Table"));
    m_table->setToolTip(tr("Show only the steps that touch one table, under any of its names"));
    m_table->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_table->setMinimumContentsLength(8);
    m_table->setMaxVisibleItems(20);
    m_problemsOnly->setText(tr("With problems"));
    m_problemsOnly->setCheckable(true);
    m_pendingOnly->setText(tr("Pending"));
    m_pendingOnly->setCheckable(true);
    offerPending();

    auto *filters = new QVBoxLayout;
    filters->setSpacing(6);
    for (const auto &[field, toggle] :
         QList<std::pair<QWidget *, QWidget *>>{{m_text, m_pendingOnly}, {m_table, m_problemsOnly}}) {
        auto *line = new QHBoxLayout;
        line->addWidget(field, 1);
        line->addWidget(toggle);
        filters->addLayout(line);
    }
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
    connect(m_pendingOnly, &QToolButton::toggled, this, &TreePanel::applyFilter);
    connect(&navigator.databases(), &Databases::changed, this, &TreePanel::offerPending);
}

void TreePanel::clearFilter()
{
    m_text->clear();
    m_table->setCurrentIndex(0);
    m_problemsOnly->setChecked(false);
    m_pendingOnly->setChecked(false);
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

void TreePanel::offerPending()
{
    const bool isConnected = m_navigator.databases().hasConnections();
    m_pendingOnly->setChecked(isConnected && m_pendingOnly->isChecked());
    m_pendingOnly->setEnabled(isConnected);
    m_pendingOnly->setToolTip(isConnected ? m_pendingOnly->accessibleName()
                                          : tr("Connect a database to see which migrations are pending"));
}

void TreePanel::applyFilter()
{
    m_tree->fill({m_text->text(), m_table->currentIndex() > 0 ? m_table->currentText() : QString(),
                  m_problemsOnly->isChecked(), m_pendingOnly->isChecked()});
}

} // namespace migrascope
