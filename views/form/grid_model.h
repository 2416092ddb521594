#pragma once

#include "views/form/form_session.h"

#include <QAbstractTableModel>

namespace migrascope {

/// The grid of the current section. Its rows keep their identity from one form to the next.
class GridModel : public QAbstractTableModel {
    Q_OBJECT

public:
    GridModel(FormSession &session, QObject *parent);

    /// Catches up with the session.
    void refresh();

    FormAddress addressOf(const QModelIndex &index) const { return {m_section, index.row(), index.column()}; }
    FieldState stateOf(const QModelIndex &index) const { return m_session.stateOf(addressOf(index)); }
    int depthOf(const QModelIndex &index) const;

    int rowCount(const QModelIndex &parent = {}) const override { return parent.isValid() ? 0 : m_rows; }
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex &index) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

private:
    FormGrid grid() const;
    void moveRowsTo(const QList<int> &places);
    std::optional<Notice> noticeOf(const QModelIndex &index) const;

    FormSession &m_session;
    int m_section = -1;
    int m_rows = 0;
    QStringList m_headings;
};

} // namespace migrascope
