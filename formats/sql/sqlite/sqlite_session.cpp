#include "formats/sql/session/common_diagnostics.h"
#include "formats/sql/session/statement_title.h"
#include "formats/sql/sqlite/mirror.h"
#include "formats/sql/sqlite/rebuilds.h"
#include "formats/sql/sqlite/refusals.h"
#include "formats/sql/sqlite/sqlite.h"
#include "models/source/tr.h"

namespace migrascope::sql::sqlite {
namespace {

/// The engine parses a statement only against the schema, so this is just the text, split.
struct SplitSql : ParsedSql {
    std::vector<Excerpt> statements;

    bool isEmpty() const override { return statements.empty(); }
};

class SqliteSession : public Session {
public:
    void run(const ParsedSql &sql, Replay &replay) override
    {
        m_mirror.toSandbox(replay.schema(), *m_sandbox);
        if (m_inRunnerTransaction)
            m_mirror.markSavepoint();
        Rebuilds rebuilds(replay);
        for (const Excerpt &statement : static_cast<const SplitSql &>(sql).statements) {
            const Token verb = Tokenizer(Dialect::Sqlite, statement.text()).next();
            replay.beginStep(statement.span(), statementTitle({Dialect::Sqlite, statement.text()}));
            if (verb.is("."))
                replay.report(clientCommand(statement.span(), "sqlite3"));
            else if (!isPassedOver(verb))
                runStatement(statement, verb, replay, rebuilds);
        }
        m_mirror.accept(replay.schema());
    }

    void beginRunnerTransaction() override { m_inRunnerTransaction = m_sandbox->execute("BEGIN"); }

    void endRunnerTransaction() override
    {
        m_lostRunnerTransaction = m_inRunnerTransaction && !m_sandbox->inTransaction() && m_lastControl;
        m_inRunnerTransaction = false;
        commit();
    }

    void endMigration(Replay &replay) override
    {
        if (m_inRunnerTransaction)
            endRunnerTransaction();
        if (m_sandbox->inTransaction() && m_lastControl)
            replay.report(unclosedTransaction(*m_lastControl));
        if (m_lostRunnerTransaction) {
            replay.report(Diagnostic::error(rule::nestedTransaction, *m_lastControl,
                                            Tr::tr("This ends the runner's transaction, whose own COMMIT then fails"),
                                            Tr::tr("Remove it, or begin a new transaction afterwards.")));
        }
        commit();
        m_lastControl.reset();
        m_lostRunnerTransaction = false;
        m_refusedBegin = false;
    }

    std::unique_ptr<Session> fork() const override
    {
        auto other = std::make_unique<SqliteSession>();
        other->m_sandbox = m_sandbox->copy();
        other->m_mirror = m_mirror;
        return other;
    }

private:
    /// VACUUM changes no schema and may write a file. The COMMIT of a BEGIN that was refused is the same mistake.
    bool isPassedOver(const Token &verb)
    {
        return (verb.is("vacuum") && !m_sandbox->inTransaction()) ||
               (verb.isAnyOf({"commit", "end"}) && std::exchange(m_refusedBegin, false));
    }

    void runStatement(const Excerpt &statement, const Token &verb, Replay &replay, Rebuilds &rebuilds)
    {
        const Schema before = replay.schema();
        const bool wasInTransaction = m_sandbox->inTransaction();
        const bool touchesRows = verb.isAnyOf({"insert", "update", "delete", "replace", "with", "select"});
        // One of these that fails or is stopped can roll back the whole transaction.
        const bool mayAbort = wasInTransaction && (touchesRows || verb.is("create"));
        if (verb.isAnyOf({"begin", "savepoint"}))
            m_mirror.markSavepoint();
        Outcome outcome = m_sandbox->run(statement.text());
        // What goes wrong while rows are read or written depends on those rows.
        if (outcome.status == Outcome::Status::Refused && outcome.hasStarted && touchesRows)
            outcome.status = Outcome::Status::BrokeConstraint;
        const bool aborted = mayAbort && !m_sandbox->inTransaction();
        reportOutcome(replay, statement, outcome, !m_sandbox->hasStandIns());
        if (aborted)
            m_sandbox->execute("BEGIN");
        else if (wasInTransaction != m_sandbox->inTransaction())
            m_lastControl = statement.span();
        m_refusedBegin = m_refusedBegin || (verb.is("begin") && wasInTransaction);
        if (aborted || verb.is("rollback"))
            m_mirror.afterRollback(*m_sandbox, replay.schema(), statement);
        else if (verb.isAnyOf({"create", "alter", "drop"}))
            m_mirror.toSchema(*m_sandbox, replay.schema(), statement, verb.is("alter"));
        if (outcome.status == Outcome::Status::Done)
            rebuilds.afterStatement(before, outcome, statement.text());
        m_mirror.accept(replay.schema());
    }

    void commit()
    {
        m_mirror.forgetSavepoints();
        // Replay goes on even where a deferred foreign key would refuse the commit.
        if (m_sandbox->inTransaction() && !m_sandbox->execute("COMMIT"))
            m_sandbox->execute("PRAGMA defer_foreign_keys = OFF; COMMIT");
    }

    std::unique_ptr<Sandbox> m_sandbox = std::make_unique<Sandbox>();
    Mirror m_mirror;
    /// The last statement of the migration that began or ended a transaction.
    std::optional<Span> m_lastControl;
    bool m_inRunnerTransaction = false;
    bool m_lostRunnerTransaction = false;
    bool m_refusedBegin = false;
};

} // namespace

ParsedSqlPtr parse(const Excerpt &text)
{
    auto split = std::make_shared<SplitSql>();
    const QByteArray &sql = text.text();
    for (int at = 0;;) {
        const Token first = Tokenizer(Dialect::Sqlite, sql, at).next();
        if (first.atEnd())
            return split;
        const qsizetype lineEnd = first.is(".") ? sql.indexOf('\n', first.begin) : 0;
        at = first.is(".") ? static_cast<int>(lineEnd < 0 ? sql.size() : lineEnd) : endOfStatement(sql, first.begin);
        if (!first.is(";"))
            split->statements.push_back(text.slice(first.begin, at - (sql[at - 1] == ';' ? 1 : 0)));
    }
}

std::unique_ptr<Session> openSession()
{
    return std::make_unique<SqliteSession>();
}

} // namespace migrascope::sql::sqlite
