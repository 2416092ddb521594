#include "models/runbook/runbook.h"
#include "tests/formats/revisium/entries.h"
#include "tests/support/runbooks/trial.h"
#include "tests/support/test_registry.h"

#include <QJsonDocument>

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

namespace {

const QString flagField = "{`type`: `boolean`, `default`: false}";

void addProjectionEngines()
{
    QTest::addColumn<Dialect>("dialect");
    for (const Dialect dialect : allDialects)
        QTest::newRow(qPrintable(dialectId(dialect))) << dialect;
}

/// Runs one migration's statements for real. Gives the engine's message, or an empty string.
QString applyProjection(Trial &trial, int migration)
{
    const RunbookRequest request{.dialect = trial.database().address().dialect};
    const auto runbook = trial.history().runbook(trial.history(), request).value();
    const Actions actions = runbook->actions(migration, Direction::Up).value_or(Actions());
    QString sql;
    for (const Action &action : actions)
        sql += QString::fromUtf8(std::get<Query>(action).text.text()) + ";\n";
    return trial.database().execute(sql);
}

/// JSON in one spelling, whichever engine wrote it. A backtick stands for a double quote.
QString evenedJson(QString json)
{
    const QJsonDocument parsed = QJsonDocument::fromJson('[' + json.replace('`', '"').toUtf8() + ']');
    return parsed.isNull() ? json : QString::fromUtf8(parsed.toJson(QJsonDocument::Compact));
}

QStringList failedRowsOf(const database::DryRunReport &report)
{
    QStringList rows;
    for (const database::StatementResult &statement : report.migrations.last().statements) {
        const RowReport checked = statement.rowReport.value_or(RowReport());
        for (const RowReport::Row &row : checked.rows)
            rows << row.before.value("id").toString() + ' ' + row.error;
    }
    return rows;
}

} // namespace

class RunbookTest : public QObject {
    Q_OBJECT

private slots:
    void theExamplePassesAndIsCalledAProjection_data() { addProjectionEngines(); }

    void theExamplePassesAndIsCalledAProjection()
    {
        QFETCH(Dialect, dialect);
        Trial trial(loadHistory<revisium::RevisiumFormat>(examplePath("catalog")), dialect);
        QCOMPARE(trial.fromEmpty(), allPassed(static_cast<int>(trial.history().migrations.size())));
        QVERIFY(trial.report().notes.first().contains("relational projection"));
    }

    void scalarsAreConvertedAsTheServerDoes_data() { addProjectionEngines(); }

    void scalarsAreConvertedAsTheServerDoes()
    {
        QFETCH(Dialect, dialect);
        Trial trial(
            loadHashed({create("kites", object({{"span", text}, {"price", number}, {"sold", text}, {"old", text}})),
                        update("kites",
                               {replace("/properties/span", number), replace("/properties/price", text),
                                replace("/properties/sold", flagField), moveTo("/properties/old", "/properties/maker"),
                                add("/properties/shop", "{`type`: `string`, `default`: `main`}")})}),
            dialect);
        QCOMPARE(trial.apply(1), "");
        QCOMPARE(trial.database().execute("INSERT INTO kites VALUES ('a', '12px', 3, 'FALSE', 'Aho'), "
                                          "('b', 'wide', 0.25, 'no', 'Berg')"),
                 "");
        const QByteArray before = trial.database().dump();
        QCOMPARE(trial.onCopy({.after = 0}), "passed");
        QCOMPARE(trial.database().dump(), before);

        QCOMPARE(applyProjection(trial, 1), "");
        const auto idWhere = [&](const QString &test) {
            return trial.database().value("SELECT id FROM kites WHERE " + test);
        };
        QCOMPARE(idWhere("span = 12 AND price = '3' AND NOT sold AND maker = 'Aho' AND shop = ''"), "a");
        QCOMPARE(idWhere("span = 0 AND price = '0.25' AND sold AND maker = 'Berg' AND shop = ''"), "b");
    }

    void nestedValuesFollowThePatches_data() { addProjectionEngines(); }

    void nestedValuesFollowThePatches()
    {
        QFETCH(Dialect, dialect);
        const QString size = "/properties/frame/properties/";
        const QString line = "/properties/cords/items/properties/";
        Trial trial(
            loadHashed(
                {create("kites", object({{"frame", object({{"wood", text}, {"rods", text}, {"glue", text}})},
                                         {"cords", listOf(object({{"metres", number}}))},
                                         {"tag", text},
                                         {"sizes", listOf(text)}})),
                 update("kites",
                        {moveTo(size + "wood", "/properties/wood"), replace(size + "rods", number), drop(size + "glue"),
                         add(line + "worn", flagField), moveTo(line + "metres", line + "reach"),
                         replace("/properties/tag", listOf(text)), replace("/properties/sizes", number)})}),
            dialect);
        QCOMPARE(trial.apply(1), "");
        QCOMPARE(trial.database().execute(
                     QString("INSERT INTO kites VALUES ('a', '{`wood`: `ash`, `rods`: `4 thin`, `glue`: `hide`}', "
                             "'[{`metres`: 30}, {`metres`: 5}]', 'red', '[`7`, `9`]')")
                         .replace('`', '"')),
                 "");
        QCOMPARE(trial.onCopy({.after = 0}), "passed");
        QCOMPARE(applyProjection(trial, 1), "");
        const auto stored = [&](const QString &column) {
            return trial.database().value("SELECT " + column + " FROM kites");
        };
        QCOMPARE(stored("wood"), "ash");
        QCOMPARE(evenedJson(stored("frame")), evenedJson("{`rods`: 4}"));
        QCOMPARE(evenedJson(stored("cords")),
                 evenedJson("[{`reach`: 30, `worn`: false}, {`reach`: 5, `worn`: false}]"));
        QCOMPARE(evenedJson(stored("tag")), evenedJson("[`red`]"));
        QCOMPARE(stored("sizes").toDouble(), 7);
    }

