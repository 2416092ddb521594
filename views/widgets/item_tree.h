#pragma once

#include <QTreeView>

namespace migrascope {

/// What all trees and lists here share: a selection that leaves colours readable, and a text for when they are empty.
class ItemTree : public QTreeView {
    Q_OBJECT

public:
    explicit ItemTree(const QString &name);

    void setEmptyText(const QString &text);
    QString emptyText() const { return m_emptyText; }

signals:
    /// By a double click or Enter. Unlike activated(), never by the single click that some desktops prefer.
    void opened(const QModelIndex &index);

protected:
    virtual void paintRowBackground(QPainter &painter, const QRect &area, const QModelIndex &index) const;

    void drawRow(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void drawBranches(QPainter *painter, const QRect &rect, const QModelIndex &index) const override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    QString m_emptyText;
};

} // namespace migrascope
