#pragma once

#include "models/items/row_model.h"
#include "views/widgets/item_tree.h"

namespace migrascope {

/// Shows Rows in columns that share the width. A row is followed by Enter, a double click, or a click on its link.
class RowView : public ItemTree {
    Q_OBJECT

public:
    struct Column {
        /// Its part of the width, relative to the others.
        double weight = 1;
        int mostLines = 1;

        bool operator==(const Column &) const = default;
    };

    RowView(const QString &name, const QStringList &headers, QList<Column> columns);

    const RowModel &rows() const { return *m_model; }
    /// Opens every level, or just the sections where that would be too much to take in.
    void setRows(Rows rows, int mostRowsOpened = 600);
    /// Replaces the widths that the user has dragged.
    void setColumns(QList<Column> columns);
    const Row *currentRow() const { return m_model->rowAt(currentIndex()); }
    /// Makes the first such row the current one, and brings it into sight.
    bool selectRow(const std::function<bool(const Row &)> &isWanted);

    /// Of the item's cell, in which it must wrap.
    int widthAt(const QModelIndex &index) const;
    int mostLinesAt(const QModelIndex &index) const;

signals:
    void currentRowChanged();
    void followed(const migrascope::Row &row);

protected:
    void paintRowBackground(QPainter &painter, const QRect &area, const QModelIndex &index) const override;
    void currentChanged(const QModelIndex &current, const QModelIndex &previous) override;
    void resizeEvent(QResizeEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    void spanWideRows(const QModelIndex &parent);
    void shareWidth();
    void rememberWeights();
    void open(const QModelIndex &index);
    void copyCurrentRow() const;

    RowModel *m_model;
    QList<Column> m_columns;
    bool m_isSharingWidth = false;
};

} // namespace migrascope
