#pragma once

#include "models/database/saved/saved_connections.h"

#include <QObject>

namespace migrascope {

/// The saved connections, with their passwords in the system's keyring and nowhere else. Nothing here waits for it.
class ConnectionBook : public QObject {
    Q_OBJECT

public:
    using Saved = database::SavedConnection;

    QList<Saved> all() const { return m_store.all(); }
    std::optional<Saved> find(const QString &id) const { return m_store.find(id); }

    /// Gives its id. For Password::Keyring, an address without a password leaves the one that is there.
    database::Result<QString> save(Saved connection);
    void remove(const QString &id);
    /// `deliver` is called later, unless `context` has gone.
    void readPassword(const QString &id, QObject *context,
                      const std::function<void(const database::Result<QString> &)> &deliver);
    /// The keyring has yet to answer a change.
    bool isBusy() const { return m_changesUnderWay > 0; }

signals:
    void keyringFailed(const QString &message);

private:
    void writePassword(const Saved &connection);
    void erasePassword(const Saved &connection);

    database::SavedConnections m_store;
    int m_changesUnderWay = 0;
};

} // namespace migrascope
