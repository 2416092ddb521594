#include "formats/rorm/replay/raw_sql_runner.h"

#include "formats/rorm/replay/adoption.h"
#include "formats/rorm/replay/engine_choice.h"
#include "formats/sql/sql.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

/// Whether rorm's models would have to follow it.
struct IsStructural {
    bool operator()(const AlterColumn &change) const
    {
        return change.before->type != change.after->type || change.before->nullable != change.after->nullable;
    }

    template <Verb Action, typename Part>
    bool operator()(const ChangeOf<Action, Part> &change) const
    {
        constexpr bool isTableOrColumn = std::is_same_v<Part, Table> || std::is_same_v<Part, Column>;
        return isTableOrColumn && Action != Verb::Alter && change.table->kind == Table::Kind::Table;
    }
};

void checkPromise(const Changes &changes, const Node &text, Replay &replay)
{
    const auto structural =
        std::ranges::find_if(changes, [](const Change &each) { return std::visit(IsStructural(), each); });
    if (structural != changes.end())
        replay.report(Diagnostic::warning(
            rule::rawSql, text.span,
            Tr::tr("This SQL is marked StructureSafe, but it changes the structure: %1")
                .arg(describe(*structural).summary),
            Tr::tr("make-migrations will not know of the change, so the models and the database will differ.")));
}

/// The schema leaves out rorm's tracking table, and the triggers and sequences behind annotations.
bool isAboutRormsOwnObject(const Diagnostic &problem)
{
    static const QRegularExpression ownName(R"(_rorm__last_migration|_auto_update_time|_seq\b)");
    return (problem.rule == rule::unknownTable || problem.rule == rule::unknownObject) &&
           problem.message.contains(ownName);
}

/// A missing table or column is missing on every engine that is given the same text.
bool holdsOnEveryEngine(const Diagnostic &problem, const RawSql &raw)
{
    return (problem.rule == rule::unknownTable || problem.rule == rule::unknownColumn) &&
           raw.texts[Dialect::Sqlite].text == raw.texts[Dialect::Postgres].text;
}

} // namespace

RawSqlRunner::RawSqlRunner(const RawSqlRunner &other)
    : m_engine(other.m_engine),
      m_session(other.m_session ? other.m_session->fork() : nullptr),
      m_isInTransaction(other.m_isInTransaction),
      m_blocksGenerator(other.m_blocksGenerator)
{
}

void RawSqlRunner::run(const RawSql &raw, const Span &span, Replay &replay, Diagnostics &sink)
{
    const Node text = raw.texts[m_engine.dialect];
    const QString engine = dialectName(m_engine.dialect);
    const int firstStep = replay.stepCount();
    if (!text.exists() && !isGuess(m_engine))
        replay.report(
            Diagnostic::error(rule::invalidStructure, span, Tr::tr("This operation has no SQL for %1").arg(engine)));
    else if (!isGuess(m_engine) || looksLikeSql(text.text))
        runText(raw, text, replay, sink);
    else if (!raw.isStructureSafe && !text.text.trimmed().isEmpty())
        replay.giveUp(text.span, Tr::tr("This text is not SQL for %1, which is assumed to be the engine").arg(engine));

    if (replay.stepCount() == firstStep)
        replay.beginStep(span, Tr::tr("Raw SQL with no statement for %1").arg(engine));
    if (!raw.isStructureSafe && !std::exchange(m_blocksGenerator, true))
        replay.report(Diagnostic::note(rule::rawSql, span,
                                       Tr::tr("After this raw SQL, make-migrations can no longer generate migrations"),
                                       Tr::tr("Set StructureSafe = true if the SQL changes no model.")));
}

void RawSqlRunner::runText(const RawSql &raw, const Node &text, Replay &replay, Diagnostics &sink)
{
    if (!m_session)
        m_session = sql::openSession(m_engine.dialect);
    if (!std::exchange(m_isInTransaction, true))
        m_session->beginRunnerTransaction();

    const Schema before = replay.schema();
    const int firstStep = replay.stepCount();
    const qsizetype firstProblem = sink.size();
    m_session->run(*sql::parse(m_engine.dialect, text.excerpt()), replay);
    reviseProblems(firstProblem, raw, replay, sink);
    adoptChanges(before, replay.schema(), m_engine.dialect);
    if (replay.stepCount() > firstStep + 1)
        replay.report(Diagnostic::warning(rule::rawSql, text.span,
                                          Tr::tr("A RawSQL operation should hold a single statement"),
                                          Tr::tr("Give each statement an operation of its own.")));
    if (!raw.isStructureSafe)
        return;
    const Changes changes = diff(before, replay.schema());
    checkPromise(changes, text, replay);
    // On the author's word, what could not be analysed leaves the schema as certain as it was.
    if (changes.empty())
        replay.schema() = before;
}

void RawSqlRunner::reviseProblems(qsizetype first, const RawSql &raw, Replay &replay, Diagnostics &sink) const
{
    const QList<Diagnostic> problems = sink.mid(first);
    sink.resize(first);
    for (Diagnostic problem : problems) {
        if (isAboutRormsOwnObject(problem))
            continue;
        if (problem.rule == rule::opaqueStatement && raw.isStructureSafe) {
            problem.severity = Severity::Note;
            problem.help = Tr::tr("It is marked StructureSafe, and is taken to change no table.");
        } else if (problem.severity == Severity::Error && isGuess(m_engine) && !holdsOnEveryEngine(problem, raw)) {
            problem.severity = Severity::Warning;
            problem.help = Tr::tr("This holds if the engine is %1. Name it with --dialect or in migrascope.toml.")
                               .arg(dialectName(m_engine.dialect));
            replay.schema().addDoubt({problem.span});
        }
        sink.append(problem);
    }
}

void RawSqlRunner::endMigration(Replay &replay)
{
    if (!std::exchange(m_isInTransaction, false))
        return;
    m_session->endRunnerTransaction();
    m_session->endMigration(replay);
}

} // namespace migrascope::rorm
