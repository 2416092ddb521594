#pragma once

#include "models/database/mysql/stage/verdicts.h"
#include "models/database/stage.h"

namespace migrascope::database::mysql {

/// The runner's connection. It sends a query's statements one by one, which to the server is the same as all at once.
class QueryRunner {
public:
    QueryRunner(std::unique_ptr<Connection> connection, const Circumstances &circumstances, Cancellation &cancellation);

    Connection &connection() const { return *m_connection; }
    bool inTransaction() const;
    Result<QList<Execution>> run(const Query &query, const Stage::Watcher &watcher);
    /// What the server does when a runner hangs up.
    void abandonTransaction();

private:
    Execution perform(const SqlStatement &statement, QByteArray text);
    Execution send(const SqlStatement &statement, const QByteArray &text);
    void completeError(const SqlStatement &statement, EngineError &error);
    QStringList warnings(int mostShown);
    /// Counts a statement that has passed, or with null settles the count after a failure.
    void account(const SqlStatement *passed);

    std::unique_ptr<Connection> m_connection;
    const Circumstances &m_circumstances;
    Cancellation &m_cancellation;
    /// The file of the migration at hand, and how many of its statements have changed something.
    QString m_file;
    int m_committed = 0;
    int m_uncommitted = 0;
};

} // namespace migrascope::database::mysql
