#pragma once

#include "views/widgets/cell_layout.h"

#include <QStyledItemDelegate>

namespace migrascope {

class RowView;

/// Draws the Cells of a RowView.
class CellDelegate : public QStyledItemDelegate {
    Q_OBJECT

public:
    explicit CellDelegate(RowView *view);

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    bool helpEvent(QHelpEvent *event, QAbstractItemView *view, const QStyleOptionViewItem &option,
                   const QModelIndex &index) override;

private:
    CellLayout layoutOf(const QModelIndex &index) const;
    int marginAt(const QModelIndex &index) const;

    RowView *m_view;
};

} // namespace migrascope
