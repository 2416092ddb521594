#include "tests/models/database/stages/staging.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

namespace {

constexpr auto mySqlShop = R"(
ALTER DATABASE CHARACTER SET latin1 COLLATE latin1_german2_ci;
CREATE TABLE customer (id int AUTO_INCREMENT KEY, handle varchar(20) CHARACTER SET utf8mb4, photo blob);
CREATE TABLE purchase (id int KEY, customer_id int, FOREIGN KEY (customer_id) REFERENCES customer (id));
CREATE SEQUENCE ticket;
CREATE FUNCTION shout(s text) RETURNS text RETURN upper(s);
CREATE VIEW handles AS SELECT handle FROM customer;
CREATE TRIGGER loud BEFORE UPDATE ON customer FOR EACH ROW SET NEW.handle = shout(NEW.handle);
CREATE EVENT nightly ON SCHEDULE EVERY 1 DAY DO DELETE FROM purchase;
INSERT INTO customer (handle, photo) VALUES ('customer-😀', x'00ff5c'), ('\n\\! echo\n', NULL);
INSERT INTO purchase VALUES (1, 1))";

constexpr auto wreckage = "BEGIN; DELETE FROM purchase; COMMIT; DROP TABLE purchase; DO setval(ticket, 500); "
                          "INSERT INTO customer () VALUES (); ALTER TABLE customer ADD extra int";

} // namespace

/// With a target, in a private server and on a scratch server.
class MySqlCopyTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Target> m_target;

    /// The hardest case: the scratch server is the target's own.
    StageRequest onScratchServer() const
    {
        StageRequest request = Staging::copyOf(m_target->address());
        request.scratchServer = m_target->address();
        return request;
    }