    void aNewKeyFailsOnlyWhereThereAreRows_data() { addProjectionEngines(); }

    void aNewKeyFailsOnlyWhereThereAreRows()
    {
        QFETCH(Dialect, dialect);
        Trial trial(loadHashed({create("makers", object({{"town", text}})), create("kites", object({{"span", number}})),
                                update("kites", {add("/properties/maker", keyTo("makers"))})}),
                    dialect);
        QCOMPARE(trial.apply(2), "");
        QCOMPARE(trial.onCopy({.after = 1}), "passed");
        QCOMPARE(trial.database().execute("INSERT INTO kites VALUES ('a', 1), ('b', 2)"), "");
        const QString outcome = trial.onCopy({.after = 1});
        QVERIFY2(outcome.startsWith("failed") && outcome.endsWith("at line 4"), qPrintable(outcome));
        QVERIFY(trial.failure().contains("takes an empty string for an id"));
    }

    void listsEveryRowThatBreaksTheNewSchema()
    {
        Trial trial(
            loadHashed(
                {create("makers", object({})), create("kites", object({{"shape", text}, {"by", listOf(text)}})),
                 update("kites", {replace("/properties/shape", "{`type`: `string`, `default`: ``, `enum`: [`box`]}"),
                                  replace("/properties/by/items", keyTo("makers"))})}),
            Dialect::Sqlite);
        QCOMPARE(trial.apply(2), "");
        QCOMPARE(trial.database().execute("INSERT INTO makers VALUES ('m'); INSERT INTO kites VALUES ('a', 'box', "
                                          "'[\"m\"]'), ('b', 'delta', '[]'), ('c', 'box', '[\"m\", \"n\"]')"),
                 "");
        QCOMPARE(trial.onCopy({.after = 1}), "failed; row-failed at line 4");
        QCOMPARE(failedRowsOf(trial.report()), (QStringList{"b shape: The value is not one of [\"box\"].",
                                                            "c by[1]: No row of \"makers\" has the id \"n\"."}));
    }

    void anObjectThatIsReplacedKeepsItsOldFields()
    {
        Trial trial(loadHashed({create("kites", object({{"frame", object({{"wood", text}})}})),
                                update("kites", {replace("/properties/frame", object({{"metal", text}}))})}),
                    Dialect::Sqlite);
        QCOMPARE(trial.apply(1), "");
        QCOMPARE(trial.database().execute("INSERT INTO kites (id) VALUES ('a')"), "");
        QCOMPARE(trial.onCopy({.after = 0}), "failed; row-failed at line 3");
        QCOMPARE(failedRowsOf(trial.report()), {"a frame.metal: The field is required, but has no value."});
    }

    void namesThatAnEngineConfusesGetOthers_data() { addProjectionEngines(); }

    void namesThatAnEngineConfusesGetOthers()
    {
        QFETCH(Dialect, dialect);
        const QString longName(63, 'n');
        Trial trial(
            loadHashed({create("order", object({{"id", number}, {"Tail", text}, {"tail", text}, {"xmin", text}})),
                        create(longName + 'a', object({{longName + 'a', keyTo("order")}, {longName + 'b', text}})),
                        create(longName + 'b', text), renameTable("order", "sqlite_order"),
                        update(longName + 'a', {drop("/properties/" + longName + 'a')}), removeTable("sqlite_order")}),
            dialect);
        QCOMPARE(trial.fromEmpty(), allPassed(6));
        QVERIFY(trial.report().notes.contains("The field \"id\" of \"order\" is stored as \"id_2\"."));
    }

    void whatTheServerRefusesFails()
    {
        Trial trial(loadHashed({create("kites", object({})), update("kites", {drop("/properties/absent")}),
                                create("makers", object({}))}),
                    Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty(), "passed, failed, not-run; simulated at line 3");
    }

    void aStaleHashOnlyGetsANote()
    {
        Trial trial(loadFile(fileOf({create("kites", object({}))}).replace('?', QByteArray(40, 'a'))), Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty(), "passed");
        QVERIFY(trial.report().notes.join(' ').contains("hashes do not match"));
    }

    void aDatabaseWithoutTheProjectionFailsNothing()
    {
        Trial trial(loadHashed({create("kites", object({})), update("kites", {add("/properties/span", number)})}),
                    Dialect::Sqlite);
        QCOMPARE(trial.database().execute("CREATE TABLE \"Row\" (id TEXT, data TEXT)"), "");
        QCOMPARE(trial.onCopy({.after = 0}), "not-rehearsable");
        QCOMPARE(trial.apply(1), "");
        // With no migration named, the tables tell how far the database is.
        QCOMPARE(trial.onCopy(), "passed");
    }
};

MIGRASCOPE_TEST(RunbookTest)

#include "runbook_test.moc"
