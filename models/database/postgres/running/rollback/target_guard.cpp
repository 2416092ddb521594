#include "models/database/postgres/running/rollback/target_guard.h"

#include "models/database/postgres/running/rollback/confinement.h"
#include "models/runbook/postgres_facts.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

QString useCopy()
{
    return Tr::tr("Rehearse it in copy mode.");
}

Execution onlyInCopy(const QString &why)
{
    return notRehearsable(why + ' ' + useCopy());
}

} // namespace

TargetGuard::TargetGuard(MeasuringRunner &runner, const TimeLimits &limits)
    : m_runner(runner), m_wire(runner.wire()), m_limits(limits), m_shields(runner.wire(), runner.observer())
{
}

Result<> TargetGuard::open()
{
    // Should a commit ever get through, it would have to fill this cursor, and fail.
    const Reply begun = m_wire.command(
        "BEGIN ISOLATION LEVEL READ COMMITTED; SET standard_conforming_strings = on; DECLARE migrascope_never_commits "
        "CURSOR WITH HOLD FOR SELECT pg_catalog.int4div(pg_catalog.pg_backend_pid(), 0)");
    if (const auto error = begun.error ? begun.error : m_limits.impose(m_wire))
        return tl::make_unexpected(m_wire.explain(*error));
    const Reply login = m_wire.ask("SELECT oid, pg_is_in_recovery() FROM pg_roles WHERE rolname = session_user");
    const Reply observer = m_runner.observer().ask("SELECT pg_backend_pid()");
    if (login.error || observer.error)
        return tl::make_unexpected(m_wire.explain(login.error ? *login.error : *observer.error));
    if (login.rows.value(0).value(1) == u"t") {
        return fail(Failure::Kind::Other, Tr::tr("This server is a standby, on which no migration can run."),
                    Tr::tr("Use copy mode, or connect to the primary."));
    }
    m_login = login.rows.value(0).value(0).toLatin1();
    m_observerProcess = observer.rows.value(0).value(0).toLatin1();
    m_runner.transactions().nest();
    m_wire.watchdog = [this, process = m_runner.process()] {
        return m_limits.watchdog(m_wire, m_runner.observer(), process);
    };
    return {};
}

std::optional<Execution> TargetGuard::admit(const SqlStatement &statement)
{
    if (const auto error = m_limits.impose(m_wire))
        return unprepared(*error);
    // Of transaction control only a commit runs code, that of deferred triggers. The runner sends nothing unparsed.
    if (!statement.isParsed ||
        (statement.control != SqlStatement::Control::None && statement.control != SqlStatement::Control::Commit))
        return std::nullopt;
    if (statement.refusesTransaction)
        return onlyInCopy(Tr::tr("PostgreSQL cannot run this inside the transaction that is to be rolled back."));
    if (statement.kind == u"VacuumStmt")
        return skipAnalyze(statement);
    if (!m_wire.speaksUtf8() && statement.kind != u"VariableSetStmt")
        return onlyInCopy(Tr::tr("What it would run cannot be checked under a client encoding other than UTF8."));
    return checkReach(statement);
}

