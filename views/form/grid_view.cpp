#include "views/form/grid_view.h"

#include "views/form/grid_delegate.h"
#include "views/widgets/controls.h"
#include "views/widgets/flat_header.h"

#include <QKeyEvent>
#include <QScopedValueRollback>

#include <algorithm>

namespace migrascope {
namespace {

constexpr int fewestRowsInSight = 5;
constexpr int rowsMeasured = 50;

} // namespace

GridView::GridView(FormSession &session) : m_session(session)
{
    // Around the model's own connection, so that rows which move do not pass for the user's doing.
    connect(&session, &FormSession::rowsMoved, this, [this] { m_isFollowing = true; });
    m_model = new GridModel(session, this);
    connect(&session, &FormSession::rowsMoved, this, [this] { m_isFollowing = false; });

    setAccessibleName(tr("Form grid"));
    setHorizontalHeader(new FlatHeader);
    setModel(m_model);
    setItemDelegate(new GridDelegate(session, *m_model));
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 9);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setSelectionMode(NoSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void GridView::refresh()
{
    const QScopedValueRollback following(m_isFollowing, true);
    m_model->refresh();
    fitHeight();
    if (currentIndex().row() != m_session.current().row)
        setCurrentIndex(m_model->index(m_session.current().row, std::min(m_column, m_model->columnCount() - 1)));
    if (state() != EditingState)
        shareWidth();
    viewport()->update();
}

void GridView::setRoom(int height)
{
    m_room = height;
    fitHeight();
}

/// It leaves more than half of the room to the fields above it and the details below.
void GridView::fitHeight()
{
    const int rowHeight = verticalHeader()->defaultSectionSize();
    const int rows = std::clamp(m_model->rowCount(), 1, std::max(fewestRowsInSight, m_room * 2 / 5 / rowHeight));
    setFixedHeight(horizontalHeader()->sizeHint().height() + rows * rowHeight + 2 * frameWidth());
}

/// Each column gets its share by what it holds, and a long text does not starve the others.
void GridView::shareWidth()
{
    QList<int> needs;
    int total = 0;
    for (int column = 0; column < m_model->columnCount(); ++column) {
        int need =
            fontMetrics().horizontalAdvance(m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
        bool isText = false;
        for (int row = 0; row < std::min(m_model->rowCount(), rowsMeasured); ++row) {
            const QModelIndex index = m_model->index(row, column);
            const FormField field = m_model->stateOf(index).field;
            isText = field.kind != FormField::Kind::Flag;
            const QString text = field.value.isEmpty() ? field.placeholder : field.value.left(40);
            if (isText)
                need = std::max(need, fontMetrics().horizontalAdvance(text) + m_model->depthOf(index) * 14);
        }
        // In steps, so that the columns do not shift with each letter.
        needs << (isText ? std::clamp((need + 70) / 40 * 40, 120, 240) : need + 20);
        total += needs.last();
    }
    for (int column = 0; column < needs.size(); ++column)
        setColumnWidth(column, needs.at(column) * viewport()->width() / total);
}

void GridView::editCurrentRow()
{
    setFocus();
    for (int column = 0; column < m_model->columnCount(); ++column) {
        const QModelIndex index = m_model->index(m_session.current().row, column);
        if (index.flags() & Qt::ItemIsEditable && m_model->stateOf(index).field.kind != FormField::Kind::Choice) {
            setCurrentIndex(index);
            edit(index);
            return;
        }
    }
}

void GridView::currentChanged(const QModelIndex &current, const QModelIndex &previous)
{
    QTableView::currentChanged(current, previous);
    if (m_isFollowing || !current.isValid())
        return;
    m_column = current.column();
    m_session.pointAt(m_model->addressOf(current));
}

void GridView::keyPressEvent(QKeyEvent *event)
{
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && state() != EditingState && currentIndex().flags() & Qt::ItemIsEditable)
        edit(currentIndex());
    else if (event->key() != Qt::Key_Escape || !m_session.discard(m_model->addressOf(currentIndex())))
        QTableView::keyPressEvent(event);
}

/// The first click chooses a row, and the next edits one of its cells.
void GridView::mousePressEvent(QMouseEvent *event)
{
    const QModelIndex index = indexAt(event->position().toPoint());
    const bool isOnCurrentRow = index.isValid() && index.row() == m_session.current().row;
    QTableView::mousePressEvent(event);
    if (!isOnCurrentRow || event->button() != Qt::LeftButton)
        return;
    m_session.pointAt(m_model->addressOf(index));
    if (index.flags() & Qt::ItemIsEditable && state() != EditingState)
        edit(index);
}

void GridView::resizeEvent(QResizeEvent *event)
{
    QTableView::resizeEvent(event);
    shareWidth();
}

void GridView::paintEvent(QPaintEvent *event)
{
    QTableView::paintEvent(event);
    if (m_model->rowCount() == 0)
        paintEmptyText(viewport(), tr("None yet"));
}

} // namespace migrascope
