#include "tests/formats/sql/undo/round_trip.h"

#include "tests/formats/sql/undo/exact_catalog.h"
#include "tests/support/engines/mariadb_engine.h"
#include "tests/support/engines/postgres_engine.h"
#include "tests/support/engines/sqlite_engine.h"

#include <algorithm>

namespace migrascope::testing {
namespace {

void orDie(const Outcome &outcome)
{
    if (!outcome)
        qFatal("%s", qPrintable(outcome.error()));
}

/// A loss about a statement has no subject, and stands for whatever that statement names.
bool owns(const sql::Loss &loss, const QString &subject)
{
    using enum sql::Loss::Kind;
    if (loss.kind != Differs && loss.kind != Untracked && loss.kind != NotUnderstood)
        return false;
    const auto isNamed = [&](const QString &name) { return loss.message.contains(name, Qt::CaseInsensitive); };
    // A trigger of a partitioned table has copies on the partitions.
    if (loss.kind == Untracked && loss.message.contains("TRIGGER " + subject.section('.', -1)))
        return true;
    if (loss.subject.isEmpty())
        return loss.kind == NotUnderstood || loss.message.contains(" ALL ") ||
               std::ranges::any_of(subject.split('.', Qt::SkipEmptyParts), isNamed);
    return loss.subject == subject || subject.startsWith(loss.subject + '.') ||
           (subject.endsWith('.') && loss.subject.startsWith(subject));
}

} // namespace

Verdict compareCatalogs(const QStringList &before, const QStringList &after, const sql::Undo &down)
{
    Verdict verdict;
    const auto addSurplus = [&](const QStringList &lines, const QStringList &others, const QString &label) {
        QStringList surplus;
        std::ranges::set_difference(lines, others, std::back_inserter(surplus));
        for (const QString &line : std::as_const(surplus)) {
            const bool isMarked = std::ranges::any_of(
                down.losses, [&](const sql::Loss &loss) { return owns(loss, line.section('\t', 0, 0)); });
            verdict.kind = std::max(verdict.kind, isMarked ? Verdict::Kind::Marked : Verdict::Kind::SilentlyWrong);
            verdict.report += label + line + '\n';
        }
    };
    addSurplus(before, after, "lost: ");
    addSurplus(after, before, "left: ");
    return verdict;
}

Verdict verdictOnRefusal(const QString &refusal, const sql::Undo &down)
{
    const bool hasRows =
        refusal.contains("null value") || refusal.contains("violates") || refusal.contains("Cannot add a NOT NULL");
    const bool isForetold = std::ranges::any_of(down.losses, [&](const sql::Loss &loss) {
        return loss.kind == sql::Loss::Kind::Refused || loss.kind == sql::Loss::Kind::NotUnderstood ||
               loss.message.contains("DROP SCHEMA public") || (hasRows && loss.kind == sql::Loss::Kind::MayFail);
    });
    return {isForetold ? Verdict::Kind::Marked : Verdict::Kind::SilentlyWrong, "refused: " + refusal + '\n'};
}

Engine &engineFor(Dialect dialect)
{
    // They must go before the application does, which holds the drivers.
    static std::array<std::unique_ptr<Engine>, 3> engines;
    if (!engines.front()) {
        engines = {std::make_unique<PostgresEngine>(), std::make_unique<MariaDbEngine>(),
                   std::make_unique<SqliteEngine>()};
        qAddPostRoutine([] { engines = {}; });
    }
    return *engines.at(static_cast<size_t>(dialect));
}

Verdict tryDown(Engine &engine, const QStringList &before, const sql::Undo &down)
{
    const bool rollsBack = engine.dialect() != Dialect::MySql;
    QString sql = down.sql;
    sql.remove("BEGIN;\n").remove("COMMIT;\n").remove(" CONCURRENTLY");
    if (rollsBack)
        orDie(engine.execute("BEGIN"));
    // A down runs on a connection of its own, where no temporary table hides another.
    if (engine.dialect() == Dialect::Sqlite) {
        for (const QString &name : valuesOf(engine, "SELECT name FROM sqlite_temp_master WHERE type = 'table'"))
            orDie(engine.execute("DROP TABLE temp." + name));
    }
    const Outcome outcome = down.hasStatements ? engine.execute(sql.trimmed()) : Outcome();
    if (!outcome)
        return verdictOnRefusal(outcome.error(), down);
    const QStringList after = exactCatalog(engine);
    if (rollsBack)
        orDie(engine.execute("ROLLBACK"));
    return compareCatalogs(before, after, down);
}

RoundTrip::RoundTrip(Engine &engine) : m_engine(engine), m_replayer(engine.dialect())
{
    orDie(engine.reset());
    beginMigration();
}

void RoundTrip::beginMigration()
{
    m_migrations.push_back({.before = schema(), .up = {.after = schema()}});
    m_catalogBefore = exactCatalog(m_engine);
}

Outcome RoundTrip::add(const QString &sql)
{
    return m_engine.execute(sql).map([&] {
        const Replayer::Result result = m_replayer.run(sql);
        m_hasParted = m_hasParted || std::ranges::count(result.diagnostics, Severity::Error, &Diagnostic::severity) > 0;
        Script &up = m_migrations.back().up;
        up.steps.insert(up.steps.end(), result.script.steps.begin(), result.script.steps.end());
        up.after = result.script.after;
        m_texts << sql;
    });
}

sql::Undo RoundTrip::down() const
{
    return sql::undoSql(m_engine.dialect(), m_migrations.back(),
                        std::span(m_migrations).first(m_migrations.size() - 1));
}

Verdict RoundTrip::finishMigration()
{
    const sql::Undo undo = down();
    Verdict verdict = tryDown(m_engine, m_catalogBefore, undo);
    verdict.report += "the down:\n" + undo.sql + "the history:\n" + m_texts.join(";\n");
    if (m_engine.dialect() == Dialect::MySql) {
        orDie(m_engine.reset());
        for (const QString &text : std::as_const(m_texts))
            orDie(m_engine.execute(text));
    }
    m_texts << "-- next migration\nSELECT 1";
    beginMigration();
    return verdict;
}

} // namespace migrascope::testing
