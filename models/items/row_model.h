#pragma once

#include "models/items/row.h"

#include <QAbstractItemModel>

namespace migrascope {

/// Presents a tree of Rows.
class RowModel : public QAbstractItemModel {
    Q_OBJECT

public:
    explicit RowModel(QStringList headers, QObject *parent = nullptr);

    void setRows(Rows rows);
    /// Good until the next setRows(). Null for an invalid index.
    const Row *rowAt(const QModelIndex &index) const;
    /// Of all levels.
    int totalRowCount() const { return static_cast<int>(m_nodes.size()) - 1; }
    /// The first such row, taking level by level.
    QModelIndex find(const std::function<bool(const Row &)> &isWanted) const;

    QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    QModelIndex parent(const QModelIndex &child) const override;
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role = Qt::DisplayRole) const override;
    bool setHeaderData(int section, Qt::Orientation orientation, const QVariant &value,
                       int role = Qt::EditRole) override;

private:
    /// The children of a node are neighbours in m_nodes. The root is the first.
    struct Node {
        const Row *row = nullptr;
        int parent = 0;
        int firstChild = 0;
    };

    QModelIndex indexOfNode(int node) const;

    QStringList m_headers;
    Row m_root;
    std::vector<Node> m_nodes;
};

} // namespace migrascope
