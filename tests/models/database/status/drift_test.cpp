#include "tests/models/database/status/deployment.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

/// That no statement gives false drift is held by every test that uses a Comparison.
class DriftTest : public QObject {
    Q_OBJECT

    static QString shopFor(Dialect dialect)
    {
        const QString common =
            "CREATE TABLE users (id integer NOT NULL PRIMARY KEY, mail varchar(80) NOT NULL, rank integer DEFAULT 1);"
            "CREATE TABLE orders (id integer NOT NULL PRIMARY KEY, buyer integer, total integer, "
            "  CONSTRAINT positive CHECK (total > 0), CONSTRAINT bought FOREIGN KEY (buyer) REFERENCES users (id) "
            "  ON DELETE SET NULL ON UPDATE CASCADE);"
            "CREATE INDEX by_mail ON users (mail);"
            "CREATE VIEW large AS SELECT id FROM orders WHERE total > 100;";
        if (dialect == Dialect::MySql)
            return common + "CREATE TRIGGER tidy BEFORE INSERT ON users FOR EACH ROW SET NEW.rank = 2;"
                            "CREATE FUNCTION one() RETURNS integer DETERMINISTIC RETURN 1;";
        if (dialect == Dialect::Sqlite)
            return common + "CREATE TRIGGER tidy AFTER INSERT ON users BEGIN SELECT 1; END;";
        return common + "CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE SEQUENCE tickets;"
                        "CREATE FUNCTION tidy() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$;"
                        "CREATE TRIGGER tidy BEFORE INSERT ON users FOR EACH ROW EXECUTE FUNCTION tidy();"
                        "CREATE POLICY own ON orders USING (buyer = 1);";
    }

