#pragma once

#include "models/database/postgres/private/provider.h"

#include <QSet>

namespace migrascope::database::postgres {

/// The connection that stands in for the runner's, with what measures and serves it.
class RunnerSession {
public:
    using Settings = QMap<QString, QString>;

    static Result<std::unique_ptr<RunnerSession>> open(Host &host, const QString &database,
                                                       const Surroundings &surroundings, const Settings &settings,
                                                       Cancellation &cancellation);
    RunnerSession(Host &host, std::unique_ptr<Connection> connection, const Surroundings &surroundings,
                  Cancellation &cancellation);

    Connection &connection() const { return *m_connection; }
    QueryRunner &runner() const { return *m_runner; }
    Result<QList<Execution>> run(const Query &query, const Stage::Watcher &watcher);

    /// Outside a transaction: copies the database and opens a session on the copy that has this one's settings.
    /// This one waits, with its temporary tables and prepared statements, until that is given to resume().
    Result<std::unique_ptr<RunnerSession>> branch(const QString &cloneName);
    Result<> resume(std::unique_ptr<RunnerSession> branch);

private:
    Result<> attachRunner();
    Result<Settings> settings() const;
    Result<> apply(const Settings &settings);
    Result<> awaitDeparture(const QString &database) const;
    Result<> cloneDatabase(const QString &cloneName, const Settings &settings);

    Host &m_host;
    Cancellation &m_cancellation;
    std::unique_ptr<Connection> m_connection;
    Provider m_provider;
    std::unique_ptr<Connection> m_observer;
    std::unique_ptr<QueryRunner> m_runner;
    /// The server lists no custom setting, such as `app.tenant`, so their names are taken from the statements.
    QSet<QString> m_customSettings;
};

} // namespace migrascope::database::postgres
