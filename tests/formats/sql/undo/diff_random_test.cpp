#include "formats/sql/splitting.h"
#include "formats/sql/undo/checked_planner.h"
#include "models/schema/applying.h"
#include "models/schema/ddl/transition.h"
#include "models/schema/wording.h"
#include "tests/formats/sql/undo/exact_catalog.h"
#include "tests/formats/sql/undo/round_trip.h"
#include "tests/support/engines/comparison.h"
#include "tests/support/engines/random_statements.h"
#include "tests/support/engines/statement_generator.h"
#include "tests/support/test_registry.h"

#include <algorithm>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// A history of the random statements that the engine accepts, with the engine's catalog at each moment.
struct GrownHistory {
    std::shared_ptr<History> history = std::make_shared<History>();
    QList<QStringList> texts{};
    QList<QStringList> catalogs{};
};

StatementSource sourceFor(Dialect dialect, int seed)
{
    if (dialect == Dialect::MySql)
        return [random = RandomMySql(seed)](const Schema &schema) mutable { return random.next(schema); };
    return StatementGenerator("tests/formats/sql/" + dialectId(dialect) + "/grammar.txt", seed);
}

/// Settings and temporary tables would outlast their migration only because the connection does. SET DEFAULT takes a
/// time for any column, though no row can then have it.
bool isSensible(const QString &sql)
{
    return !sql.contains("PRAGMA") && !sql.contains(" TEMP") && !sql.contains("SET DEFAULT now()");
}

GrownHistory grownOn(Engine &engine, int seed, int migrations)
{
    constexpr int mostStatements = 7;
    const StatementSource next = sourceFor(engine.dialect(), seed);
    // A server that has only just started differs in the comment on its default schema.
    if (const Outcome started = engine.reset(); !started)
        qFatal("%s", qPrintable(started.error()));
    RoundTrip growing(engine);
    GrownHistory grown{.catalogs = {exactCatalog(engine)}};
    grown.history->dialect = {engine.dialect()};
    for (int i = 0; i < migrations; ++i) {
        QStringList texts;
        while (texts.size() <= i * 3 % mostStatements) {
            if (const QString sql = next(growing.schema()); isSensible(sql) && growing.add(sql))
                texts << sql;
        }
        if (growing.hasParted())
            break;
        grown.history->migrations.push_back(growing.present());
        grown.texts << texts;
        grown.catalogs << exactCatalog(engine);
        growing.beginMigration();
    }
    return grown;
}

/// All that a diff answers for, without using one. The text of an expression follows renames with no change of its own.
QStringList contentsOf(const Schema &schema, const Schema &start, const Schema &goal, Dialect dialect)
{
    QStringList lines;
    for (const TablePtr &each : schema.tables()) {
        Table table = *each;
        const auto add = [&](const auto &part) {
            lines << QString("%1.%2 %3 %4 %5")
                         .arg(QString::number(table.id), QString::number(part.id), nounOf(part), part.name,
                              ddl::normalized(dialect, detailsOf(part)));
        };
        const TablePtr was = start.table(table.id);
        const TablePtr now = goal.table(table.id);
        const auto isRenamed = [&](const Column &column) {
            const Column *later = findPart(now->columns, column.id);
            return later && later->name != column.name;
        };
        const bool hasRenames = was && now && std::ranges::any_of(was->columns, isRenamed);
        table.name = table.qualifiedName();
        for (const ObjectId parent : std::as_const(table.parents))
            table.name += " of " + QString::number(parent);
        add(table);
        std::ranges::for_each(table.columns, add);
        for (Constraint key : std::as_const(table.constraints)) {
            if (hasRenames && findPart(was->constraints, key.id))
                key.expression.clear();
            key.name += " to " + QString::number(key.referencedTable.id);
            add(key);
        }
        for (Index index : std::as_const(table.indexes)) {
            if (hasRenames && findPart(was->indexes, index.id)) {
                index.predicate.clear();
                index.columns.removeIf([](const Reference &key) { return key.id == 0; });
            }
            if (!index.backsConstraint)
                add(index);
        }
    }
    for (const NamedObjectPtr &object : schema.objects())
        lines << QString::number(object->id) + nounOf(*object) + object->qualifiedName() + detailsOf(*object);
    lines.sort();
    return lines;
}

