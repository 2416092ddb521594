#include "views/connections/connection_list.h"

#include "views/theme/icons.h"
#include "views/widgets/flat_button.h"
#include "views/widgets/row_view.h"

#include <QBoxLayout>

namespace migrascope {

ConnectionList::ConnectionList()
    : m_view(new RowView(tr("Saved connections"), {tr("Connection")}, {RowView::Column{}})),
      m_remove(new FlatButton(iconNamed(QStringLiteral("remove")), tr("Remove the connection")))
{
    m_view->setHeaderHidden(true);
    m_view->setRootIsDecorated(false);
    m_view->setFrameShape(QFrame::StyledPanel);
    auto *add = new FlatButton(iconNamed(QStringLiteral("plus")), tr("Add a connection"));
    add->setText(tr("New"));
    m_remove->setText(tr("Remove"));

    auto *buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    buttons->addWidget(add);
    buttons->addWidget(m_remove);
    buttons->addStretch();
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(m_view, 1);
    column->addLayout(buttons);
    setFocusProxy(m_view);
    setFixedWidth(fontMetrics().averageCharWidth() * 34);

    connect(m_view, &RowView::currentRowChanged, this, [this] {
        if (m_view->currentIndex().isValid())
            emit picked(m_ids.value(m_view->currentIndex().row()));
    });
    connect(m_view, &ItemTree::opened, this, &ConnectionList::opened, Qt::QueuedConnection);
    connect(add, &QToolButton::clicked, this, &ConnectionList::addRequested);
    connect(m_remove, &QToolButton::clicked, this, &ConnectionList::removeRequested);
}

void ConnectionList::setConnections(const QList<database::SavedConnection> &connections, const QStringList &editedIds,
                                    const QString &currentId)
{
    const QSignalBlocker quiet(this);
    Rows rows;
    m_ids.clear();
    for (const database::SavedConnection &connection : connections) {
        const bool isNew = connection.id.isEmpty();
        const Cell cell{
            .text = isNew && connection.name.isEmpty() ? tr("New connection") : connection.title(),
            .style = Cell::Style::Strong,
            .note = isNew                               ? tr("not saved")
                    : editedIds.contains(connection.id) ? tr("edited")
                                                        : QString(),
            .advice = connection.address.database.isEmpty()
                          ? dialectName(connection.address.dialect)
                          : tr("%1, %2").arg(dialectName(connection.address.dialect), connection.address.label())};
        rows.push_back({.cells = {cell}});
        m_ids.append(connection.id);
    }
    m_view->setRows(rows);
    m_view->setCurrentIndex(m_view->model()->index(static_cast<int>(m_ids.indexOf(currentId)), 0));
    m_remove->setEnabled(m_ids != QStringList{QString()});
}

} // namespace migrascope
