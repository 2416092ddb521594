#include "models/items/captions.h"
#include "models/items/change_rows.h"
#include "models/items/problem_rows.h"
#include "models/items/row_model.h"
#include "models/items/schema_rows.h"
#include "tests/models/items/shop.h"
#include "tests/support/test_registry.h"

#include <QAbstractItemModelTester>

using namespace migrascope;
using namespace migrascope::testing;

class RowModelTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    Outlines m_outlines = loadOutlinesAt(m_project.path());

private slots:
    void isAConsistentModelForEveryExample()
    {
        RowModel model(changeHeaders());
        const QAbstractItemModelTester tester(&model);
        for (const OutlinePtr &outline : loadOutlinesAt(examplePath())) {
            const Selection all = Selection::of(outline);
            for (const Rows &rows : {changeReport(all).rows, schemaRows(all), problemReport({outline}, all, {}).rows}) {
                model.setRows(rows);
                QCOMPARE(model.totalRowCount(), printedRows(rows).size());
            }
        }
    }

    void listsTheSchemaAtAPoint()
    {
        QCOMPARE(printedRows(schemaRows(Selection::of(m_outlines[0], {0})), 1),
                 QStringList({"Tables", "  users", "    id", "    mail", "    users_pkey", "Enums", "  mood"}));
    }

    void searchesAcrossLevels()
    {
        const Rows rows = schemaRows(Selection::of(m_outlines[0], {2}));
        QCOMPARE(printedRows(rowsMatching(rows, "Orders.tot"), 1), QStringList({"Tables", "  orders", "    total"}));
        QVERIFY(rowsMatching(rows, "Tables").isEmpty());
        const Cell lastChange = rowsMatching(rows, "orders.total")[0].children[0].children[0].cells[2];
        QCOMPARE(lastChange.text, u"3");
        QCOMPARE(lastChange.symbol, Symbol::Altered);
    }

    void filtersProblems()
    {
        const auto rules = [this](const Selection &selection, const ProblemFilter &filter) {
            QStringList found;
            for (const Row &row : problemReport(m_outlines, selection, filter).rows)
                found << row.diagnostic->rule;
            return found;
        };
        const QStringList both{rule::unknownTable, rule::missingDown};
        QCOMPARE(rules(Selection::of(m_outlines[0], {0}), {}), both);
        QCOMPARE(rules(Selection::of(m_outlines[0], {3, 0}), {ProblemScope::Selection}), both.mid(1));
        QCOMPARE(rules(Selection::of(m_outlines[1]), {}), QStringList());
        QCOMPARE(rules(Selection::of(m_outlines[1]), {ProblemScope::All}), both);
        QCOMPARE(rules(Selection::of(m_outlines[0]), {.severities = {Severity::Error}}), both.mid(0, 1));
        QCOMPARE(rules(Selection::of(m_outlines[0]), {.text = "ghosts"}), both.mid(0, 1));
    }

    void tellsNamesakesApart()
    {
        const QList<SourceFilePtr> files{SourceFile::unread("/p/old/types/a.yml"), SourceFile::unread("/p/types/a.yml"),
                                         SourceFile::unread("/p/b.yml")};
        QCOMPARE(distinctName(*files[0], files), u"old/…/a.yml");
        QCOMPARE(distinctName(*files[1], files), u"types/a.yml");
        QCOMPARE(distinctName(*files[2], files), u"b.yml");
    }

    void wordsTheHashAndTheDoubts()
    {
        Migration migration{.hash = HashCheck{HashCheck::Status::Mismatch, "aa", "bb"}};
        QCOMPARE(hashNotice(migration)->text, u"The hash is aa, but should be bb.");
        migration.hash->status = HashCheck::Status::Unconfirmed;
        QCOMPARE(hashNotice(migration)->symbol, Symbol::Note);

        Schema schema;
        QVERIFY(!uncertaintyNotice(schema));
        schema.addDoubt({m_outlines[0]->migration(2).up.steps[1].span});
        QVERIFY(uncertaintyNotice(schema)->text.contains("3_widen_total.up.sql:2"));
    }
};

MIGRASCOPE_TEST(RowModelTest)
#include "row_model_test.moc"
