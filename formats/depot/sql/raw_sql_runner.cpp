#include "formats/depot/sql/raw_sql_runner.h"

#include "formats/sql/session/common_diagnostics.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

bool isSyntaxError(const Diagnostic &problem)
{
    return problem.severity == Severity::Error && (problem.rule == rule::syntax || problem.rule == rule::clientCommand);
}

/// Reports what PostgreSQL made of one statement, with no more certainty than the assumed tables allow.
class StatementJudge {
public:
    StatementJudge(const ExpandedSql &sql, Span statement, Replay &replay)
        : m_sql(sql), m_statement(std::move(statement)), m_replay(replay)
    {
    }

    void judge(Diagnostic problem, const Diagnostics &syntaxErrors)
    {
        const auto isThis = [&](const Diagnostic &each) { return each.span.begin == problem.span.begin; };
        const bool isCertain = isSyntaxError(problem) && std::ranges::any_of(syntaxErrors, isThis);
        problem = m_sql.inFile(problem);
        if (isCertain || problem.rule == rule::opaqueStatement) {
            m_replay.report(problem);
            if (!isCertain || changesMoreThanRows())
                m_replay.schema().addDoubt({problem.span});
            m_isUnknown = true;
        } else if (problem.rule == rule::unknownTable || problem.rule == rule::unknownObject) {
            giveUp(problem.span, Tr::tr("The effect of this statement is not known, because it uses something that "
                                        "the package does not describe"));
        } else if (problem.severity == Severity::Error || problem.rule == rule::unknownColumn) {
            problem.severity = Severity::Warning;
            const QString caveat = Tr::tr("This is not certain: the table is assumed to have a column for each "
                                          "property, in lower snake case.");
            problem.help = (problem.help + u' ' + caveat).trimmed();
            m_replay.report(problem);
            if (changesMoreThanRows())
                giveUp(m_sql.inFile(m_statement), Tr::tr("The effect of this statement is not known, as it may fail"));
        } else {
            m_replay.report(problem);
        }
    }

    void giveUp(const Span &span, const QString &message)
    {
        if (!std::exchange(m_isUnknown, true))
            m_replay.giveUp(span, message);
    }

    bool isUnknown() const { return m_isUnknown; }

private:
    bool changesMoreThanRows() const
    {
        return sql::mayChangeSchema(
            sql::Tokenizer(Dialect::Postgres, m_statement.file->text(), m_statement.begin, m_statement.end).rest());
    }

    const ExpandedSql &m_sql;
    Span m_statement;
    Replay &m_replay;
    bool m_isUnknown = false;
};

} // namespace

void RawSqlRunner::run(const RawSql &raw, Replay &replay)
{
    if (raw.dialect == u"aurora" && raw.sql.span().isValid())
        return runOnAurora(raw, replay);
    beginWholeStep(raw, replay);
    if (raw.isSketch)
        replay.giveUp(raw.span, Tr::tr("This entry cannot be read, so its effect is not known"));
    else if (raw.sql.span().isValid())
        replay.giveUp(raw.sql.span(),
                      Tr::tr("SQL for \"%1\" is not read, so its effect is not known").arg(raw.dialect));
}

void RawSqlRunner::runOnAurora(const RawSql &raw, Replay &replay)
{
    const ExpandedSql sql(raw.sql, [&](const Substitution &each) {
        if (!each.isAlias)
            return sampleOfPlaceholder(each.name);
        const QString schema = raw.schemaOf(each.name);
        return m_database.tableFor(schema.isEmpty() ? "@{" + each.name + u'}' : schema);
    });
    Diagnostics problems;
    const std::vector<Step> steps = m_database.run(sql, problems).steps;
    const Diagnostics syntaxErrors = std::ranges::any_of(problems, isSyntaxError) ? syntaxErrorsIn(sql) : Diagnostics();
    if (steps.empty())
        replay.beginStep(raw.sql.span(), Tr::tr("Raw SQL with no statement"));

    std::vector<Diagnostics> problemsByStep(std::max<size_t>(steps.size(), 1));
    for (const Diagnostic &problem : std::as_const(problems)) {
        const auto next =
            std::ranges::upper_bound(steps, problem.span.begin, {}, [](const Step &step) { return step.span.begin; });
        problemsByStep[std::max<ptrdiff_t>(next - steps.begin() - 1, 0)] << problem;
    }
    for (size_t i = 0; i < steps.size(); ++i) {
        const Span span = sql.inFile(steps[i].span);
        replay.beginStep(span, steps[i].summary());
        StatementJudge judge(sql, steps[i].span, replay);
        for (const Diagnostic &problem : std::as_const(problemsByStep[i]))
            judge.judge(problem, syntaxErrors);
        if (judge.isUnknown())
            continue;
        if (const auto change = m_database.carryOver(steps[i].changes, sql, replay.schema()))
            judge.giveUp(span, Tr::tr("This changes a table behind Depot's definition of it, with an effect that is "
                                      "not known: %1")
                                   .arg(describe(*change).summary));
    }
}

void beginWholeStep(const RawSql &raw, Replay &replay)
{
    replay.beginStep(raw.sql.span().isValid() ? raw.sql.span() : raw.span,
                     Tr::tr("Run SQL for %1 where the dataset is on %2").arg(raw.target.text, raw.dialect));
}

Diagnostics syntaxErrorsIn(const ExpandedSql &sql)
{
    const Definitions none;
    Diagnostics problems;
    AuroraDatabase(none).run(sql, problems);
    problems.removeIf(std::not_fn(isSyntaxError));
    return problems;
}

} // namespace migrascope::depot
