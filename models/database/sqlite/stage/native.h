#pragma once

#include "models/database/connection/connection.h"

struct sqlite3;

namespace migrascope::database::sqlite {

/// A Qt connection with the handle inside it.
struct Link {
    std::unique_ptr<Connection> connection{};
    sqlite3 *handle = nullptr;

    /// Fails if Qt's driver holds another copy of SQLite than ours, which must not be given its handle.
    static Result<Link> open(const Address &address, Connection::Access access, Cancellation &cancellation);

    /// Our own SQL. rows() gives none if it fails.
    bool execute(const QString &sql) const;
    QList<QStringList> rows(const QString &sql) const;
    QString value(const QString &sql) const { return rows(sql).value(0).value(0); }

    bool inTransaction() const;
    QString lastMessage() const;
};

} // namespace migrascope::database::sqlite
