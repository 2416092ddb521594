#pragma once

#include "tests/support/engines/engine.h"
#include "tests/support/engines/replayer.h"

namespace migrascope::testing {

/// Runs the same texts on an engine, which must be empty at first, and through replay.
class Comparison {
public:
    struct Result {
        /// The engine's message, if it refused.
        std::optional<QString> refusal{};
        /// How the verdicts or the catalogs differ; empty if they agree. An `opaque-statement` is a difference,
        /// and so is any drift that a status would report.
        QString difference{};
    };

    explicit Comparison(Engine &engine) : m_engine(engine), m_replayer(engine.dialect()) {}

    /// Replay goes on as far as it can after a refusal, so it is then put back to where it was. A text that the engine
    /// refuses must therefore leave nothing behind there.
    Result run(const QString &sql);
    /// The engine's catalog after the last text.
    const Schema &catalog() const { return m_catalog; }

private:
    Engine &m_engine;
    Replayer m_replayer;
    Schema m_catalog;
};

/// Makes one statement, valid or not, for a database that holds this.
using StatementSource = std::function<QString(const Schema &catalog)>;

/// Compares `count` statements on an emptied engine. The error has the first difference and the statements that led to
/// it; the value is the number of statements that the engine refused.
tl::expected<int, QString> compareSequence(Engine &engine, int count, const StatementSource &next);

/// For QVERIFY: prints the problems, which Qt Test would cut short, and says whether there are none.
bool isClear(const QString &problems);

/// Adds a row with the column `seed` for each of 1 to `count`, or for MIGRASCOPE_SEEDS=FIRST-LAST.
void addSeedRows(int count);

} // namespace migrascope::testing
