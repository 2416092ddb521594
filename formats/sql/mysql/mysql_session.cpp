#include "formats/sql/mysql/mysql.h"
#include "formats/sql/mysql/procedural/interpreter.h"
#include "formats/sql/session/common_diagnostics.h"

namespace migrascope::sql::mysql {
namespace {

struct ParsedScript : ParsedSql {
    Statements statements;

    bool isEmpty() const override { return statements.empty(); }
};

/// The server parses a body when it is created, but looks its names up only when it runs.
void reportSyntaxErrors(const Statements &body, Replay &replay)
{
    for (const Statement &statement : body) {
        if (const auto *unread = std::get_if<Unread>(&statement.node);
            unread && unread->problem.severity == Severity::Error) {
            replay.report(unread->problem);
        } else if (const auto *block = std::get_if<Block>(&statement.node)) {
            reportSyntaxErrors(block->body, replay);
        } else if (const auto *choice = std::get_if<Choice>(&statement.node)) {
            for (const Statements &branch : choice->branches)
                reportSyntaxErrors(branch, replay);
        }
    }
}

/// All that one statement leaves uncertain is one diagnostic.
void reportFindings(const std::vector<Finding> &findings, Replay &replay)
{
    QSet<QString> reported;
    const Finding *firstDoubt = nullptr;
    QStringList doubted;
    bool doubtsAll = false;
    for (const Finding &finding : findings) {
        if (finding.raisesDoubt) {
            firstDoubt = firstDoubt ? firstDoubt : &finding;
            doubted << finding.subjects;
            doubtsAll |= finding.subjects.isEmpty();
        } else if (!reported.contains(finding.diagnostic.message)) {
            reported << finding.diagnostic.message;
            Diagnostic diagnostic = finding.diagnostic;
            const auto isDoubted = [&](const QString &name) {
                return doubtsAll || doubted.contains(name, Qt::CaseInsensitive);
            };
            if (std::ranges::any_of(finding.subjects, isDoubted))
                diagnostic.severity = Severity::Warning;
            replay.refuse(finding.subjects, diagnostic);
        }
    }
    doubted.removeDuplicates();
    if (!firstDoubt)
        return;
    const Diagnostic &cause = firstDoubt->diagnostic;
    const QStringList names = doubtsAll ? QStringList() : doubted;
    if (cause.fixes.isEmpty())
        return replay.giveUp(cause.span, cause.message, names);
    // What looks like a misspelt keyword keeps its advice.
    replay.report(cause);
    replay.schema().addDoubt({cause.span, names});
}

class MySqlSession : public Session {
public:
    void run(const ParsedSql &sql, Replay &replay) override
    {
        constexpr int mostStatementsPerCall = 20'000;
        for (const Statement &statement : static_cast<const ParsedScript &>(sql).statements) {
            replay.beginStep(statement.span, statement.title);
            std::vector<Finding> findings;
            Values locals;
            int budget = mostStatementsPerCall;
            Interpreter({replay.schema(), m_connection, findings, locals, budget}).execute(statement);
            reportFindings(findings, replay);
            if (const auto *object = std::get_if<CreateObject>(&statement.node); object && object->routine)
                reportSyntaxErrors(object->routine->body, replay);
        }
    }

    // DDL commits at once, so a transaction never decides what becomes of the schema.
    void beginRunnerTransaction() override {}
    void endRunnerTransaction() override { m_connection.transaction.reset(); }

    void endMigration(Replay &replay) override
    {
        if (const std::optional<Span> begin = std::exchange(m_connection.transaction, std::nullopt))
            replay.report(unclosedTransaction(*begin));
    }

    std::unique_ptr<Session> fork() const override { return std::make_unique<MySqlSession>(*this); }

private:
    Connection m_connection;
};

} // namespace

ParsedSqlPtr parse(const Excerpt &text)
{
    auto parsed = std::make_shared<ParsedScript>();
    parsed->statements = parseScript(text);
    return parsed;
}

std::unique_ptr<Session> openSession()
{
    return std::make_unique<MySqlSession>();
}

} // namespace migrascope::sql::mysql
