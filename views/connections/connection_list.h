#pragma once

#include "models/database/saved/saved_connections.h"

#include <QWidget>

namespace migrascope {

class FlatButton;
class RowView;

/// The saved connections, and one that is not saved yet, which has no id.
class ConnectionList : public QWidget {
    Q_OBJECT

public:
    ConnectionList();

    /// Emits nothing.
    void setConnections(const QList<database::SavedConnection> &connections, const QStringList &editedIds,
                        const QString &currentId);

signals:
    void picked(const QString &id);
    void opened();
    void addRequested();
    void removeRequested();

private:
    RowView *m_view;
    FlatButton *m_remove;
    QStringList m_ids;
};

} // namespace migrascope
