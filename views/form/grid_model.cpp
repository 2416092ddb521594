#include "views/form/grid_model.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <algorithm>

namespace migrascope {

GridModel::GridModel(FormSession &session, QObject *parent) : QAbstractTableModel(parent), m_session(session)
{
    connect(&session, &FormSession::rowsMoved, this, &GridModel::moveRowsTo);
}

FormGrid GridModel::grid() const
{
    const FormSection *section = sectionAt(m_session.form(), m_session.current());
    return section ? section->grid.value_or(FormGrid()) : FormGrid();
}

void GridModel::refresh()
{
    const FormGrid now = grid();
    if (m_section != m_session.current().section || m_rows != now.rows.size() || m_headings != now.headings) {
        beginResetModel();
        m_section = m_session.current().section;
        m_rows = static_cast<int>(now.rows.size());
        m_headings = now.headings;
        endResetModel();
    } else if (m_rows > 0 && columnCount() > 0) {
        emit dataChanged(index(0, 0), index(m_rows - 1, columnCount() - 1));
    }
}

/// Rows are added and removed at the end, and a change of layout in between takes each to its place.
void GridModel::moveRowsTo(const QList<int> &places)
{
    m_section = m_session.current().section;
    const int count = static_cast<int>(grid().rows.size());
    if (count > m_rows) {
        beginInsertRows({}, m_rows, count - 1);
        m_rows = count;
        endInsertRows();
    }
    const auto isMoved = [&](const QModelIndex &each) { return places.value(each.row(), each.row()) != each.row(); };
    if (std::ranges::any_of(persistentIndexList(), isMoved)) {
        emit layoutAboutToBeChanged();
        const QModelIndexList before = persistentIndexList();
        QModelIndexList after;
        for (const QModelIndex &each : before)
            after << index(places.value(each.row(), -1), each.column());
        changePersistentIndexList(before, after);
        emit layoutChanged();
    }
    if (count < m_rows) {
        beginRemoveRows({}, count, m_rows - 1);
        m_rows = count;
        endRemoveRows();
    }
}

int GridModel::depthOf(const QModelIndex &index) const
{
    const FormRow *row = rowAt(m_session.form(), addressOf(index));
    return row && index.column() == 0 ? row->depth : 0;
}

int GridModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_headings.size());
}

QVariant GridModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_headings.value(section) : QVariant();
}

Qt::ItemFlags GridModel::flags(const QModelIndex &index) const
{
    Qt::ItemFlags flags = QAbstractTableModel::flags(index);
    if (const FormField *field = index.isValid() ? fieldAt(m_session.form(), addressOf(index)) : nullptr;
        field && field->set)
        flags |= field->kind == FormField::Kind::Flag ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable;
    return flags;
}

/// The first cell also stands for the row and its details.
std::optional<Notice> GridModel::noticeOf(const QModelIndex &index) const
{
    if (const QList<Notice> own = stateOf(index).notices; !own.isEmpty())
        return own.first();
    return index.column() == 0 ? m_session.worstIn(addressOf(index).owner()) : std::nullopt;
}

QVariant GridModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const FormField field = stateOf(index).field;
    const bool isFlag = field.kind == FormField::Kind::Flag;
    switch (role) {
    case Qt::DisplayRole:
        return isFlag ? QString() : field.value.simplified();
    case Qt::EditRole:
    case Qt::AccessibleTextRole:
        return field.value;
    case Qt::CheckStateRole:
        return isFlag ? QVariant(static_cast<int>(field.value == u"true" ? Qt::Checked : Qt::Unchecked)) : QVariant();
    case Qt::FontRole:
        return field.kind == FormField::Kind::Code || field.kind == FormField::Kind::Lines ? codeFont() : QVariant();
    case Qt::DecorationRole:
        if (const auto notice = noticeOf(index))
            return iconOf(notice->symbol);
        return {};
    case Qt::ToolTipRole: {
        QStringList lines{isFlag ? QString() : field.value, noticeOf(index).value_or(Notice()).text, field.help};
        lines.removeAll(QString());
        return lines.isEmpty() ? QVariant() : plainToolTip(lines.join(u'\n'));
    }
    default:
        return {};
    }
}

bool GridModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    const bool isCheck = role == Qt::CheckStateRole;
    if ((!isCheck && role != Qt::EditRole) ||
        !(flags(index) & (isCheck ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable)))
        return false;
    m_session.type(addressOf(index), (isCheck ? QVariant(value.toInt() == Qt::Checked) : value).toString());
    m_session.finishTyping();
    emit dataChanged(index, index);
    return true;
}

} // namespace migrascope