QString whatApplyingMisses(const Schema &start, const Schema &goal, Dialect dialect)
{
    const QStringList found = contentsOf(applied(start, diff(start, goal)), start, goal, dialect);
    const QStringList wanted = contentsOf(goal, start, goal, dialect);
    QStringList lines;
    std::ranges::set_symmetric_difference(found, wanted, std::back_inserter(lines));
    for (QString &line : lines)
        line.prepend(wanted.contains(line) ? "missing: " : "surplus: ");
    return lines.join('\n');
}

/// Statement by statement, as a client runs a file.
Verdict verdictOn(Engine &engine, const GrownHistory &grown, int from, int to)
{
    Outcome outcome = engine.reset();
    QStringList texts;
    for (const QStringList &migration : grown.texts.mid(0, from))
        texts << migration;
    for (const QString &text : std::as_const(texts))
        outcome = outcome.and_then([&] { return engine.execute(text); });
    if (!outcome)
        return {Verdict::Kind::SilentlyWrong, "the history no longer runs: " + outcome.error()};

    const sql::Undo script = sql::plannedSql({grown.history, from}, {grown.history, to});
    const Excerpt whole(Span::whole(SourceFile::fromBytes("diff.sql", script.sql.toUtf8())));
    for (const SqlStatement &statement : sql::queryOf(engine.dialect(), whole).statements)
        outcome = outcome.and_then([&] { return engine.execute(QString::fromUtf8(statement.text.text())); });
    Verdict verdict = outcome ? compareCatalogs(grown.catalogs[to], exactCatalog(engine), script)
                              : verdictOnRefusal(outcome.error(), script);
    verdict.report += QString("from %1 to %2:\n").arg(from).arg(to) + script.sql;
    for (qsizetype i = 0; i < std::max(from, to); ++i)
        verdict.report += QString("-- migration %1\n").arg(i + 1) + grown.texts[i].join(";\n") + ";\n";
    return verdict;
}

} // namespace

class DiffRandomTest : public QObject {
    Q_OBJECT

private slots:
    void postgres_data() { addSeedRows(5); }
    void postgres() { tryHistory(Dialect::Postgres, 20); }

    void mariaDb_data() { addSeedRows(2); }
    void mariaDb() { tryHistory(Dialect::MySql, 8); }

    void sqlite_data() { addSeedRows(6); }
    void sqlite() { tryHistory(Dialect::Sqlite, 12); }

    /// SQL that owned up to everything would never be silently wrong either.
    void cleanupTestCase()
    {
        qInfo("%d pairs applied; as SQL %d were exact, and %d said what they lack", m_applied, m_exact, m_marked);
        QVERIFY(m_marked <= 2 + m_exact / 4);
    }

private:
    void tryHistory(Dialect dialect, int migrations)
    {
        QFETCH(int, seed);
        Engine &engine = engineFor(dialect);
        const GrownHistory grown = grownOn(engine, seed, migrations);
        const int last = static_cast<int>(grown.texts.size());
        for (int from = 0; from <= last; ++from) {
            for (int to = 0; to <= last; ++to, ++m_applied) {
                QVERIFY(isClear(whatApplyingMisses(Moment{grown.history, from}.schema(),
                                                   Moment{grown.history, to}.schema(), dialect)));
            }
        }
        QRandomGenerator random(seed);
        const int one = random.bounded(last + 1);
        const int other = random.bounded(last + 1);
        for (const auto &[from, to] : {std::pair(0, last), {one, other}, {other, one}, {last / 2, last}}) {
            const Verdict verdict = verdictOn(engine, grown, from, to);
            QVERIFY(verdict.kind != Verdict::Kind::SilentlyWrong || isClear(verdict.report));
            ++(verdict.kind == Verdict::Kind::Exact ? m_exact : m_marked);
            if (verdict.kind == Verdict::Kind::Marked && qEnvironmentVariableIsSet("MIGRASCOPE_SHOW_MARKED"))
                isClear(verdict.report);
        }
    }

    int m_applied = 0;
    int m_exact = 0;
    int m_marked = 0;
};

MIGRASCOPE_TEST(DiffRandomTest)
#include "diff_random_test.moc"
