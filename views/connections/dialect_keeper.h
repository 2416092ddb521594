#pragma once

#include "models/database/connection/address.h"
#include "models/items/captions.h"
#include "models/items/navigator.h"

#include <QHash>

namespace migrascope {

/// Connects histories so that each is read in the dialect of its database. Where the dialect is open to choice, the
/// history is loaded again first; where it is not, a database of another engine is refused.
class DialectKeeper : public QObject {
    Q_OBJECT

public:
    explicit DialectKeeper(Navigator &navigator);

    /// Why the history cannot have a database of this engine; empty if it can.
    QString objection(const QString &historyPath, Dialect engine) const;
    void connectTo(const QString &historyPath, const QString &name, const database::Address &address);
    /// Also takes back a dialect that the connection decided.
    void disconnectFrom(const QString &historyPath);
    /// A load has ended, so a connection that still waits for one waits in vain.
    void stopWaiting() { m_waiting.reset(); }

signals:
    void dialectNeeded(const QString &historyPath, std::optional<migrascope::Dialect> dialect);
    void noticed(const migrascope::Notice &notice);

private:
    struct Request {
        QString historyPath{};
        QString name{};
        database::Address address{};
    };

    const History *historyAt(const QString &path) const;
    void followOutlines();

    Navigator &m_navigator;
    std::optional<Request> m_waiting;
    QHash<QString, Dialect> m_decided;
};

} // namespace migrascope
