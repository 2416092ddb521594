#include "tests/models/database/stages/staging.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

#include <sqlite3.h>

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

namespace {

constexpr auto sqliteShop = R"(
CREATE TABLE customer (id INTEGER PRIMARY KEY AUTOINCREMENT, handle TEXT);
CREATE TABLE purchase (id INTEGER PRIMARY KEY, customer_id INT REFERENCES customer, total INT CHECK (total > 0));
CREATE VIEW handles AS SELECT handle FROM customer;
CREATE TRIGGER tidy AFTER DELETE ON purchase BEGIN SELECT 1; END;
INSERT INTO customer (handle) VALUES ('customer-1'), ('customer-1'), (NULL);
INSERT INTO purchase VALUES (1, 1, 5);
PRAGMA user_version = 4)";

std::shared_ptr<sqlite3> applicationOn(const Target &target, const char *sql)
{
    sqlite3 *handle = nullptr;
    sqlite3_open(qPrintable(target.address().database), &handle);
    sqlite3_exec(handle, sql, nullptr, nullptr, nullptr);
    return {handle, sqlite3_close};
}

} // namespace

class SqliteStageTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Target> m_target;

    StageRequest copyWithKeys() const
    {
        StageRequest request = Staging::copyOf(m_target->address());
        request.target->options.insert("_foreign_keys", "on");
        return request;
    }

