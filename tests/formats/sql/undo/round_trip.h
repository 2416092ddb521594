#pragma once

#include "formats/sql/undo/undo_sql.h"
#include "tests/support/engines/engine.h"
#include "tests/support/engines/replayer.h"

namespace migrascope::testing {

/// One engine of each kind for the whole program, started on first use.
Engine &engineFor(Dialect dialect);

struct Verdict {
    /// Marked: the catalog differs or the down fails, and the down had said so of that very thing.
    enum class Kind { Exact, Marked, SilentlyWrong };

    Kind kind = Kind::Exact;
    /// The engine's refusal, or the facts that differ.
    QString report{};
};

/// `before` is the catalog that the down should have brought back.
Verdict compareCatalogs(const QStringList &before, const QStringList &after, const sql::Undo &down);
Verdict verdictOnRefusal(const QString &refusal, const sql::Undo &down);

/// Runs the down on an engine on which the up has run, and compares the catalog with the one `before` the up.
/// PostgreSQL and SQLite run it in a transaction, which is rolled back.
Verdict tryDown(Engine &engine, const QStringList &before, const sql::Undo &down);

/// A history that grows on an emptied engine and in replay alike.
class RoundTrip {
public:
    explicit RoundTrip(Engine &engine);

    /// Adds a text to the present up. The error is the engine's refusal, and then nothing is added.
    Outcome add(const QString &sql);
    /// Replay has found fault with something that the engine accepted.
    bool hasParted() const { return m_hasParted; }
    const Schema &schema() { return m_replayer.schema(); }
    sql::Undo down() const;
    /// Tries the down of the present up, and then begins the next migration.
    Verdict finishMigration();
    const Migration &present() const { return m_migrations.back(); }
    void beginMigration();

private:
    Engine &m_engine;
    Replayer m_replayer;
    std::vector<Migration> m_migrations;
    QStringList m_texts;
    QStringList m_catalogBefore;
    bool m_hasParted = false;
};

} // namespace migrascope::testing
