#include "tests/app/dry_run/staged_history.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

constexpr auto ownersAndPets =
    "CREATE TABLE owners (id integer PRIMARY KEY);"
    "CREATE TABLE pets (id integer PRIMARY KEY, owner_id integer, tag varchar(9), age integer);";
constexpr auto petRows =
    "INSERT INTO owners VALUES (1);"
    "INSERT INTO pets VALUES (1, 1, 'aa', 3), (2, 9, 'aa', -1), (3, NULL, 'AA', NULL), (4, 8, NULL, 5),"
    "(5, 1, NULL, -2), (6, 1, 'ab', 1), (7, 1, 'c', 2);";

QString rebuiltWith(const QString &columns)
{
    return "CREATE TABLE fresh (id integer PRIMARY KEY, " + columns +
           "); INSERT INTO fresh SELECT * FROM pets; DROP TABLE pets; ALTER TABLE fresh RENAME TO pets;";
}

} // namespace

class OffendersTest : public QObject {
    Q_OBJECT

private slots:
    void areCountedAndShown_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("ids");
        const auto row = [](Dialect dialect, const QString &sql, const QString &ids) {
            QTest::newRow(qPrintable(dialectId(dialect) + ": " + sql)) << dialect << sql << ids;
        };
        using enum Dialect;
        for (const Dialect dialect : {Postgres, MySql}) {
            row(dialect, "ALTER TABLE pets ADD CONSTRAINT grown CHECK (age >= 0)", "25");
            row(dialect, "ALTER TABLE pets ADD FOREIGN KEY (owner_id) REFERENCES owners (id)", "24");
        }
        row(Postgres, "UPDATE pets SET tag = 'x' WHERE id = 4; ALTER TABLE pets ALTER tag SET NOT NULL", "5");
        row(Postgres, "ALTER TABLE pets ADD kind text NOT NULL", "1234567");
        row(Postgres, "ALTER TABLE pets ADD UNIQUE (tag)", "12");
        row(Postgres, "ALTER TABLE pets ADD UNIQUE NULLS NOT DISTINCT (tag)", "1245");
        row(Postgres, "CREATE UNIQUE INDEX one ON pets (lower(tag)) WHERE id <> 2", "13");
        row(Postgres, "ALTER TABLE pets ADD keeper integer DEFAULT 7 REFERENCES owners", "1234567");
        row(Postgres,
            "ALTER TABLE pets ADD CONSTRAINT c CHECK (age > 0) NOT VALID; ALTER TABLE pets VALIDATE CONSTRAINT c",
            "25");
        row(Postgres, "ALTER TABLE pets DROP CONSTRAINT pets_pkey, ADD PRIMARY KEY (age)", "3");
        row(Postgres, R"(ALTER TABLE pets RENAME TO "a b"; ALTER TABLE "a b" ALTER age SET NOT NULL)", "3");
        row(MySql, "ALTER TABLE pets MODIFY tag varchar(9) NOT NULL", "45");
        row(MySql, "ALTER TABLE pets ADD UNIQUE (tag(1))", "1236");
        row(Sqlite, "CREATE UNIQUE INDEX one ON pets (tag)", "12");
        row(Sqlite, "CREATE UNIQUE INDEX one ON pets (tag COLLATE NOCASE)", "123");
        row(Sqlite, "ALTER TABLE pets ADD kind text NOT NULL", "1234567");
        row(Sqlite, rebuiltWith("owner_id integer, tag text NOT NULL, age integer"), "45");
        row(Sqlite, rebuiltWith("owner_id integer, tag text UNIQUE, age integer"), "12");
        row(Sqlite, rebuiltWith("owner_id integer, tag text, age integer CHECK (age >= 0)"), "25");
        row(Sqlite, rebuiltWith("owner_id integer, tag text, age integer, CHECK (\"age\" >= 0)"), "25");
    }

    void areCountedAndShown()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, sql);
        QFETCH(QString, ids);
        StagedHistory history(dialect, ownersAndPets, petRows);
        history.add(sql);
        const CliResult result = history.dryRun(dialect == Dialect::Sqlite ? QString() : "--scratch " + history.url());
        QVERIFY2(result.status == 1, qPrintable(result.out + result.err));

        QJsonValue offenders;
        for (const auto &statement : result["migrations"][0]["statements"].toArray()) {
            if (statement.toObject()["outcome"] == "failed")
                offenders = statement.toObject()["offenders"];
        }
        QVERIFY2(offenders["count"].toInt() == ids.size(), qPrintable(result.out));
        const QJsonArray sample = offenders["sample"].toArray();
        QCOMPARE(sample.size(), std::min<qsizetype>(ids.size(), 5));
        for (const auto &row : sample)
            QVERIFY(ids.contains(row.toArray().first().toString()));
    }
};

MIGRASCOPE_TEST(OffendersTest)
#include "offenders_test.moc"
