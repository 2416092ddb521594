#pragma once

#include "models/database/status/status.h"

#include <QObject>

namespace migrascope {

class Navigator;

/// The database that the user has connected a history to.
struct ConnectedDatabase {
    /// A saved connection's name, else the address's label.
    QString name{};
    database::Address address{};
    /// The id of the last applied migration as the user has named it; empty for "none".
    std::optional<QString> appliedThrough{};
    /// False once a read has found no record from which the runner would go on, so that the user may name the point.
    bool hasRecord = true;
    bool isReading = false;
    /// At most one of these two. An earlier status stays while a new one is read.
    std::optional<database::Status> status{};
    std::optional<database::Failure> failure{};
};

/// Which database each open history is connected to, by History::path, and its status. Each read has a thread of its
/// own. The status follows reloads and edits of the history from what was last read, without asking the server again.
/// A history that is closed loses its connection.
class Databases : public QObject {
    Q_OBJECT

public:
    /// It becomes the navigator's child.
    explicit Databases(Navigator &navigator);
    ~Databases() override;

    /// Null if the history is not connected.
    const ConnectedDatabase *of(const QString &historyPath) const;

    /// Absent while there is no status, and for a migration that the status does not know yet.
    std::optional<database::MigrationState> stateOf(const QString &historyPath, const QString &migrationId) const;

    /// Pending or dirty.
    bool isOutstanding(const QString &historyPath, const QString &migrationId) const;
    bool hasConnections() const;

    void connectTo(const QString &historyPath, const QString &name, const database::Address &address);
    void disconnectFrom(const QString &historyPath);
    void refresh(const QString &historyPath);
    void setAppliedThrough(const QString &historyPath, const std::optional<QString> &migrationId);

signals:
    void changed(const QString &historyPath);

private:
    struct State;

    void followHistories();
    void start(const QString &historyPath);

    std::unique_ptr<State> m_state;
};

} // namespace migrascope
