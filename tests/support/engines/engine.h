#pragma once

#include "models/database/catalog_reader.h"
#include "models/schema/dialect.h"

namespace migrascope::testing {

/// Nothing, or what went wrong.
using Outcome = tl::expected<void, QString>;

/// A real database that replay is held against, with one connection to it.
class Engine {
public:
    virtual ~Engine() = default;

    virtual Dialect dialect() const = 0;
    /// An empty database and a connection in its first state. The first call starts the server.
    virtual Outcome reset() = 0;
    /// Sends the text as a runner sends one file. The error is the engine's refusal.
    virtual Outcome execute(const QString &sql) = 0;
    virtual tl::expected<Schema, QString> catalog() = 0;
    virtual QSqlDatabase database() const = 0;

    /// Another supported version of the engine has no such refusal, so replay need not predict it.
    virtual bool dependsOnVersion(const QString & /*refusal*/) const { return false; }
    /// Takes out of a table, replayed or read, what cannot be compared on this engine.
    virtual void leaveOutUnlisted(Table & /*table*/) const {}
};

/// A Qt connection under a name of its own, which is removed with it.
class Connection {
public:
    explicit Connection(const QString &driver);
    ~Connection();
    Q_DISABLE_COPY_MOVE(Connection)

    QSqlDatabase database() const { return QSqlDatabase::database(m_name, false); }
    /// Closes it first if it is open.
    Outcome open() const;
    /// Fails if any of the statements does.
    Outcome execute(const QString &sql) const;

private:
    QString m_name;
};

} // namespace migrascope::testing
