#pragma once

#include "views/form/grid_model.h"

#include <QStyledItemDelegate>

namespace migrascope {

/// Draws a grid's cells, and edits them with the controls of any other field, which write as the user types.
class GridDelegate : public QStyledItemDelegate {
    Q_OBJECT

public:
    GridDelegate(FormSession &session, GridModel &model);

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    QWidget *createEditor(QWidget *parent, const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void setEditorData(QWidget *editor, const QModelIndex &index) const override;
    void setModelData(QWidget *editor, QAbstractItemModel *model, const QModelIndex &index) const override;
    void updateEditorGeometry(QWidget *editor, const QStyleOptionViewItem &option,
                              const QModelIndex &index) const override;

protected:
    bool editorEvent(QEvent *event, QAbstractItemModel *model, const QStyleOptionViewItem &option,
                     const QModelIndex &index) override;
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void close(QWidget *editor);
    QStyleOptionViewItem indented(QStyleOptionViewItem option, const QModelIndex &index) const;

    FormSession &m_session;
    GridModel &m_model;
};

} // namespace migrascope
