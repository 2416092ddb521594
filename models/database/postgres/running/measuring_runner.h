#pragma once

#include "models/database/postgres/running/query_runner.h"
#include "models/database/postgres/running/transactions.h"

namespace migrascope::database::postgres {

class MeasuringRunner : public QueryRunner {
public:
    MeasuringRunner(Connection &connection, Connection &observer, Cancellation &cancellation, Steward steward);
    Q_DISABLE_COPY_MOVE(MeasuringRunner)

    Result<QList<Execution>> run(const Query &query, const Stage::Watcher &watcher) override;
    bool isInTransaction() const override { return m_wire.isInTransaction(); }
    Result<> asideInTransaction(const std::function<void()> &work) override;

    Wire &wire() { return m_wire; }
    Wire &observer() { return m_observer; }
    Transactions &transactions() { return m_transactions; }
    /// The pid of the connection's server process.
    const QByteArray &process();

    /// Just before the implicit commit at the end of a text. A result stands in for the commit.
    std::function<std::optional<Execution>()> beforeCommit{};

private:
    using Violated = Transactions::Violated;

    /// The index of the statement in which an error of the whole text lies, whose position then counts from there.
    static qsizetype placeError(const Query &query, EngineError &error, qsizetype otherwise);
    bool mayBeMisread(const Query &query) const;
    bool isSentWhole(const Query &query) const;
    QList<Execution> runWhole(const Query &query, const Stage::Watcher &watcher);
    Result<QList<Execution>> runOneByOne(const Query &query, const Stage::Watcher &watcher);
    Result<Execution> runStatement(const SqlStatement &statement, bool isAlone, const Violated &violated);
    Result<Execution> attempt(const SqlStatement &statement, bool isAlone);
    Result<Execution> runInTransaction(const SqlStatement &statement);
    Result<Execution> runOutsideTransaction(const SqlStatement &statement);
    void commitImplicitly(Execution &last, const Violated &violated);
    void nameColumns(const SqlStatement &statement, EngineError &error);

    Wire m_wire;
    Wire m_observer;
    Steward m_steward;
    TableWatch m_tables;
    Transactions m_transactions;
    QByteArray m_process;
};

} // namespace migrascope::database::postgres
