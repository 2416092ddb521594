#include "models/items/history_tree_model.h"
#include "tests/models/items/shop.h"
#include "tests/support/test_registry.h"

#include <QAbstractItemModelTester>

using namespace migrascope;
using namespace migrascope::testing;

class HistoryTreeModelTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    Outlines m_outlines = loadOutlinesAt(m_project.path());
    HistoryTreeModel m_model;
    QAbstractItemModelTester m_tester{&m_model};

    QStringList lines(const QModelIndex &parent = {}, const QString &indent = {})
    {
        QStringList all;
        for (int row = 0; row < m_model.rowCount(parent); ++row) {
            const QModelIndex index = m_model.index(row, 0, parent);
            all << indent + index.data().toString() << lines(index, indent + "  ");
        }
        return all;
    }

    QStringList migrationsShown(const TreeFilter &filter)
    {
        m_model.setContents(m_outlines, filter);
        return lines().filter(QRegularExpression("^  \\d")).replaceInStrings("  ", "");
    }

private slots:
    void listsStepsInPlainWords()
    {
        m_model.setContents(m_outlines, {"wiki"});
        QCOMPARE(lines(),
                 QStringList({"wiki", "  1 create_pages", "    " + m_outlines[1]->migration(0).up.steps[0].summary()}));
        QCOMPARE(m_model.index(0, 0).data(cellRole).value<Cell>().note, u"golang-migrate · PostgreSQL");
    }

    void countsProblemsAtEveryLevel()
    {
        m_model.setContents(m_outlines, {});
        const auto errorsAt = [this](const Place &place) {
            return m_model.indexOf(m_outlines[0], place)
                .data(HistoryTreeModel::CountsRole)
                .value<DiagnosticCounts>()
                .errors;
        };
        QCOMPARE(QList({errorsAt({}), errorsAt({1}), errorsAt({2}), errorsAt({2, 0}), errorsAt({2, 1})}),
                 QList({1, 0, 1, 0, 1}));
    }

    void filtersByWordsOfAnyLevel()
    {
        m_model.setContents(m_outlines, {"SHOP widen note"});
        QCOMPARE(lines(), QStringList({"shop", "  3 widen_total", "    Add column orders.note"}));
        QCOMPARE(m_model.matchesBySteps().size(), 1);
        m_model.setContents(m_outlines, {"shop"});
        QCOMPARE(m_model.matchesBySteps().size(), 0);
        m_model.setContents(m_outlines, {"no such thing"});
        QCOMPARE(m_model.rowCount(), 0);
    }

    void filtersByTableAcrossRenames()
    {
        QCOMPARE(migrationsShown({.table = "customers"}), QStringList({"1 create_users", "4 rename_users"}));
        QCOMPARE(migrationsShown({.table = "users"}),
                 QStringList({"1 create_users", "2 create_orders", "4 rename_users"}));
        QCOMPARE(tableNamesIn(m_outlines), QStringList({"customers", "orders", "pages", "users"}));
    }

    void filtersByProblems()
    {
        QCOMPARE(migrationsShown({.problemsOnly = true}), QStringList({"3 widen_total", "4 rename_users"}));
        QCOMPARE(m_model.rowCount(), 1);
    }

    void findsWhatTheFilterLeavesOfASelection()
    {
        m_model.setContents(m_outlines, {.table = "orders"});
        const auto [first, last] = m_model.rowsOf({m_outlines[0], 0, 3});
        QCOMPARE(m_model.selectionAt(first).first, 1);
        QCOMPARE(m_model.selectionAt(last).first, 2);
        QVERIFY(!m_model.indexOf(m_outlines[0], {0}).isValid());
        QVERIFY(!m_model.indexOf(m_outlines[1]).isValid());
        QCOMPARE(m_model.indexOf(m_outlines[0], {2, 1}), last);
    }

    void marksASkippedMigration()
    {
        History history = m_outlines[1]->history();
        history.migrations[0].skipReason = "It is replaced.";
        m_model.setContents({std::make_shared<Outline>(std::make_shared<History>(history))}, {});
        const QModelIndex index = m_model.index(0, 0, m_model.index(0, 0));
        QCOMPARE(index.data(cellRole).value<Cell>().symbol, Symbol::Skipped);
        QVERIFY(index.data(Qt::AccessibleTextRole).toString().contains("Skipped: It is replaced."));
    }
};

MIGRASCOPE_TEST(HistoryTreeModelTest)
#include "history_tree_model_test.moc"