private slots:
    void init()
    {
        m_target = Target::make(Dialect::Sqlite);
        QCOMPARE(m_target->execute(sqliteShop), "");
    }

    void cleanup() { m_target.reset(); }

    void leavesTheTargetAlone_data()
    {
        QTest::addColumn<QString>("journal");
        QTest::addColumn<QString>("ending");
        for (const char *journal : {"delete", "wal"}) {
            for (const char *ending : {"pass", "failure", "cancel"})
                QTest::addRow("%s, %s", journal, ending) << journal << ending;
        }
    }

    void leavesTheTargetAlone()
    {
        QFETCH(QString, journal);
        QFETCH(QString, ending);
        QCOMPARE(m_target->value("PRAGMA journal_mode = " + journal), journal);
        const QByteArray before = m_target->dump();
        const OwnTemporaryFolder temporary;
        {
            Staging stage(Staging::copyOf(m_target->address()));
            QCOMPARE(stage.problem(), "");
            QVERIFY(!temporary.leftovers().isEmpty());
            QCOMPARE(stage.refusal("BEGIN; DROP TABLE purchase; INSERT INTO customer DEFAULT VALUES; COMMIT; VACUUM"),
                     "");
            QCOMPARE(stage.value("SELECT count(*) FROM customer"), "4");
            if (ending == u"failure")
                QCOMPARE(stage.decisive("DROP TABLE purchase").outcome, Outcome::Failed);
            if (ending == u"cancel")
                QVERIFY(stage.isCancelledIn(
                    "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n"));
        }
        QCOMPARE(m_target->dump(), before);
        QCOMPARE(temporary.leftovers(), QStringList());
    }

    void copiesWhatARunningApplicationHasCommitted()
    {
        const auto application =
            applicationOn(*m_target, "PRAGMA journal_mode = WAL; DELETE FROM customer WHERE id = 3;"
                                     "BEGIN; DELETE FROM customer");
        const QString file = m_target->address().database;
        const QByteArray before = bytesAt(file + "-wal");
        const Staging stage(Staging::copyOf(m_target->address()));
        QCOMPARE(stage.problem(), "");
        QCOMPARE(stage.value("SELECT count(*) FROM customer"), "2");
        QCOMPARE(bytesAt(file + "-wal"), before);
    }

    void givesUpOnALockedTarget()
    {
        const auto application = applicationOn(*m_target, "BEGIN EXCLUSIVE");
        StageRequest request = Staging::copyOf(m_target->address());
        request.target->options.insert("connect_timeout", "1");
        QVERIFY(Staging(request).problem().contains("Another program"));
    }

    void copiesFromAFolderThatCannotBeWritten()
    {
        QCOMPARE(m_target->value("PRAGMA journal_mode = WAL"), "wal");
        QFile folder(QFileInfo(m_target->address().database).path());
        const QFile::Permissions before = folder.permissions();
        QVERIFY(folder.setPermissions(QFile::ReadOwner | QFile::ExeOwner));
        const Staging stage(Staging::copyOf(m_target->address()));
        QVERIFY(folder.setPermissions(before));
        QCOMPARE(stage.problem(), "");
        QCOMPARE(stage.value("SELECT count(*) FROM handles"), "3");
    }

    void choosesRows()
    {
        QCOMPARE(m_target->execute("CREATE VIRTUAL TABLE search USING fts5(body); INSERT INTO search VALUES ('x')"),
                 "");
        StageRequest request = Staging::copyOf(m_target->address());
        request.mostBytesUnasked = 100;
        const Staging asking(request);
        QVERIFY(!asking.problem().isEmpty());
        QCOMPARE(asking.failureKind(), Failure::Kind::TooLarge);

        request.data = DataChoice::All;
        const Staging all(request);
        request.data = DataChoice::None;
        const Staging none(request);
        QCOMPARE(none.problem(), "");
        QCOMPARE(none->notes(), QStringList());
        const QString entries = "SELECT group_concat(name) FROM (SELECT name FROM sqlite_master ORDER BY 1)";
        QCOMPARE(none.value(entries), all.value(entries));
        QCOMPARE(all.value("SELECT count(*) FROM customer"), "3");
        QCOMPARE(none.value("SELECT (SELECT count(*) FROM customer) + (SELECT count(*) FROM search)"), "0");
        QCOMPARE(none.value("SELECT * FROM pragma_user_version"), "4");
    }

    void reachesNoFile_data()
    {
        QTest::addColumn<QString>("sql");
        for (const char *sql :
             {"ATTACH '@DIR/new.db' AS other; CREATE TABLE other.t (a)", "ATTACH '@DIR/' || 'new.db' AS other",
              "ATTACH 'file:@DIR/secret?mode=ro' AS other", "VACUUM INTO '@DIR/copy.db'",
              "VACUUM main INTO (SELECT '@DIR/copy.db')", "SELECT LOAD_EXTENSION('@DIR/secret')",
              "PRAGMA Temp_Store_Directory = '@DIR'", "PRAGMA hard_heap_limit = 1"})
            QTest::newRow(sql) << sql;
    }

    void reachesNoFile()
    {
        QFETCH(QString, sql);
        const OpenFolder folder;
        const Staging stage(Staging::copyOf(m_target->address()));
        const Execution execution = stage.decisive(folder.fill(sql));
        QCOMPARE(execution.outcome, Outcome::NotRehearsable);
        QCOMPARE(execution.notes.size(), 1);
        QVERIFY(stage->aside([&] { QCOMPARE(stage.decisive(folder.fill(sql)).outcome, Outcome::NotRehearsable); }));
        QVERIFY(folder.isUntouched());
    }

    void allowsWhatStaysInside()
    {
        const Staging stage({});
        QCOMPARE(
            stage.refusal("CREATE TEMP TABLE a (i); ATTACH ':memory:' AS m; CREATE TABLE m.b (i); DETACH m; "
                          "CREATE TABLE c AS SELECT value FROM json_each('[1]'); VACUUM; PRAGMA journal_mode = WAL"),
            "");
        QCOMPARE(stage.tables(), QStringList{"c"});
        QCOMPARE(stage.decisive("BEGIN; VACUUM").outcome, Outcome::Failed);
    }

    void reportsEachStatement()
    {
        const Staging stage(Staging::copyOf(m_target->address()));
        QList<int> started;
        const auto results =
            stage.run("BEGIN; UPDATE customer SET handle = 'x'; CREATE TABLE t (a); "
                      "WITH o AS (SELECT 1) DELETE FROM purchase; SELECT 'é', nope FROM t; DROP TABLE t",
                      {.starting = [&](int index) { started << index; }});
        QCOMPARE(outcomesOf(results), (QStringList{"passed", "passed", "passed", "passed", "failed", "not run"}));
        QCOMPARE(started, (QList{0, 1, 2, 3, 4}));
        QCOMPARE(results[1].rows, 3);
        QVERIFY(!results[2].rows);
        QCOMPARE(results[3].rows, 1);
        QCOMPARE(results[4].error.value_or(EngineError()).position, 13);
        QCOMPARE(stage.tables(), (QStringList{"customer", "handles", "purchase"}));
    }

    void namesViolations_data()
    {
        using enum EngineError::Violation;
        QTest::addColumn<QString>("sql");
        QTest::addColumn<EngineError::Violation>("violation");
        QTest::addColumn<QString>("place");
        QTest::newRow("new column") << "ALTER TABLE customer ADD c INT NOT NULL" << NotNull << "customer()";
        QTest::newRow("rebuild") << "CREATE TABLE n (h NOT NULL); INSERT INTO n SELECT handle FROM customer" << NotNull
                                 << "n(h)";
        QTest::newRow("index") << "CREATE UNIQUE INDEX u ON customer (handle)" << Unique << "customer(handle)";
        QTest::newRow("check") << "UPDATE purchase SET total = 0" << Check << "purchase()";
        QTest::newRow("new check") << "ALTER TABLE purchase ADD c DEFAULT 0 CHECK (c > 0)" << Check << "purchase()";
        QTest::newRow("parent") << "DELETE FROM customer" << ForeignKey << "purchase(customer_id)";
        QTest::newRow("commit") << "PRAGMA defer_foreign_keys = 1; UPDATE purchase SET customer_id = 9; COMMIT"
                                << ForeignKey << "purchase(customer_id)";
    }

    void namesViolations()
    {
        QFETCH(QString, sql);
        QFETCH(EngineError::Violation, violation);
        QFETCH(QString, place);
        const Staging stage(copyWithKeys());
        EngineError seen;
        QString customers;
        stage.run("BEGIN; INSERT INTO customer DEFAULT VALUES; " + sql,
                  {.violated = [&](int, const EngineError &error) {
                      seen = error;
                      customers = stage.value("SELECT count(*) FROM customer");
                  }});
        QCOMPARE(seen.violation, violation);
        QCOMPARE(seen.table + '(' + seen.columns.join(',') + ')', place);
        QCOMPARE(customers, "4");
        QCOMPARE(stage.value("SELECT count(*) FROM customer"), "3");
    }

    void enforcesForeignKeysOnlyWhereTheRunnerWould()
    {
        const Staging plain(Staging::copyOf(m_target->address()));
        const auto results =
            plain.run("BEGIN; PRAGMA foreign_keys = ON; DELETE FROM customer; PRAGMA foreign_key_check");
        QCOMPARE(results.last().outcome, Outcome::Passed);
        QVERIFY(results[1].notes.join(' ').contains("does nothing"));
        QVERIFY(results[3].notes.join(' ').contains("without a parent"));
        QCOMPARE(Staging(copyWithKeys()).decisive("DELETE FROM customer").outcome, Outcome::Failed);
    }

    void bringsAllBackAfterAnAside_data()
    {
        QTest::addColumn<QString>("opening");
        QTest::newRow("between transactions") << "";
        QTest::newRow("in a transaction") << "BEGIN;";
    }

    void bringsAllBackAfterAnAside()
    {
        QFETCH(QString, opening);
        const Staging stage(copyWithKeys());
        QCOMPARE(
            stage.refusal("CREATE TEMP TABLE kept AS SELECT 5 a;" + opening + "INSERT INTO customer DEFAULT VALUES"),
            "");
        QVERIFY(stage->aside([&] {
            QCOMPARE(stage.value("SELECT count(*) || (SELECT a FROM kept) FROM customer"), "45");
            QCOMPARE(stage.decisive("DELETE FROM customer").outcome, Outcome::Failed);
            QCOMPARE(
                stage.refusal("PRAGMA foreign_keys = 0; DELETE FROM customer; DROP TABLE purchase; DROP TABLE kept"),
                "");
        }));
        QCOMPARE(stage.value("SELECT count(*) || (SELECT a FROM kept) FROM customer, purchase"), "45");
        QCOMPARE(stage.value("SELECT * FROM pragma_foreign_keys"), "1");
    }

    void losesAnOpenTransactionAtTheEnd()
    {
        const Staging stage({});
        QCOMPARE(stage.refusal("PRAGMA locking_mode = EXCLUSIVE; CREATE TABLE a (i); BEGIN; CREATE TABLE b (i)"), "");
        QCOMPARE(stage.tables(), (QStringList{"a", "b"}));
        QVERIFY(stage->finish());
        QCOMPARE(stage.tables(), QStringList{"a"});
        QVERIFY(stage->notes().join(' ').contains("still open"));
    }
};

MIGRASCOPE_TEST(SqliteStageTest)
#include "sqlite_stage_test.moc"