std::optional<Execution> TargetGuard::checkReach(const SqlStatement &statement)
{
    const auto reach = Reach::of(statement, m_wire);
    if (!reach)
        return unprepared(reach.error());
    if (!reach->escape.isEmpty()) {
        return onlyInCopy(Tr::tr("It was not sent: through %1 it could reach outside the database, or do what no "
                                 "rollback undoes.")
                              .arg(reach->escape));
    }
    if (!reach->opacity.isEmpty()) {
        const auto exit = whyNotConfined(m_wire, m_login, m_observerProcess);
        if (!exit)
            return unprepared(exit.error());
        if (!exit->isEmpty()) {
            return onlyInCopy(Tr::tr("It was not sent: through %1 it can run SQL that cannot be checked beforehand, "
                                     "and %2.")
                                  .arg(reach->opacity, *exit));
        }
    }
    // A sequence that has been advanced could not be told from the others once it is shielded.
    if (m_firedTriggers && (reach->movesAnySequence || !reach->sequences.isEmpty()))
        m_shields.findAdvanced(m_runner.process());
    if (const auto error = m_shields.shieldSequences(*reach, m_login)) {
        if (error->code != u"42501")
            return unprepared(*error);
        return onlyInCopy(Tr::tr("It was not sent: it could move the sequence %1, and only that sequence's owner can "
                                 "make this roll back.")
                              .arg(error->table));
    }
    if (const auto error = m_shields.shieldEstimates(statement))
        return unprepared(*error);
    m_firedTriggers = m_firedTriggers || reach->firesTriggers || !reach->opacity.isEmpty();
    return std::nullopt;
}

Execution TargetGuard::skipAnalyze(const SqlStatement &statement)
{
    const Reply named =
        m_wire.command("SAVEPOINT migrascope_names; SELECT CAST(" +
                       m_wire.array(statement.facts.value(postgres_fact::relations)) + " AS pg_catalog.regclass[])");
    m_wire.command("ROLLBACK TO migrascope_names; RELEASE migrascope_names");
    if (named.error)
        return {.outcome = Outcome::Failed, .error = named.error};
    return {.outcome = Outcome::Passed,
            .notes = {Tr::tr("ANALYZE was left out, since no rollback undoes its counts of rows.")}};
}

Execution TargetGuard::unprepared(const EngineError &error) const
{
    Execution execution{.outcome = Outcome::Failed, .error = error};
    execution.error->position = -1;
    judge(execution);
    if (execution.outcome == Outcome::Failed && !m_wire.isBroken()) {
        execution.outcome = Outcome::NotRehearsable;
        execution.notes << Tr::tr("It was not sent, since its rollback could not be made sure of.") + ' ' + useCopy();
    }
    return execution;
}

void TargetGuard::judge(Execution &failed) const
{
    const QString code = failed.error ? failed.error->code : QString();
    const auto seconds = [](int milliseconds) { return milliseconds / 1000.0; };
    QString why;
    if (code == u"55P03" || code == u"57014" || m_wire.isAbandoned()) {
        why = Tr::tr("It was stopped so as not to hold up the database's users: a statement may wait %1 s for a lock, "
                     "and run for %2 s.")
                  .arg(seconds(m_limits.lockMilliseconds))
                  .arg(seconds(m_limits.statementMilliseconds));
    } else if (code == u"40P01" || code == u"40001") {
        why = Tr::tr("It ran into another user's transaction.");
    } else if (code == u"53200") {
        why = Tr::tr("The server has no room for all that one transaction around the migrations needs.");
    } else if (code == u"55P04") {
        why = Tr::tr("A new enum value can be used only after a real commit.");
    } else if (code == u"25001" || code == u"2D000") {
        why = Tr::tr("PostgreSQL cannot run this inside the transaction that is to be rolled back.");
    } else {
        return;
    }
    failed.outcome = Outcome::NotRehearsable;
    failed.notes << why + ' ' + useCopy();
}

void TargetGuard::review()
{
    if (m_wire.isBroken()) {
        m_isUnsureOfSequences = m_isUnsureOfSequences || m_firedTriggers;
        return;
    }
    m_limits.impose(m_wire);
    m_shields.findAdvanced(m_runner.process());
}

QStringList TargetGuard::notes() const
{
    QStringList notes;
    for (const QString &name : m_shields.advanced()) {
        notes << Tr::tr("The sequence %1 was advanced through a trigger. No rollback undoes that, so its numbers will "
                        "have a gap.")
                     .arg(name);
    }
    if (m_isUnsureOfSequences)
        notes << Tr::tr("The connection ended before it could be told whether a trigger had advanced a sequence.");
    return notes;
}

} // namespace migrascope::database::postgres
