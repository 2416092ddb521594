#include "tests/formats/depot/workshop.h"

using namespace migrascope;
using namespace migrascope::testing;

class DepotTrialTest : public QObject {
    Q_OBJECT

    static RowTrial trialOf(const QByteArray &entry) { return Workshop("m.yml", entry).form().trial.value(); }

    /// The cell of the first row, or why there is none.
    static QString outcomeOf(const QByteArray &property, const QByteArray &expression, const QString &row)
    {
        const RowTrial::Result result = trialOf(plantEntry(property + ": \"" + expression + '"')).run(row);
        const RowTrial::Row &first = result.rows.at(0);
        return first.failed ? first.remark : first.after.at(result.columnsAfter.indexOf(property));
    }

private slots:
    void takesRowsThroughAnEntry()
    {
        const RowTrial::Result result =
            trialOf(plantEntry("genus: \"latinName.split(' ')[0]\", height: spot.row * 2"))
                .run(R"({"id": "p", "latinName": "Acer rubrum", "sown": "2024-05-06", "spot": {"row": 4}, "hue": 1})");
        QCOMPARE(result.columnsBefore.join(' '), "id latinName sown height spot bed tags");
        QCOMPARE(result.columnsAfter.join(' '), "id genus sown height size spot stock price");
        QCOMPARE(result.rows.at(0).after.join('|'),
                 R"("p"|"Acer"|"2024-05-06"|8|null|{"label": null, "row": 4}|0|null)");
        QCOMPARE(result.rows.at(0).remark, R"("hue" is left out, as "Plant" has no such property.)");
    }

    void storesResultsAsTheirTypes()
    {
        const QString row = R"({"height": 7, "bed": {"id": "b", "name": "x"}})";
        QCOMPARE(outcomeOf("price", "height / 3.0", row), "2.33");
        QCOMPARE(outcomeOf("price", "height * 20", row), "price: 140.0 is too large for the type decimal(4,2).");
        QCOMPARE(outcomeOf("genus", "height", row), "\"7\"");
        QCOMPARE(outcomeOf("genus", "bed.name", row), "null");
        QCOMPARE(outcomeOf("size", "'HUGE'", row), R"(size: "HUGE" is not a value of "Size".)");
        QCOMPARE(outcomeOf("stock", "spot.row", row), "stock: It is required, but would be null.");
        QCOMPARE(outcomeOf("stock", "1 +", row), "stock: The expression cannot be read.");
        QVERIFY(outcomeOf("stock", "1 / (height - 7)", row).contains("zero"));
        QVERIFY(outcomeOf("stock", "1", R"({"height": "tall"})").contains("does not fit its old type"));
    }

    void explainsRowsThatAreNotCopied()
    {
        const RowTrial::Result result = trialOf("- {target: Tree, toVersion: 1, source: Plant, filter: height > 2}")
                                            .run(R"([{"height": 3, "bed": "b"}, {"height": 1}, {}])");
        QCOMPARE(result.rows.at(0).after.join('|'), R"(3|{"id": "b"})");
        QCOMPARE(result.rows.at(1).remark, "Not copied: height > 2 is false.");
        QCOMPARE(result.rows.at(2).remark, "Not copied: height > 2 is null.");
        QVERIFY(result.rows.at(2).after.isEmpty() && !result.rows.at(2).failed);
    }

    void readsRowsAroundABrokenOne()
    {
        const RowTrial trial = trialOf(plantEntry(""));
        const QString text = "{\"id\": \"}\"}{\n \"id\": \"b\"\n}\n{\"id\": \"c\"\n{\"id\": \"d\", \"spot\":\n{}}\n";
        const RowTrial::Result result = trial.run(text);
        QCOMPARE(result.rows.size(), 3);
        QCOMPARE(result.rows.last().before.first(), "\"d\"");
        QVERIFY2(result.problem.startsWith("Line 4: "), qPrintable(result.problem));
        for (qsizetype size = 0; size < text.size(); ++size)
            QVERIFY(trial.run(text.left(size)).rows.size() <= 3);
        QVERIFY(trial.run("[1]").problem.contains("JSON object"));
        QCOMPARE(trial.run(QString("{}").repeated(1001)).rows.size(), 1000);
    }

    void startsWithRowsThatFitTheExpressions()
    {
        for (const char *folder : {"clinic", "clinic/current"}) {
            const auto history = std::make_shared<const History>(loadHistory<depot::DepotFormat>(examplePath(folder)));
            for (const char *id : {"clinic.Patient@1-2", "clinic.Invoice@0-1", "clinic.Clinician@0-1"}) {
                const Span &span = migrationOf(*history, id).span;
                const RowTrial trial =
                    *history->author->form({history, -1, Direction::Up, span.file, span.begin})->trial;
                const RowTrial::Result result = trial.run(trial.starter);
                QCOMPARE(result.rows.size(), 3);
                QCOMPARE(result.problem, "");
                QVERIFY2(!result.rows[0].failed && !result.rows[1].failed,
                         qPrintable(trial.starter + result.rows[0].remark));
            }
        }
        const RowTrial trial = trialOf(plantEntry(R"(sown: "sown.toDate('dd.MM.yyyy') ")"));
        QVERIFY(trial.starter.contains("18.03.2024"));
        QCOMPARE(trial.key, trialOf(plantEntry("")).key);
    }
};

MIGRASCOPE_TEST(DepotTrialTest)
#include "trial_test.moc"
