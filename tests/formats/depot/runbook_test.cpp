#include "tests/formats/depot/support.h"
#include "tests/support/runbooks/trial.h"

#include <QJsonDocument>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

QList<RowReport> rowReportsOf(const Trial &trial)
{
    QList<RowReport> reports;
    for (const database::MigrationResult &result : trial.report().migrations) {
        for (const database::StatementResult &statement : result.statements) {
            if (statement.rowReport)
                reports << *statement.rowReport;
        }
    }
    return reports;
}

/// Each row's number and what became of it, with single quotes for double ones.
QStringList fatesOf(const RowReport &report)
{
    using Fate = RowReport::Row::Fate;
    QStringList fates;
    for (const RowReport::Row &row : report.rows) {
        const QString after = QJsonDocument(row.after).toJson(QJsonDocument::Compact);
        fates << QString::number(row.number) + ' ' +
                     (row.fate == Fate::Migrated ? after
                      : row.fate == Fate::Failed ? "failed"
                                                 : "filtered");
    }
    return fates.replaceInStrings("\"", "'");
}

QString lastNotesOf(const Trial &trial)
{
    return trial.report().migrations.last().statements.last().execution.notes.join(' ');
}

Files heightInMetres()
{
    return plantReleases("latinName: string, height: string", "genus: string, metres: number!",
                         plantEntry("genus: \"latinName.split(' ')[0]\", metres: cast(height as int) / 100.0"));
}

/// A backtick stands for a double quote.
QByteArray rowText(QByteArray text)
{
    return text.replace('`', '"');
}

QString onRows(Trial &trial, const Files &rows, database::DryRunRequest request = {})
{
    const Project folder(rows);
    request.rowsFolder = folder.path();
    return trial.fromEmpty(request);
}

} // namespace

class RunbookTest : public QObject {
    Q_OBJECT

private slots:
    void theExampleRunsOnMadeUpRows()
    {
        Trial trial(loadHistory<depot::DepotFormat>(examplePath("clinic")), Dialect::Sqlite);
        trial.fromEmpty();
        QVERIFY(trial.report().isOk());
        QVERIFY(trial.report().notes.join(' ').contains("made up"));
        QCOMPARE(rowReportsOf(trial).size(), 5);
        for (const RowReport &report : rowReportsOf(trial))
            QCOMPARE_GT(report.migrated, 0);
        QVERIFY(lastNotesOf(trial).contains("for Aurora"));
    }

    void aMadeUpRowThatFailsIsShownButFailsNothing()
    {
        Trial trial(loadDepot(heightInMetres()), Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty(), "not-rehearsable");
        QVERIFY(trial.report().isOk());
        QCOMPARE(fatesOf(rowReportsOf(trial).first()).last(), "3 failed");
    }

    void aRowsVersionIsANumberHoweverItIsExported()
    {
        Trial trial(loadDepot(plantReleases("", "next: integer", plantEntry("next: version + 1"))), Dialect::Sqlite);
        QCOMPARE(onRows(trial, {{"Plant/a.json", rowText("{`version`: `4`}")}}), "passed");
        QCOMPARE(fatesOf(rowReportsOf(trial).first()), {"1 {'next':5,'version':4}"});
    }

    void keepsEveryRowThatFailsAndTheFirstOfTheOthers()
    {
        Trial trial(loadDepot(heightInMetres()), Dialect::Sqlite);
        const Files rows{{"Plant/1.json", rowText("{`id`: `a`, `latinName`: `Acer rubrum`, `height`: `250`}\n"
                                                  "{`id`: `b`, `height`: `tall`}")},
                         {"Plant/2.json", rowText("[{`id`: `c`, `height`: `5`}, {`id`: `d`}]")}};
        QCOMPARE(onRows(trial, rows, {.rowsKept = 1}), "failed; row-failed at line 1");
        const RowReport report = rowReportsOf(trial).first();
        QCOMPARE(fatesOf(report), (QStringList{"1 {'genus':'Acer','id':'a','metres':2.5}", "2 failed", "4 failed"}));
        QCOMPARE(report.migrated, 2);
        QCOMPARE(report.rows[1].before.value("height"), "tall");
        QCOMPARE(report.rows[2].error, "metres: It is required, but would be null.");
        QCOMPARE(report.targetColumns, (QStringList{"id", "genus", "metres"}));
    }

