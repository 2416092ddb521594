#include "tests/formats/rorm/desk.h"
#include "tests/formats/rorm/random_migrations.h"
#include "tests/support/engines/mariadb_engine.h"
#include "tests/support/engines/postgres_engine.h"
#include "tests/support/engines/sqlite_engine.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class GeneratedSqlTest : public QObject {
    Q_OBJECT

    SqliteEngine m_sqlite;
    PostgresEngine m_postgres;
    MariaDbEngine m_mariaDb;

    QList<Engine *> engines() { return {&m_sqlite, &m_postgres, &m_mariaDb}; }

    static QString sqlOf(const History &history, int migration)
    {
        QStringList texts;
        for (const SqlText &sql : QList(history.author->sql(history, migration, Direction::Up).value()))
            texts << sql.text;
        return texts.join('\n');
    }

    static QString lastSql(Dialect dialect, const QStringList &operations)
    {
        return sqlOf(loadFiles(chainOf({{createModel("t")}, operations}), {.dialect = dialect}), 1);
    }

    /// What replay and a catalog can agree on, as replay keeps rorm's type names.
    static QStringList shapeOf(const Schema &schema)
    {
        QStringList lines;
        for (const TablePtr &table : schema.tables()) {
            for (const Column &column : table->columns) {
                const bool isKey = table->primaryKey() && table->primaryKey()->columns.first().name == column.name;
                lines << table->name + '.' + column.name + (isKey ? " key" : column.nullable ? "" : " not null");
            }
            QStringList keys;
            for (const Constraint &key : table->constraints) {
                if (key.kind == Constraint::Kind::ForeignKey)
                    keys << key.columns.first().name + " refers to " + key.referencedTable.name + ' ' +
                                actionId(key.onDelete);
            }
            for (const Index &index : table->indexes) {
                if (index.unique && index.columns.first().name != table->columns.first().name)
                    keys << index.columns.first().name + " unique";
            }
            keys.sort();
            lines += keys;
        }
        return lines;
    }

    /// Runs random operations until one is said to fail, which must be the first that does.
    static QString agreesWith(Engine &engine)
    {
        if (const Outcome reset = engine.reset(); !reset)
            return reset.error();
        QList<QStringList> migrations;
        Schema schema;
        QString sent;
        for (int serial = 1; serial <= 6; ++serial) {
            migrations << QStringList{randomOperation(schema, serial)};
            const History history = loadFiles(chainOf(migrations), {.dialect = engine.dialect()});
            const QString sql = sqlOf(history, serial - 1);
            sent += sql + '\n';
            // These show only later, or depend on what other tables refer to.
            if (sql.contains("breaks every update") ||
                rulesOf(history.diagnostics).join(' ').contains(rule::dependentObject))
                break;
            const bool isSent = !sql.section('\n', -1).startsWith("--");
            const Outcome outcome = isSent ? engine.execute(sql) : tl::make_unexpected(QString("nothing is sent"));
            if (sql.contains("-- Trouble") == outcome.has_value())
                return sent + (outcome ? "runs" : outcome.error());
            if (!outcome)
                break;
            schema = history.latest();
            if (const QStringList real = shapeOf(engine.catalog().value()); real != shapeOf(schema))
                return sent + real.join('\n') + "\nbut replay has\n" + shapeOf(schema).join('\n');
        }
        return {};
    }

