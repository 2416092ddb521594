#include "models/schema/ddl/ddl.h"
#include "models/schema/ddl/type_range.h"
#include "tests/support/engines/replayer.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class DdlTest : public QObject {
    Q_OBJECT

private slots:
    void goesForwardToo()
    {
        Replayer replayer(Dialect::Postgres);
        const Schema from = replayer.run("CREATE TYPE e AS ENUM ('b', 'c')").script.after;
        const Schema to =
            replayer.run("ALTER TYPE e ADD VALUE 'a' BEFORE 'b'; ALTER TYPE e RENAME VALUE 'c' TO 'd'").script.after;
        QStringList texts;
        for (const ddl::Statement &statement : ddl::statementsBetween(Dialect::Postgres, from, to))
            texts << statement.sql;
        QCOMPARE(texts, (QStringList{"ALTER TYPE e RENAME VALUE 'c' TO 'd'", "ALTER TYPE e ADD VALUE 'a' BEFORE 'b'"}));
    }

    void knowsWhichTypeIsWider()
    {
        const auto isWider = [](Dialect dialect, const QString &wide, const QString &narrow) {
            return ddl::holdsAllOf(dialect, wide, narrow) && !ddl::holdsAllOf(dialect, narrow, wide);
        };
        QVERIFY(isWider(Dialect::Postgres, "bigint[]", "integer[]"));
        QVERIFY(isWider(Dialect::Postgres, "numeric", "numeric(8,2)"));
        QVERIFY(isWider(Dialect::Postgres, "text", "uuid"));
        QVERIFY(isWider(Dialect::MySql, "bigint", "int unsigned"));
        QVERIFY(isWider(Dialect::MySql, "enum('a','b')", "enum('b')"));
        QVERIFY(isWider(Dialect::MySql, "datetime(3)", "datetime"));
        QVERIFY(!ddl::holdsAllOf(Dialect::Postgres, "numeric(9,4)", "numeric(8,2)"));
        QVERIFY(!ddl::holdsAllOf(Dialect::MySql, "int", "int unsigned"));
    }
};

MIGRASCOPE_TEST(DdlTest)
#include "ddl_test.moc"
