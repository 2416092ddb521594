#pragma once

#include "models/database/postgres/running/mapped_commit.h"
#include "models/database/postgres/running/table_watch.h"

namespace migrascope::database::postgres {

/// The transaction that the runner's connection would be in. It is a real one, or once nested, a savepoint in a
/// transaction that no statement can end.
class Transactions {
public:
    /// Implicit: the one that the server puts around a text, and ends with it.
    enum class Block { None, Implicit, Explicit };
    /// Called when a deferred constraint fails, while the rows that break it can still be read.
    using Violated = std::function<void(EngineError &)>;

    Transactions(Wire &wire, TableWatch &tables) : m_wire(&wire), m_tables(&tables) {}

    Block block() const { return m_block; }
    bool isNested() const { return !m_savepoint.isEmpty(); }
    /// From now on a savepoint stands for each transaction, and for the rest of the one that is open.
    Reply nest();

    /// SQL that begins an implicit transaction, unless one is open. It must be sent next.
    QByteArray opening();
    /// Before any other statement than those for control().
    void expect(const SqlStatement &statement);
    /// BEGIN, COMMIT and their kin, and SET TRANSACTION once nested.
    bool controls(const SqlStatement &statement) const;
    Execution control(const SqlStatement &statement, const Violated &violated);
    /// `sql` is how the migration spells it.
    Execution commit(const QByteArray &sql, const Violated &violated);
    Reply rollBack(const QByteArray &sql = "ROLLBACK");
    /// After a text that was sent whole.
    void followServer();

private:
    Execution begin(const SqlStatement &statement);
    Execution setModes(const SqlStatement &statement);
    Execution end(const SqlStatement &statement, const Violated &violated);
    Execution useSavepoint(const SqlStatement &statement);
    void close();

    Wire *m_wire;
    TableWatch *m_tables;
    Block m_block = Block::None;
    /// Random, so that no migration can name it.
    QByteArray m_savepoint;
    MappedCommit m_mappedCommit;
    /// The migration's savepoints, of which the first few are from before nest().
    QStringList m_names;
    qsizetype m_namesOutOfReach = 0;
    bool m_beganBeforeNesting = false;
};

Execution executionOf(const Reply &reply);
Execution notRehearsable(const QString &why);
/// The server's refusal of what only an explicit transaction allows.
Execution outsideBlock(const QString &what);

} // namespace migrascope::database::postgres
