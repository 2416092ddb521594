#include "formats/sql/postgres/catalog/lookup.h"
#include "formats/sql/postgres/postgres.h"
#include "formats/sql/postgres/temporary_objects.h"
#include "formats/sql/session/common_diagnostics.h"
#include "formats/sql/session/statement_title.h"

#include <QMutex>

namespace migrascope::sql::postgres {
namespace {

struct ParsedStatements : ParsedSql {
    std::vector<Statement> statements;
    /// Statements read their tokens on first use, and two loads may share them.
    mutable QMutex running;

    bool isEmpty() const override { return statements.empty(); }
};

constexpr int mostStepsPerStatement = 20'000;

/// A statement that is refused only in doubt may well have made what it names.
void spreadDoubt(Schema &schema, const Statement &statement, const Finding &finding)
{
    const auto doubted =
        std::ranges::find_if(finding.subjects, [&](const QString &name) { return schema.doubtAbout(name); });
    const bool makesSomething = !statement.tokens().empty() && statement.tokens().front().isAnyOf({"create", "alter"});
    if (doubted == finding.subjects.end() || !makesSomething || schema.doubtAbout({}))
        return;
    QStringList names = namesIn(statement.tokens());
    names.removeIf([&](const QString &name) {
        return name == u"public" || schema.doubtAbout(name) || schema.tableIgnoringCase(name);
    });
    if (!names.isEmpty())
        schema.addDoubt({schema.doubtAbout(*doubted)->cause, names});
}

void reportFindings(Replay &replay, const Statement &statement, const std::vector<Finding> &findings)
{
    QSet<std::pair<QString, QStringList>> reported;
    for (const Finding &finding : findings) {
        // One message may stand for several unread parts, each with names of its own.
        const std::pair key{finding.diagnostic.message, finding.fault ? QStringList() : finding.subjects};
        if (reported.contains(key))
            continue;
        reported << key;
        if (finding.fault)
            replay.refuse(finding.subjects, finding.diagnostic);
        else
            replay.giveUp(finding.diagnostic.span, finding.diagnostic.message, finding.subjects);
    }
    for (const Finding &finding : findings) {
        if (finding.fault)
            spreadDoubt(replay.schema(), statement, finding);
    }
}

class PostgresSession : public Session {
public:
    void run(const ParsedSql &sql, Replay &replay) override
    {
        const auto &parsed = static_cast<const ParsedStatements &>(sql);
        const QMutexLocker lock(&parsed.running);
        const std::vector<Statement> &statements = parsed.statements;
        for (const Statement &statement : statements) {
            replay.beginStep(statement.span(), statementTitle(statement.tokenizer()));
            if (m_savepoints.empty())
                m_savepoints.push_back({{}, replay.schema(), m_connection, m_temporary});
            // Several statements in one query form a transaction block of their own.
            m_connection.inTransactionBlock = isOpen() || statements.size() > 1;
            if (statement.problem)
                passOver(statement, replay);
            else if (statement.node.is("TransactionStmt"))
                controlTransaction(statement, replay);
            else
                runStatement(statement, replay);
        }
        if (!isOpen())
            commit();
    }

    void beginRunnerTransaction() override { m_inRunnerTransaction = true; }

    void endRunnerTransaction() override
    {
        m_inRunnerTransaction = false;
        m_begin.reset();
        commit();
    }

    void endMigration(Replay &replay) override
    {
        if (m_begin)
            replay.report(unclosedTransaction(*m_begin));
        endRunnerTransaction();
    }

    std::unique_ptr<Session> fork() const override { return std::make_unique<PostgresSession>(*this); }

private:
    struct Savepoint {
        QString name;
        Schema schema;
        Connection connection;
        TemporaryObjects temporary;
    };

    bool isOpen() const { return m_inRunnerTransaction || m_begin; }

    void passOver(const Statement &broken, Replay &replay)
    {
        reportBrokenStatement(replay, *broken.problem, broken.tokens());
        // A missing semicolon makes the COMMIT part of the broken statement, which is no second mistake.
        if (std::ranges::any_of(broken.tokens(), [](const Token &token) { return token.is("commit"); }))
            m_begin.reset();
    }

    void runStatement(const Statement &statement, Replay &replay)
    {
        Schema &schema = replay.schema();
        const Schema before = schema;
        std::vector<Finding> findings;
        m_connection.stepsLeft = std::make_shared<int>(mostStepsPerStatement);
        m_temporary.putInto(schema);
        execute({schema, m_connection, statement, findings}, statement.node);
        m_temporary.takeFrom(schema, before);
        reportFindings(replay, statement, findings);
    }

    void controlTransaction(const Statement &statement, Replay &replay)
    {
        const Ast kind = statement.node["kind"];
        const QString name = statement.node["savepoint_name"].text();
        if (kind == "TRANS_STMT_BEGIN" || kind == "TRANS_STMT_START") {
            m_begin = m_begin.value_or(statement.span());
        } else if (kind == "TRANS_STMT_SAVEPOINT") {
            if (!isOpen())
                replay.report(Diagnostic::error(rule::nestedTransaction, statement.span(),
                                                Tr::tr("A savepoint needs a transaction"),
                                                Tr::tr("Put BEGIN before it.")));
            m_savepoints.push_back({name, replay.schema(), m_connection, m_temporary});
        } else if (!name.isEmpty()) {
            const auto found = std::ranges::find_if(m_savepoints.rbegin(), m_savepoints.rend(),
                                                    [&](const Savepoint &each) { return each.name == name; });
            if (found == m_savepoints.rend())
                return replay.report(Diagnostic::error(rule::unknownObject, statement.spanOfName(name),
                                                       Tr::tr("Savepoint \"%1\" does not exist").arg(name)));
            if (kind == "TRANS_STMT_ROLLBACK_TO")
                rollBack(*found, replay);
            m_savepoints.erase(found.base() - (kind == "TRANS_STMT_RELEASE" ? 1 : 0), m_savepoints.end());
        } else if (kind == "TRANS_STMT_COMMIT" || kind == "TRANS_STMT_ROLLBACK") {
            if (kind == "TRANS_STMT_ROLLBACK")
                rollBack(m_savepoints.front(), replay);
            const bool goesOn = statement.node["chain"] && isOpen();
            endRunnerTransaction();
            if (goesOn)
                m_begin = statement.span();
        } else {
            replay.giveUp(statement.span(), Tr::tr("Prepared transactions are not analysed"));
        }
    }

    void rollBack(const Savepoint &savepoint, Replay &replay)
    {
        replay.schema().restore(savepoint.schema);
        m_connection = savepoint.connection;
        m_temporary = savepoint.temporary;
    }

    void commit()
    {
        m_savepoints.clear();
        m_temporary.dropTables(std::exchange(m_connection.droppedOnCommit, {}));
        m_connection.uncommittedLabels.clear();
        m_connection.uncommittedEnums.clear();
        m_connection.searchPath =
            std::exchange(m_connection.searchPathAfterCommit, std::nullopt).value_or(m_connection.searchPath);
    }

    Connection m_connection;
    bool m_inRunnerTransaction = false;
    /// The migration's own BEGIN.
    std::optional<Span> m_begin;
    /// The first is the start of the transaction.
    std::vector<Savepoint> m_savepoints;
    TemporaryObjects m_temporary;
};

} // namespace

ParsedSqlPtr parse(const Excerpt &text)
{
    auto parsed = std::make_shared<ParsedStatements>();
    parsed->statements = parseStatements(text);
    return parsed;
}

std::unique_ptr<Session> openSession()
{
    return std::make_unique<PostgresSession>();
}

} // namespace migrascope::sql::postgres
