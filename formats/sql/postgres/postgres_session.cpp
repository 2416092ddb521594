#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/postgres.h"
#include "formats/sql/session/common_diagnostics.h"
#include "formats/sql/session/statement_title.h"

namespace migrascope::sql::postgres {
namespace {

struct ParsedStatements : ParsedSql {
    std::vector<Statement> statements;

    bool isEmpty() const override { return statements.empty(); }
};

class PostgresSession : public Session {
public:
    void run(const ParsedSql &sql, Replay &replay) override
    {
        const std::vector<Statement> &statements = static_cast<const ParsedStatements &>(sql).statements;
        for (const Statement &statement : statements) {
            replay.beginStep(statement.span(), statementTitle(statement.tokenizer()));
            if (m_savepoints.empty())
                m_savepoints.push_back({{}, replay.schema(), m_connection});
            // Several statements in one query form a transaction block of their own.
            m_connection.inTransactionBlock = isOpen() || statements.size() > 1;
            if (statement.problem)
                reportBrokenStatement(replay, *statement.problem, statement.tokens());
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
    };

    bool isOpen() const { return m_inRunnerTransaction || m_begin; }

    void runStatement(const Statement &statement, Replay &replay)
    {
        Schema &schema = replay.schema();
        const Schema before = schema;
        for (const TablePtr &table : std::exchange(m_temporaryTables, {}))
            schema.put(*table);
        for (const NamedObjectPtr &object : std::exchange(m_temporaryObjects, {}))
            schema.put(*object);

        std::vector<Finding> findings;
        execute({schema, m_connection, statement, findings}, statement.node);
        putTemporaryAside(before, schema);

        QStringList reported;
        for (const Finding &finding : findings) {
            if (reported.contains(finding.diagnostic.message))
                continue;
            reported << finding.diagnostic.message;
            if (finding.fault)
                replay.refuse(finding.subjects, finding.diagnostic);
            else
                replay.giveUp(finding.diagnostic.span, finding.diagnostic.message, finding.subjects);
        }
    }

    /// Temporary objects are the connection's, so between statements they are kept out of the schema.
    void putTemporaryAside(const Schema &before, Schema &schema)
    {
        Schema::forEachDifference(before, Schema(schema), [&](ObjectId id) {
            const TablePtr table = schema.table(id);
            const NamedObjectPtr object = schema.object(id);
            const TablePtr owner = object ? schema.table(object->owner) : nullptr;
            if (table && table->space == temporarySpace)
                m_temporaryTables << table;
            else if (object && (owner ? owner->space : object->space) == temporarySpace)
                m_temporaryObjects << object;
        });
        for (const TablePtr &table : std::as_const(m_temporaryTables))
            schema.remove(table->id);
        for (const NamedObjectPtr &object : std::as_const(m_temporaryObjects))
            schema.remove(object->id);
    }

    void controlTransaction(const Statement &statement, Replay &replay)
    {
        const Ast kind = statement.node["kind"];
        const QString name = statement.node["savepoint_name"].text();
        if (kind == "TRANS_STMT_BEGIN" || kind == "TRANS_STMT_START") {
            m_begin = m_begin.value_or(statement.span());
        } else if (kind == "TRANS_STMT_SAVEPOINT") {
            m_savepoints.push_back({name, replay.schema(), m_connection});
        } else if (!name.isEmpty()) {
            const auto found = std::find_if(m_savepoints.rbegin(), m_savepoints.rend(),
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
        m_temporaryTables.removeIf([&](const TablePtr &table) { return savepoint.schema.isNewer(table->id); });
        m_temporaryObjects.removeIf([&](const NamedObjectPtr &object) {
            return savepoint.schema.isNewer(object->owner != 0 ? object->owner : object->id);
        });
    }

    void commit()
    {
        m_savepoints.clear();
        const QList<ObjectId> dropped = std::exchange(m_connection.droppedOnCommit, {});
        m_temporaryTables.removeIf([&](const TablePtr &table) { return dropped.contains(table->id); });
        m_temporaryObjects.removeIf([&](const NamedObjectPtr &object) { return dropped.contains(object->owner); });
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
    QList<TablePtr> m_temporaryTables;
    QList<NamedObjectPtr> m_temporaryObjects;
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
