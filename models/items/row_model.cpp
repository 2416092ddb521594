#include "models/items/row_model.h"

#include "models/items/captions.h"

#include <QLocale>

namespace migrascope {

RowModel::RowModel(QStringList headers, QObject *parent)
    : QAbstractItemModel(parent), m_headers(std::move(headers)), m_nodes{{&m_root}}
{
}

void RowModel::setRows(Rows rows)
{
    beginResetModel();
    m_root.children = std::move(rows);
    m_nodes = {{&m_root}};
    for (int node = 0; node < std::ssize(m_nodes); ++node) {
        m_nodes[node].firstChild = static_cast<int>(m_nodes.size());
        for (const Row &child : m_nodes[node].row->children)
            m_nodes.push_back({&child, node});
    }
    endResetModel();
}

const Row *RowModel::rowAt(const QModelIndex &index) const
{
    return index.isValid() ? m_nodes[index.internalId()].row : nullptr;
}

QModelIndex RowModel::find(const std::function<bool(const Row &)> &isWanted) const
{
    for (int node = 1; node < std::ssize(m_nodes); ++node) {
        if (isWanted(*m_nodes[node].row))
            return indexOfNode(node);
    }
    return {};
}

QModelIndex RowModel::indexOfNode(int node) const
{
    return node == 0 ? QModelIndex() : createIndex(node - m_nodes[m_nodes[node].parent].firstChild, 0, node);
}

QModelIndex RowModel::index(int row, int column, const QModelIndex &parent) const
{
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column, m_nodes[parent.internalId()].firstChild + row);
}

QModelIndex RowModel::parent(const QModelIndex &child) const
{
    return indexOfNode(m_nodes[child.internalId()].parent);
}

int RowModel::rowCount(const QModelIndex &parent) const
{
    return parent.column() > 0 ? 0 : static_cast<int>(m_nodes[parent.internalId()].row->children.size());
}

int RowModel::columnCount(const QModelIndex &) const
{
    return static_cast<int>(m_headers.size());
}

QVariant RowModel::data(const QModelIndex &index, int role) const
{
    const Row *row = rowAt(index);
    if (!row)
        return {};
    Cell cell = row->cells.value(index.column());
    switch (role) {
    case Qt::DisplayRole:
        return cell.text;
    case Qt::AccessibleTextRole:
        return index.column() == 0 ? row->text() : cell.text;
    case Qt::ToolTipRole:
        return cell.style == Cell::Style::Link ? fullLocationOf(row->link.span) : QString();
    case cellRole:
        if (row->kind == Row::Kind::Section && index.column() == 0 && cell.note.isEmpty())
            cell.note = QLocale().toString(row->children.size());
        return QVariant::fromValue(cell);
    default:
        return {};
    }
}

QVariant RowModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_headers.value(section) : QVariant();
}

bool RowModel::setHeaderData(int section, Qt::Orientation orientation, const QVariant &value, int role)
{
    if (orientation != Qt::Horizontal || role != Qt::EditRole || section < 0 || section >= m_headers.size())
        return false;
    m_headers[section] = value.toString();
    emit headerDataChanged(orientation, section, section);
    return true;
}

} // namespace migrascope