private slots:
    void writesWhatRormWrites()
    {
        const QStringList model{
            createModel("u", {field("n", "varchar", {"max_length = 9", "default_value = `x`", "not_null"}),
                              field("t", "int64", {refersTo("t")})})};
        const QString key = "REFERENCES `t` (`id`) ON DELETE CASCADE ON UPDATE RESTRICT";
        QCOMPARE(lastSql(Dialect::Postgres, model).simplified(),
                 toml("CREATE TABLE `u` ( `id` bigint PRIMARY KEY, `n` character varying (9) DEFAULT 'x' NOT NULL, `t` "
                      "bigint " +
                      key + " );"));
        QCOMPARE(lastSql(Dialect::Sqlite, model).simplified(),
                 toml("CREATE TABLE `u` ( `id` INTEGER PRIMARY KEY, `n` TEXT DEFAULT 'x' NOT NULL, `t` INTEGER " + key +
                      " ) STRICT;"));
        QVERIFY(lastSql(Dialect::MySql, model)
                    .simplified()
                    .endsWith("CREATE TABLE `u` ( `id` BIGINT(255) PRIMARY KEY, `n` VARCHAR(9) DEFAULT 'x' NOT NULL, "
                              "`t` BIGINT(255) " +
                              key + " );"));
        QCOMPARE(lastSql(Dialect::Sqlite, {rawSql("DELETE FROM t -- all")}), "DELETE FROM t -- all\n;");
    }

    void keepsUsersTextOutOfTheStatements()
    {
        const QStringList hostile{createField("t", field("c", "text", {R"(default_value = `'\n; DROP TABLE t`)"})),
                                  operation("RenameModel", R"(Old = `t`, New = `x\`;\rDROP TABLE t`)")};
        for (const QString &line : lastSql(Dialect::Postgres, hostile).replace('\r', '\n').split('\n'))
            QVERIFY2(line.startsWith("-- "), qPrintable(line));
    }

    void refusesWhatItCannotTell()
    {
        const History history = loadFiles(chainOf({{createModel("t", {field("a", "nonsense")})}}));
        QVERIFY(history.author->sql(history, 0, Direction::Up).error().contains("until its errors are mended"));
        QVERIFY(!history.author->sql(history, 0, Direction::Down));
    }

    void runsTheExample()
    {
        for (Engine *engine : engines().first(2)) {
            QVERIFY(engine->reset());
            const History history =
                loadHistory<rorm::RormFormat>(examplePath("accounts"), {.dialect = engine->dialect()});
            for (int i = 0; i < std::ssize(history.migrations); ++i) {
                const Outcome outcome = engine->execute(sqlOf(history, i));
                QVERIFY2(outcome, qPrintable(outcome ? QString() : outcome.error()));
                QCOMPARE(shapeOf(engine->catalog().value()), shapeOf(history.migrations[i].after()));
            }
        }
    }

    void altersColumnsInPlaceOnPostgres()
    {
        const QString subject = "Model = `t`, Name = `a`";
        const QString index = "Model = `t`, Index = {Columns = [`a`]}";
        const History history = loadFiles(
            chainOf({{createModel("t", {field("a", "varchar", {"max_length = 5"})}),
                      operation("SetFieldType", subject + ", DbType = `text`"),
                      operation("SetFieldMaxLength", subject + ", MaxLength = 2"), operation("CreateIndex", index)},
                     {operation("DropFieldMaxLength", subject), operation("DeleteIndex", index)}}),
            {.dialect = Dialect::Postgres});
        QVERIFY(m_postgres.reset() && m_postgres.execute(sqlOf(history, 0)));
        QVERIFY(!m_postgres.execute("INSERT INTO t VALUES (1, 'abc')"));
        QVERIFY(m_postgres.execute(sqlOf(history, 1)));
        QVERIFY(m_postgres.execute("INSERT INTO t VALUES (1, 'abcdefg')"));
        QVERIFY(!m_postgres.catalog()->tableWithIndex({}, "t_a_idx"));
    }

    void knowsWhichKeysAndDefaultsAnEngineTakes()
    {
        const QStringList fields{field("x", "int32", {refersTo("t")}),
                                 field("x", "varchar", {"max_length = 9", refersTo("t")}),
                                 field("x", "int64", {refersTo("later")}),
                                 field("x", "int32", {"default_value = `many`"}),
                                 field("x", "int32", {"default_value = `3`"}),
                                 field("x", "int32", {"default_value = true"}),
                                 field("x", "boolean", {"default_value = 1"}),
                                 field("x", "int32", {"auto_create_time"}),
                                 field("x", "choices", {"choices = [`a`]", "default_value = `b`"}),
                                 field("x", "choices", {"choices = [`a`]", "default_value = `A`"}),
                                 field("order", "time", {"auto_create_time", "auto_update_time"})};
        for (Engine *engine : engines()) {
            for (const QString &each : fields) {
                const History history =
                    loadFiles(chainOf({{createModel("t"), createModel("u", {each}), createModel("later")}}),
                              {.dialect = engine->dialect()});
                const QString sql = sqlOf(history, 0);
                QVERIFY(engine->reset());
                const bool runs = !sql.contains("writes no SQL") && engine->execute(sql);
                QVERIFY2(runs != sql.contains("-- Trouble"), qPrintable(sql));
            }
        }
        const QStringList loose{createField("t", field("a", "int64")),
                                createModel("u", {field("x", "int64", {refersTo("t", "a")})})};
        QVERIFY(lastSql(Dialect::Postgres, loose).contains("which is not unique"));
    }

    void failsOnAnEngineJustWhereItSaysSo()
    {
        for (Engine *engine : engines())
            checkProperty(30, [&] { return agreesWith(*engine); });
    }
};

MIGRASCOPE_TEST(GeneratedSqlTest)

#include "generated_sql_test.moc"
