#include "models/items/change_rows.h"
#include "models/items/text_difference.h"
#include "tests/models/items/shop.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class ChangeRowsTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    OutlinePtr m_shop = loadOutlinesAt(m_project.path()).first();

    static QStringList emphasised(const Cell &cell)
    {
        QStringList parts;
        for (const TextRange &range : cell.emphasis)
            parts << cell.text.mid(range.start, range.length);
        return parts;
    }

private slots:
    void putsBeforeBesideAfterAndAnErrorBesideItsStep()
    {
        const ChangeReport report = changeReport(Selection::of(m_shop, {2}));
        QVERIFY(report.summary.startsWith("2 change"));
        QCOMPARE(printedRows({report.rows[0]}),
                 QStringList({"orders", "  total|integer not null|bigint not null", "  note||text"}));
        QCOMPARE(report.rows[1].cells[0].text, u"Steps with errors");
        QCOMPARE(report.rows[1].children[0].children[0].diagnostic->rule, QString(rule::unknownTable));
    }

    void listsNoChangeForAnAliasInSqlite()
    {
        const Project project(
            Files{{"sqlite/1_a.up.sql", "CREATE TABLE t (a int, b int);"},
                  {"sqlite/2_b.up.sql", "CREATE TABLE u (a INTEGER, b TEXT); INSERT INTO u SELECT * FROM t;"
                                        "DROP TABLE t; ALTER TABLE u RENAME TO t;"}});
        const ChangeReport report = changeReport(Selection::of(loadOutlinesAt(project.path()).first(), {1}));
        QCOMPARE(printedRows({report.rows[0]}, 1), QStringList({"t", "  b"}));
    }

    void listsThePartsOfAnAddedTableWithTheirOwnLines()
    {
        const Rows rows = changeReport(Selection::of(m_shop, {0})).rows;
        QCOMPARE(printedRows(rows, 1), QStringList({"users", "  id", "  mail", "  users_pkey", "Enums", "  mood"}));
        QCOMPARE(rows[0].children[1].link.span.start().line, 3);
    }

    void leadsFromADroppedColumnToTheDrop()
    {
        const Rows rows = changeReport(Selection::of(m_shop, {1, -1, Direction::Down})).rows;
        QCOMPARE(printedRows(rows, 2).mid(0, 3),
                 QStringList({"orders", "  id|bigint not null", "  total|integer not null"}));
        QCOMPARE(rows[0].children[1].link.span.file->fileName(), u"2_create_orders.down.sql");
    }

    void showsOneStep()
    {
        QCOMPARE(printedRows(changeReport(Selection::of(m_shop, {2, 2})).rows),
                 QStringList({"orders", "  note||text"}));
    }

    void comparesTheEndsOfARange()
    {
        const Rows rows = changeReport({m_shop, 1, 2}).rows;
        QCOMPARE(printedRows({rows[0]}, 4).mid(0, 4),
                 QStringList(
                     {"orders", "  id||bigint not null|in 2", "  total||bigint not null|in 3", "  note||text|in 3"}));
    }

    void tellsAStepThatChangesNothingFromOneThatIsNotUnderstood()
    {
        QCOMPARE(changeReport(Selection::of(m_shop, {1, 1})).rows[0].cells[0].text, u"Steps that change no schema");
        const Project project(Files{{"migrascope.toml", "dialect = 'postgres'"},
                                    {"1_a.up.sql", "DO $$ BEGIN EXECUTE current_setting('a.b'); END $$;"}});
        const ChangeReport report = changeReport(Selection::of(loadOutlinesAt(project.path()).first(), {0}));
        QCOMPARE(report.rows.last().cells[0].text, u"Steps whose effect is not known");
        QVERIFY(report.summary.startsWith("No known changes"));
    }

    void listsStepsThatCancelOut()
    {
        const Project project(
            Files{{"1_a.up.sql", "CREATE TABLE t (id serial); DROP TABLE t;"}, {"1_a.down.sql", "SELECT 1;"}});
        const Rows rows = changeReport(Selection::of(loadOutlinesAt(project.path()).first(), {0})).rows;
        QCOMPARE(rows.last().cells[0].text, u"Steps whose changes do not last");
        QCOMPARE(rows.last().children.size(), 2);
    }

    void putsAProblemUnderTheColumnThatItPointsAt()
    {
        History history = m_shop->history();
        const Span mail = history.migrations[0].after().table("users")->column("mail")->source;
        history.diagnostics = {{.severity = Severity::Warning, .span = mail, .message = "Risky", .migration = "1"}};
        const auto outline = std::make_shared<Outline>(std::make_shared<History>(history));
        QCOMPARE(printedRows(changeReport(Selection::of(outline, {0})).rows, 1).mid(0, 4),
                 QStringList({"users", "  id", "  mail", "    Risky"}));
    }

    void tiesAProblemOfTheWholeFileToNoStep()
    {
        const Span file = Span::startOf(m_shop->history().migrations[0].up.files.first());
        QCOMPARE(m_shop->placeOf(file, 0).step, -1);
    }

    void showsEveryProblemOfEverySelectionOnce()
    {
        const std::function<qsizetype(const Rows &)> messagesIn = [&](const Rows &rows) {
            qsizetype count = 0;
            for (const Row &row : rows)
                count += (row.diagnostic ? 1 : 0) + messagesIn(row.children);
            return count;
        };
        for (const OutlinePtr &outline : loadOutlinesAt(examplePath()) + Outlines{m_shop}) {
            QList<Selection> selections{Selection::of(outline)};
            for (int i = 0; i < outline->size(); ++i)
                selections << Selection{outline, 0, i} << Selection::of(outline, {i})
                           << Selection::of(outline, {i, -1, Direction::Down});
            for (const Selection &selection : std::as_const(selections))
                QCOMPARE(messagesIn(changeReport(selection).rows), selection.problems().size());
        }
    }

    void emphasisesOnlyTheWordsThatDiffer()
    {
        Cell before{"integer not null default 0"};
        Cell after{"numeric(12,2) not null default 1"};
        markDifferences(before, after);
        QCOMPARE(emphasised(before), QStringList({"integer", "0"}));
        QCOMPARE(emphasised(after), QStringList({"numeric(12,2)", "1"}));
    }

    void keepsALateDifferenceInSight()
    {
        Cell before{QString("same\n").repeated(40) + "old"};
        Cell after{QString("same\n").repeated(40) + "new"};
        markDifferences(before, after);
        QCOMPARE(after.text, u"…\nsame\nsame\nnew");
        QCOMPARE(emphasised(after), QStringList{"new"});
    }
};

MIGRASCOPE_TEST(ChangeRowsTest)
#include "change_rows_test.moc"