    void readsRowsHoweverTheyAreSaved()
    {
        Trial trial(loadDepot(heightInMetres()), Dialect::Sqlite);
        const QByteArray text = rowText("{\n`ID`: `é}`,\n`latin_name`: `Acer\\` x`, `height`: 100\n}\n");
        for (const auto &[form, bytes] : savedForms(text)) {
            QVERIFY2(onRows(trial, {{"Plant/rows.json", bytes}}) == "passed", qPrintable(form));
            QCOMPARE(fatesOf(rowReportsOf(trial).first()), {"1 {'genus':'Acer\\'','id':'é}','metres':1}"});
        }
    }

    void rowsThatCannotBeReadGiveNoVerdict_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("words");
        QTest::newRow("elsewhere") << "Plants/a.json" << QByteArray() << "There is no JSON file";
        QTest::newRow("cut off") << "Plant/a.json" << rowText("{`height`: `1`}\n{`height`: ") << "a.json, line 2";
        QTest::newRow("open array") << "Plant/a.json" << rowText("[{`height`: `1`},") << "ends before its array";
        QTest::newRow("no object") << "Plant/a.json" << QByteArray("\n\nid,height") << "line 3: A row must be";
        QTest::newRow("new release") << "Plant/a.json" << rowText("{`metres`: 1}") << "has no property \"metres\"";
    }

    void rowsThatCannotBeReadGiveNoVerdict()
    {
        QFETCH(QString, file);
        QFETCH(QByteArray, text);
        QFETCH(QString, words);
        Trial trial(loadDepot(heightInMetres()), Dialect::Sqlite);
        QCOMPARE(onRows(trial, {{file, text}}), "not-rehearsable");
        QVERIFY2(lastNotesOf(trial).contains(words), qPrintable(lastNotesOf(trial)));
    }

    void readsTheConnectedTable_data()
    {
        QTest::addColumn<Dialect>("dialect");
        for (const Dialect dialect : allDialects)
            QTest::newRow(qPrintable(dialectId(dialect))) << dialect;
    }

    void readsTheConnectedTable()
    {
        QFETCH(Dialect, dialect);
        Trial trial(
            loadDepot(plantReleases(
                "isHardy: boolean, sown: date, watered: datetime, cost: decimal, uses: {type: {array: string}}",
                "summary: string!",
                plantEntry("summary: \"(isHardy ? 'out ' : 'in ') + year(sown) + ' ' + watered.toString('HH:mm') + "
                           "' ' + cost * 2 + ' ' + uses[1]\""))),
            dialect);
        QCOMPARE(trial.database().execute("CREATE TABLE plant (id varchar(9), is_hardy boolean, sown date)"), "");
        QCOMPARE(trial.onCopy(), "not-rehearsable");
        QVERIFY(lastNotesOf(trial).contains("has: watered, cost, uses."));

        QCOMPARE(trial.database().execute(
                     rowText("ALTER TABLE plant ADD watered timestamp NULL; ALTER TABLE plant ADD cost decimal(5, 2);"
                             "ALTER TABLE plant ADD uses text; INSERT INTO plant VALUES "
                             "('b', true, '2021-04-05', '2024-01-02 18:30:00', 0.25, '[`tea`]'),"
                             "('a', false, '2020-03-01', '2024-01-02 07:15:00', 1.25, '[`tea`, `dye`]')")),
                 "");
        const QByteArray before = trial.database().dump();
        QCOMPARE(trial.onCopy(), "failed; row-failed at line 1");
        QCOMPARE(fatesOf(rowReportsOf(trial).first()),
                 (QStringList{"1 {'id':'a','summary':'in 2020 07:15 2.5 dye'}", "2 failed"}));
        QCOMPARE(rowReportsOf(trial).first().rows[0].before.value("isHardy"), false);
        QCOMPARE(trial.database().dump(), before);
    }

    void theColumnsGiveTheTypesWhereTheDeployedReleaseIsUnknown_data() { readsTheConnectedTable_data(); }

    void theColumnsGiveTheTypesWhereTheDeployedReleaseIsUnknown()
    {
        QFETCH(Dialect, dialect);
        Trial trial(loadDepot({{"Plant.yml", objectSchema("Plant", 2, "total: number, year: integer, place: string")},
                               {"m.yml", plantEntry("total: pots + cost + tags.size(), year: year(sown), place: "
                                                    "\"hardy == false ? bed.id + spot.side : 'out'\"")}}),
                    dialect);
        QCOMPARE(trial.database().execute(rowText(
                     "CREATE TABLE plant (id varchar(9), pots bigint, cost decimal(5, 2), sown date, hardy boolean, "
                     "bed text, spot text, tags text);"
                     "INSERT INTO plant VALUES ('a', 2, 0.5, '2021-04-05', false, 'b7', '{`side`: `N`}', '[`tea`]')")),
                 "");
        QCOMPARE(trial.onCopy(), "passed");
        QCOMPARE(fatesOf(rowReportsOf(trial).first()), {"1 {'id':'a','place':'b7N','total':3.5,'year':2021}"});
    }

    void oneRunFindsTheFailuresOfEverySchema()
    {
        const Files files{
            {"old/all.yml", objectSchema("Bed", 1, "size: string") + objectSchema("Plant", 1, "age: string")},
            {"new/all.yml", objectSchema("Bed", 2, "size: integer") + objectSchema("Plant", 2, "age: integer") +
                                objectSchema("Tree", 1, "age: string")},
            {"new/m.yml", "- {target: Tree, toVersion: 1, source: Plant, filter: age == 'old'}\n"}};
        const Files plants{{"Plant/a.json", rowText("{`age`: `3`} {`age`: `old`}")}};
        Trial trial(loadDepot(files), Dialect::Sqlite);
        QCOMPARE(migrationIds(trial.history()), (QStringList{"Tree@0-1", "Bed@1-2", "Plant@1-2"}));
        QVERIFY(onRows(trial, plants + Files{{"Bed/a.json", rowText("{`size`: `big`}")}})
                    .startsWith("passed, failed, failed;"));
        QCOMPARE(fatesOf(rowReportsOf(trial).first()), (QStringList{"1 filtered", "2 {'age':'old'}"}));
        QCOMPARE(fatesOf(rowReportsOf(trial).last()), (QStringList{"1 {'age':3}", "2 failed"}));
        QVERIFY(trial.report().verdict().startsWith("2 migration"));
        // What is taken for applied needs no rows.
        QVERIFY(onRows(trial, plants, {.after = 1}).startsWith("failed;"));
    }

    void aValueThatLeavesAnEnumFailsTheRowsThatHoldIt()
    {
        const QByteArray plant = objectSchema("Plant", 1, "light: Light");
        Trial trial(loadDepot({{"old/all.yml", plant + "Light: {type: enum, values: [SUN, SHADE]}\n"},
                               {"new/all.yml", plant + "Light: {type: enum, values: [SUN]}\n"}}),
                    Dialect::Sqlite);
        QVERIFY(
            onRows(trial, {{"Plant/a.json", rowText("{`light`: `SUN`} {`light`: `SHADE`}")}}).startsWith("failed;"));
        QCOMPARE(fatesOf(rowReportsOf(trial).first()), (QStringList{"1 {'light':'SUN'}", "2 failed"}));
    }

    void rawSqlMeetsTheMigratedRowsOnPostgres()
    {
        Files files = heightInMetres();
        files.last().second += "- {type: rawSql, target: Plant, name: one, dialect: aurora, using: {p: Plant},\n"
                               "   sql: 'create unique index on @{p} (genus)'}\n";
        Trial trial(loadDepot(files), Dialect::Postgres);
        QCOMPARE(
            trial.database().execute("CREATE TABLE plant (id text, latin_name text, height text);"
                                     "INSERT INTO plant VALUES ('a', 'Acer rubrum', '1'), ('b', 'Ulmus minor', '2')"),
            "");
        QCOMPARE(trial.onCopy(), "passed, passed");
        QCOMPARE(trial.database().execute("INSERT INTO plant VALUES ('c', 'Acer negundo', '3')"), "");
        const QByteArray before = trial.database().dump();
        QCOMPARE(trial.onCopy(), "passed, failed; 23505 at line 3");
        QCOMPARE(trial.onCopy({.rollsBack = true}), "passed, failed; 23505 at line 3");
        QCOMPARE(trial.database().dump(), before);
        QCOMPARE(trial.database().execute("UPDATE plant SET height = 'tall' WHERE id = 'c'"), "");
        QCOMPARE(trial.onCopy(), "failed, not-run; row-failed at line 1");
    }
};

MIGRASCOPE_TEST(RunbookTest)

#include "runbook_test.moc"
