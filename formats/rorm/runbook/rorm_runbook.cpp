#include "formats/rorm/runbook/rorm_runbook.h"

#include "formats/rorm/authoring/sql/migration_sql.h"
#include "formats/rorm/runbook/last_migration_table.h"
#include "formats/rorm/runbook/operation_actions.h"
#include "formats/sql/sending.h"
#include "formats/sql/sql.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

class RormRunbook : public Runbook {
public:
    RormRunbook(const History &history, LoadedPtr loaded, const RunbookRequest &request)
        : m_history(history),
          m_loaded(std::move(loaded)),
          m_dialect(request.dialect),
          m_table(request.dialect, request.options.value("x-migrations-table"))
    {
    }

    QStringList notes() const override
    {
        QStringList notes;
        if (std::ranges::any_of(m_loaded->chain, [](const Link &link) { return link.file->isPublished; }))
            notes << Tr::tr("No released rorm reads the published spelling. The SQL is what it writes for the same "
                            "operations in its own.");
        return notes + m_troubleNotes;
    }

    tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader &database) const override
    {
        return m_table.read(database, m_loaded->chain).map([](const TrackingRecord &read) {
            return std::optional(read);
        });
    }

    void survey(DatabaseReader &database) override { m_hasTable = m_table.existsIn(database); }

    QList<Query> opening() const override
    {
        QList<Query> queries;
        // rorm's driver turns them on for every connection.
        if (m_dialect == Dialect::Sqlite)
            queries << sql::bookkeeping(m_dialect, "PRAGMA foreign_keys = ON");
        if (!m_hasTable)
            queries << sql::bookkeeping(m_dialect, m_table.creation());
        return queries;
    }

    std::optional<Actions> actions(int migration, Direction direction) override
    {
        const Link &link = m_loaded->chain.at(migration);
        if (direction == Direction::Down)
            return std::nullopt;
        if (!link.runs())
            return Actions();
        const Span start = Span::startOf(link.file->file);
        Actions actions{sql::bookkeeping(m_dialect, "BEGIN", start)};
        for (const Operation &operation : link.file->operations)
            actions << actionsOf(operation, m_dialect, troublesOf(operation, link));
        actions << sql::bookkeeping(m_dialect, m_table.insertion(link.file->number) + "; COMMIT", start);
        return actions;
    }

    std::optional<Schema> expectedAfter(int migration) const override
    {
        if (m_expected.empty())
            replayGeneratedSql();
        return m_expected[migration + 1];
    }

    bool isRunnersOwn(const QString & /*space*/, const QString &name) const override { return m_table.owns(name); }

private:
    /// They are noted too, because some SQL passes and leaves a table that cannot be updated.
    QStringList troublesOf(const Operation &operation, const Link &link)
    {
        if (!m_problems) {
            m_problems = problemsOn(m_dialect, *m_loaded, m_history, static_cast<int>(m_loaded->chain.size()) - 1);
            m_problems->removeIf([](const Diagnostic &problem) { return problem.rule != rule::unsupportedSql; });
        }
        QStringList troubles;
        for (const Diagnostic &problem : problemsWith(operation, *m_problems)) {
            troubles << Tr::tr("%1 (%2).").arg(problem.message, problem.rule);
            const QString note = Tr::tr("rorm's own SQL for migration %1 is known to go wrong on %2: %3")
                                     .arg(link.file->id(), dialectName(m_dialect), troubles.last());
            if (!m_troubleNotes.contains(note))
                m_troubleNotes << note;
        }
        return troubles;
    }

    /// The history's own schemas are in rorm's words, and lack its triggers and sequences.
    void replayGeneratedSql() const
    {
        Diagnostics ignored;
        const std::unique_ptr<sql::Session> session = sql::openSession(m_dialect);
        const auto after = [&](const Schema &before, const QList<Excerpt> &texts) {
            Replay replay(before, {}, Direction::Up, ignored);
            session->beginRunnerTransaction();
            for (const Excerpt &text : texts)
                session->run(*sql::parse(m_dialect, text), replay);
            session->endRunnerTransaction();
            session->endMigration(replay);
            return replay.schema();
        };
        m_expected.push_back(after({}, {Excerpt::derived({}, m_table.creation().toUtf8())}));
        for (const Link &link : m_loaded->chain) {
            QList<Excerpt> texts;
            for (const Operation &operation : link.file->operations)
                texts << (link.runs() ? textsOf(operation, m_dialect) : QList<Excerpt>());
            m_expected.push_back(after(m_expected.back(), texts));
        }
    }

    const History &m_history;
    LoadedPtr m_loaded;
    Dialect m_dialect;
    LastMigrationTable m_table;
    bool m_hasTable = false;
    /// Both are worked out when they are first needed.
    std::optional<Diagnostics> m_problems;
    mutable std::vector<Schema> m_expected;
    QStringList m_troubleNotes;
};

/// rorm reads all files and walks the chain before it applies any migration.
QString refusalOf(const Chain &chain)
{
    for (const Link &link : chain) {
        const Diagnostics problems = link.file->problems + link.problems;
        const auto error = std::ranges::find(problems, Severity::Error, &Diagnostic::severity);
        if (error != problems.end()) {
            return Tr::tr("rorm refuses the whole folder, because of %1: %2.")
                .arg(link.file->file->fileName(), error->message);
        }
    }
    return {};
}

} // namespace

RunbookMaker runbookMaker(const LoadedPtr &loaded)
{
    return [loaded](const History &history,
                    const RunbookRequest &request) -> tl::expected<std::shared_ptr<Runbook>, QString> {
        if (const QString refusal = refusalOf(loaded->chain); !refusal.isEmpty())
            return tl::make_unexpected(refusal);
        return std::make_shared<RormRunbook>(history, loaded, request);
    };
}

} // namespace migrascope::rorm