    static void addRows(Dialect dialect, const QList<std::pair<const char *, const char *>> &edits)
    {
        for (const auto &[edit, subject] : edits)
            QTest::addRow("%s: %s", qPrintable(dialectName(dialect)), edit)
                << dialect << QString(edit) << QString(subject);
    }

private slots:
    void findsAChangeMadeByHand_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("edit");
        QTest::addColumn<QString>("subject");
        for (const Dialect dialect : {Dialect::Postgres, Dialect::MySql, Dialect::Sqlite}) {
            addRows(dialect,
                    {{"ALTER TABLE users ADD nick text", "users.nick"},
                     {"ALTER TABLE users DROP COLUMN rank", "users.rank"},
                     {"CREATE UNIQUE INDEX one_mail ON users (mail)", "one_mail"},
                     {"DROP VIEW large; CREATE VIEW large AS SELECT id FROM orders WHERE total > 5", "large"}});
        }
        addRows(
            Dialect::Postgres,
            {{"ALTER TABLE users ALTER mail TYPE varchar(90)", "users.mail"},
             {"ALTER TABLE users ALTER mail DROP NOT NULL", "users.mail"},
             {"ALTER TABLE users ALTER rank SET DEFAULT 2", "users.rank"},
             {"ALTER TABLE orders DROP CONSTRAINT positive, ADD CONSTRAINT positive CHECK (total >= 0)", "positive"},
             {"ALTER TABLE orders DROP CONSTRAINT bought, ADD CONSTRAINT bought FOREIGN KEY (buyer) REFERENCES "
              "users ON DELETE CASCADE",
              "bought"},
             {"DROP INDEX by_mail; CREATE INDEX by_mail ON users (mail) WHERE rank > 1", "by_mail"},
             {"ALTER TYPE mood ADD VALUE 'bored'", "mood"},
             {"ALTER SEQUENCE tickets INCREMENT 5", "tickets"},
             {"CREATE OR REPLACE FUNCTION tidy() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'", "tidy"},
             {"ALTER TABLE users DISABLE TRIGGER tidy", "tidy"},
             {"ALTER POLICY own ON orders USING (buyer = 2)", "own"},
             {"ALTER TABLE orders ENABLE ROW LEVEL SECURITY", "orders"}});
        addRows(Dialect::MySql, {{"ALTER TABLE users MODIFY mail varchar(90) NOT NULL", "users.mail"},
                                 {"ALTER TABLE users ALTER rank SET DEFAULT 2", "users.rank"},
                                 {"ALTER TABLE orders DROP FOREIGN KEY bought", "bought"},
                                 {"CREATE OR REPLACE FUNCTION one() RETURNS integer DETERMINISTIC RETURN 2", "one"},
                                 {"DROP TRIGGER tidy", "tidy"}});
        addRows(Dialect::Sqlite,
                {{"DROP INDEX by_mail", "by_mail"},
                 {"DROP TRIGGER tidy; CREATE TRIGGER tidy AFTER INSERT ON users BEGIN SELECT 2; END", "tidy"}});
    }

    void findsAChangeMadeByHand()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, edit);
        QFETCH(QString, subject);
        const Deployment shop(dialect, {shopFor(dialect)});
        shop.apply({1});
        shop.run(edit);
        const QStringList drift = printed(shop.status().drift.changes);
        QVERIFY2(!drift.isEmpty() && drift.filter(subject) == drift, qPrintable(drift.join("; ")));
    }

    void findsNoneForOwnerOrReader_data() { addEngineRows(); }

    void findsNoneForOwnerOrReader()
    {
        QFETCH(Dialect, dialect);
        const Deployment shop(dialect, {shopFor(dialect)});
        shop.apply({1});
        QCOMPARE(printed(shop.status().drift.changes), QStringList());
        const Status read = shop.statusAs(shop.target->readerAddress());
        QCOMPARE(printed(read.drift.changes), QStringList());
        // Only MySQL hides routines and triggers from a reader.
        QCOMPARE(read.drift.caveats.join(' ').contains("may lack the right"), dialect == Dialect::MySql);
    }

    void tellsWhatIsMissingFromWhatARoleCannotSee()
    {
        const Deployment shop(Dialect::MySql, {shopFor(Dialect::MySql)});
        shop.apply({1});
        shop.run("DROP VIEW large");
        const Address reader = shop.target->readerAddress();
        QCOMPARE(printed(shop.statusAs(reader).drift.changes), QStringList{"Drop view large"});
        shop.run(QString("REVOKE SELECT ON %1.* FROM %2@localhost; GRANT SELECT ON users TO %2@localhost; "
                         "GRANT SELECT ON schema_migrations TO %2@localhost")
                     .arg(reader.database, reader.user));
        const Status narrow = shop.statusAs(reader);
        QCOMPARE(printed(narrow.drift.changes), QStringList());
        QVERIFY(narrow.drift.caveats.join(' ').contains("table orders"));
    }

    void takesEitherMySqlEnginesNamesForUnnamedChecks()
    {
        const Deployment shop(Dialect::MySql, {"CREATE TABLE t (a int CHECK (a > 0), b int, CHECK (b IN (1, 2)));"});
        shop.run("CREATE TABLE t (a int, b int, CONSTRAINT t_chk_2 CHECK (a > 0), "
                 "CONSTRAINT t_chk_1 CHECK (b IN (1, 2)))");
        shop.record(1);
        QCOMPARE(printed(shop.status().drift.changes), QStringList());
    }

    void doesNotBlameTheDatabaseForWhatReplayCannotFollow()
    {
        const Deployment shop(Dialect::Postgres,
                              {"CREATE TABLE users (id integer);", "DO $$ BEGIN EXECUTE format('ALTER TABLE users ADD "
                                                                   "%I text', md5(current_user)); END $$;"});
        shop.apply({1, 2});
        const Status status = shop.status();
        QCOMPARE(printed(status.drift.changes), QStringList());
        QVERIFY(status.drift.caveats.join(' ').contains("not analysed"));
    }

    void followsTheSearchPath()
    {
        const Deployment shop(Dialect::Postgres, {shopFor(Dialect::Postgres)});
        shop.run("CREATE TABLE neighbours (id integer); CREATE SCHEMA shop; SET search_path = shop");
        shop.apply({1});
        Address address = shop.target->address();
        address.options.insert("search_path", "shop");
        QCOMPARE(printed(shop.statusAs(address).drift.changes), QStringList());
        shop.run("DROP VIEW large");
        QCOMPARE(shop.statusAs(address).drift.changes.size(), 1U);
    }
};

MIGRASCOPE_TEST(DriftTest)
#include "drift_test.moc"