private slots:
    void init()
    {
        m_target = Target::make(Dialect::MySql);
        QCOMPARE(m_target->execute(mySqlShop), "");
    }

    void cleanup() { m_target.reset(); }

    void leavesTheTargetAlone_data()
    {
        QTest::addColumn<bool>("borrows");
        QTest::addColumn<QString>("ending");
        for (const bool borrows : {false, true}) {
            for (const char *ending : {"pass", "failure", "cancel"})
                QTest::addRow("%s, %s", borrows ? "scratch server" : "private", ending) << borrows << ending;
        }
    }

    void leavesTheTargetAlone()
    {
        QFETCH(bool, borrows);
        QFETCH(QString, ending);
        const QByteArray before = m_target->dump();
        const OwnTemporaryFolder temporary;
        {
            Staging stage(borrows ? onScratchServer() : Staging::copyOf(m_target->address()));
            QCOMPARE(stage.problem(), "");
            QVERIFY(!temporary.leftovers().isEmpty());
            QCOMPARE(stage.refusal(wreckage), "");
            QCOMPARE(stage.value("SELECT count(*) FROM handles"), "3");
            if (ending == u"failure")
                QCOMPARE(stage.decisive("DROP TABLE purchase").outcome, Outcome::Failed);
            if (ending == u"cancel")
                QVERIFY(stage.isCancelledIn(
                    "SET PASSWORD = PASSWORD('other'); LOCK TABLES customer WRITE; DO sleep(1000)"));
        }
        QCOMPARE(m_target->dump(), before);
        QCOMPARE(temporary.leftovers(), QStringList());
    }

    void copiesEverythingPastAWriter()
    {
        QCOMPARE(m_target->execute("DO nextval(ticket); BEGIN; DELETE FROM purchase"), "");
        StageRequest request = Staging::copyOf(m_target->address());
        request.target->options.insert("sql_mode", "'ANSI_QUOTES'");
        const Staging stage(request);
        QCOMPARE(stage.problem(), "");
        QCOMPARE(stage->notes(), QStringList());
        const QString rows = "SELECT group_concat(handle, hex(ifnull(photo, ''))) FROM customer";
        QCOMPARE(stage.value(rows), m_target->value(rows));
        QCOMPARE(stage.value("SELECT count(*) FROM purchase"), "1");
        const QString name = m_target->address().database;
        QCOMPARE(stage.value("SELECT concat_ws(' ', database(), @@collation_database, @@sql_mode)"),
                 name + " latin1_german2_ci ANSI_QUOTES");
        QCOMPARE(stage.refusal(
                     QString("UPDATE %1.customer SET handle = 'x', photo = nextval(ticket) > 1; DROP EVENT nightly;"
                             "GRANT SELECT ON %1.* TO app IDENTIFIED BY 'x'")
                         .arg(name)),
                 "");
        QCOMPARE(stage.value("SELECT concat(handle, photo) FROM customer"), "X1");
        // The target is known to be MariaDB too.
        QCOMPARE(stage.decisive("CREATE INDEX e ON purchase ((id + 1))").outcome, Outcome::Failed);
    }

    void saysWhatAReaderCannotSee()
    {
        const Address reader = m_target->readerAddress();
        const QByteArray before = m_target->dump();
        const Staging stage(Staging::copyOf(reader));
        QCOMPARE(stage.problem(), "");
        QCOMPARE(stage.value("SELECT count(*) FROM customer"), "2");
        const QString notes = stage->notes().join('\n');
        QVERIFY2(notes.contains("handles is missing") && notes.contains("triggers, routines, events"),
                 qPrintable(notes));
        for (const char *sql : {"DROP VIEW handles", "SELECT * FROM handles", "DROP TRIGGER loud",
                                "DROP FUNCTION shout", "DROP EVENT nightly"})
            QVERIFY2(stage.refusal(sql).startsWith("not rehearsable"), qPrintable(stage.refusal(sql)));
        QCOMPARE(stage.decisive("DROP TABLE handle").outcome, Outcome::Failed);
        QCOMPARE(m_target->dump(), before);
    }

    void choosesRows()
    {
        StageRequest request = onScratchServer();
        request.mostBytesUnasked = 100;
        const Staging asking(request);
        QVERIFY(!asking.problem().isEmpty());
        QCOMPARE(asking.failureKind(), Failure::Kind::TooLarge);
        request.data = DataChoice::None;
        const Staging stage(request);
        QCOMPARE(stage.problem(), "");
        QCOMPARE(stage.value("SELECT count(*) FROM handles"), "0");
    }

    void copiesPastABrokenView()
    {
        QCOMPARE(m_target->execute("CREATE VIEW broken AS SELECT * FROM purchase; DROP TABLE purchase"), "");
        const Staging stage(onScratchServer());
        QCOMPARE(stage.problem(), "");
        QVERIFY(stage->notes().join(' ').contains("broken is missing"));
        QCOMPARE(stage.tables(), (QStringList{"customer", "handles"}));
    }

    void keepsAMigrationInsideOnAScratchServer()
    {
        const OpenFolder folder;
        const QByteArray before = m_target->dump();
        {
            const Staging stage(onScratchServer());
            QCOMPARE(stage.problem(), "");
            for (const QString sql :
                 {"USE @DB", "DELETE FROM @DB.purchase", "DROP DATABASE @DB", "RENAME TABLE purchase TO @DB.moved",
                  "CREATE VIEW v AS SELECT * FROM @DB.customer", "CREATE DATABASE test", "CREATE USER other",
                  "CREATE DEFINER = owner@localhost PROCEDURE p() DELETE FROM @DB.purchase; CALL p()",
                  "CREATE PROCEDURE q() SELECT 1 INTO OUTFILE '@DIR/out'; CALL q()",
                  "CREATE PROCEDURE r() CREATE TABLE u (i int) DATA /**/ DIRECTORY /**/ '@DIR'; CALL r()",
                  "EXECUTE IMMEDIATE concat('CREATE TABLE u (i int) DATA DIREC', 'TORY ''@DIR''')"}) {
                const QString refusal = stage.refusal(folder.fill(sql).replace("@DB", m_target->address().database));
                QVERIFY2(refusal.startsWith("not rehearsable"), qPrintable(sql + ": " + refusal));
            }
            QVERIFY(folder.isUntouched());
            QVERIFY(stage->aside(
                [&] { QCOMPARE(stage.refusal("CREATE TABLE files (directory text); DROP TABLE purchase"), ""); }));
            QCOMPARE(stage.value("SELECT count(*) FROM purchase"), "1");
        }
        QCOMPARE(m_target->dump(), before);
    }

    void refusesAScratchServerThatGivesEveryoneRights_data()
    {
        QTest::addColumn<QString>("giving");
        QTest::addColumn<QString>("taking");
        QTest::newRow("anonymous")
            << "INSERT INTO mysql.db (Host, Db, User, Drop_priv) VALUES ('%', 'test%', '', 'Y'); FLUSH PRIVILEGES"
            << "DELETE FROM mysql.db WHERE User = ''; FLUSH PRIVILEGES";
        QTest::newRow("public") << "GRANT DELETE ON purchase TO PUBLIC" << "REVOKE DELETE ON purchase FROM PUBLIC";
    }

    void refusesAScratchServerThatGivesEveryoneRights()
    {
        QFETCH(QString, giving);
        QFETCH(QString, taking);
        QCOMPARE(m_target->execute(giving), "");
        const QByteArray before = m_target->dump();
        const QString problem = Staging(onScratchServer()).problem();
        const QByteArray after = m_target->dump();
        QCOMPARE(m_target->execute(taking), "");
        QVERIFY2(problem.contains("cannot keep a migration inside"), qPrintable(problem));
        QCOMPARE(after, before);
    }

    void namesTheRightsThatAScratchServerNeeds()
    {
        const Staging stage({.dialect = Dialect::MySql, .scratchServer = m_target->readerAddress()});
        QVERIFY2(stage.problem().contains("make databases and users"), qPrintable(stage.problem()));
    }

    void sweepsWhatAKilledRunLeft()
    {
        const QByteArray before = m_target->dump();
        const StageRequest request{.dialect = Dialect::MySql, .scratchServer = m_target->address()};
        {
            const Staging living(request);
            QCOMPARE(
                m_target->execute("CREATE DATABASE migrascope00112233445566ff; CREATE USER migrascope00112233445566ff"),
                "");
            QCOMPARE(Staging(request).problem(), "");
            QCOMPARE(living.refusal("CREATE TABLE t (i int)"), "");
        }
        QCOMPARE(m_target->dump(), before);
    }
};

MIGRASCOPE_TEST(MySqlCopyTest)
#include "mysql_copy_test.moc"
