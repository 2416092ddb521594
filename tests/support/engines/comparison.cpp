#include "tests/support/engines/comparison.h"

#include "models/database/status/drift.h"
#include "models/schema/wording.h"
#include "tests/support/engines/catalog_facts.h"

#include <QTest>

namespace migrascope::testing {
namespace {

QString verdictDifference(const Engine &engine, const Outcome &outcome, const Diagnostics &diagnostics)
{
    const auto error = std::ranges::find(diagnostics, Severity::Error, &Diagnostic::severity);
    const auto opaque = std::ranges::find(diagnostics, QString(rule::opaqueStatement), &Diagnostic::rule);
    if (error != diagnostics.end())
        return outcome ? "false error: " + error->message : QString();
    if (!outcome)
        return engine.dependsOnVersion(outcome.error()) ? QString() : "missed refusal: " + outcome.error();
    return opaque != diagnostics.end() ? "not analysed: " + opaque->message : QString();
}

/// Of a runner that keeps nothing in the database.
class TracelessRunbook : public Runbook {
public:
    tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader & /*database*/) const override
    {
        return std::nullopt;
    }
    std::optional<Actions> actions(int /*migration*/, Direction /*direction*/) override { return std::nullopt; }
    std::optional<Schema> expectedAfter(int /*migration*/) const override { return std::nullopt; }
    bool isRunnersOwn(const QString & /*space*/, const QString & /*name*/) const override { return false; }
};

/// Nothing but the replayed texts has run on the engine, so any drift is false.
QString falseDrift(Dialect dialect, const Schema &replayed, const Schema &catalog)
{
    const database::SchemaComparison drift = database::driftOf(replayed, catalog, dialect, TracelessRunbook());
    QStringList lines;
    for (const Change &change : drift.changes) {
        const ChangeDescription description = describe(change);
        lines << QString("false drift: %1: %2 -> %3").arg(description.summary, description.before, description.after);
    }
    return lines.join('\n');
}

} // namespace

Comparison::Result Comparison::run(const QString &sql)
{
    Replayer before = m_replayer.fork();
    const Outcome outcome = m_engine.execute(sql);
    Result result{.difference = verdictDifference(m_engine, outcome, m_replayer.run(sql).diagnostics)};
    if (!outcome) {
        result.refusal = outcome.error();
        m_replayer = std::move(before);
    } else if (const auto read = m_engine.catalog(); !read) {
        result.difference = "unreadable catalog: " + read.error();
    } else {
        m_catalog = *read;
        if (result.difference.isEmpty())
            result.difference = catalogDifferences(m_engine, m_catalog, m_replayer.schema()).join('\n');
        if (result.difference.isEmpty())
            result.difference = falseDrift(m_engine.dialect(), m_replayer.schema(), m_catalog);
    }
    return result;
}

tl::expected<int, QString> compareSequence(Engine &engine, int count, const StatementSource &next)
{
    if (const Outcome emptied = engine.reset(); !emptied)
        return tl::make_unexpected(emptied.error());
    Comparison comparison(engine);
    QStringList applied;
    for (int i = 0; i < count; ++i) {
        const QString sql = next(comparison.catalog());
        const Comparison::Result result = comparison.run(sql);
        if (!result.difference.isEmpty())
            return tl::make_unexpected(
                QString("%1\nat: %2\nafter:\n%3").arg(result.difference, sql, applied.join('\n')));
        if (!result.refusal)
            applied << sql + ';';
    }
    return count - static_cast<int>(applied.size());
}

bool isClear(const QString &problems)
{
    for (const QString &line : problems.split('\n', Qt::SkipEmptyParts))
        qWarning().noquote() << line;
    return problems.isEmpty();
}

void addSeedRows(int count)
{
    const QStringList range = qEnvironmentVariable("MIGRASCOPE_SEEDS", QString("1-%1").arg(count)).split('-');
    QTest::addColumn<int>("seed");
    for (int seed = range.first().toInt(); seed <= range.last().toInt(); ++seed)
        QTest::addRow("%d", seed) << seed;
}

} // namespace migrascope::testing
