#include "tests/formats/rorm/operations.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class RawSqlTest : public QObject {
    Q_OBJECT

    static QString shelf()
    {
        return createModel("shelf", {field("label", "varchar", {"max_length = 9", "unique", "not_null"}),
                                     field("wood", "choices", {"choices = [`oak`]", "default_value = `oak`"}),
                                     field("made", "datetime", {"auto_create_time", "auto_update_time"}),
                                     field("parent", "int64", {refersTo("shelf")})});
    }

    static History afterShelf(const QStringList &operations, std::optional<Dialect> dialect = {})
    {
        return loadFiles(chainOf({{shelf()}, operations}), {.dialect = dialect});
    }

private slots:
    void sharesTheSchemaWithOperations()
    {
        for (const Dialect dialect : {Dialect::Sqlite, Dialect::Postgres}) {
            const History history = afterShelf(
                {rawSql("ALTER TABLE shelf ADD COLUMN note text"), createField("shelf", field("depth", "int16")),
                 operation("RenameField", "TableName = `shelf`, Old = `note`, New = `remark`"),
                 rawSql("CREATE INDEX by_depth ON shelf (depth, remark)")},
                dialect);
            QCOMPARE(rulesOf(history.diagnostics, Severity::Note), {"note raw-sql"});
            QCOMPARE(history.migrations[1].up.steps.size(), 4);
            for (const Step &step : history.migrations[1].up.steps)
                QCOMPARE(printed(step.changes).size(), 1);
            QCOMPARE(history.latest().table("shelf")->column("parent")->type, "int64");
        }
    }

    void knowsWhatRormMadeOnPostgres()
    {
        const History history = afterShelf({rawSql("ALTER TYPE _shelf_wood ADD VALUE 'ash'", true),
                                            rawSql("ALTER TABLE shelf DROP CONSTRAINT shelf_label_key", true),
                                            rawSql("DROP TRIGGER shelf_made_auto_update_time_update ON shelf", true),
                                            rawSql("ALTER SEQUENCE shelf_id_seq RESTART", true),
                                            rawSql("UPDATE shelf SET label = lower(label)", true),
                                            rawSql("CREATE TYPE _shelf_tone AS ENUM ('dark')", true),
                                            createField("shelf", field("tone", "choices", {"choices = [`dark`]"}))},
                                           Dialect::Postgres);
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(history.latest().objects(NamedObject::Kind::Enum, {}, "_shelf_wood").at(0)->values,
                 (QStringList{"oak", "ash"}));
    }

    void aTypeSetInSqlKeepsRormsName()
    {
        const History history =
            afterShelf({rawSql("ALTER TABLE shelf ALTER label TYPE varchar(80)", true)}, Dialect::Postgres);
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(printed(history.latest()).filter("column shelf.label"),
                 {"column shelf.label varchar not null, max_length: 80"});
    }

    void aSwappedEnumIsStillChoices()
    {
        const History history =
            afterShelf({rawSql("CREATE TYPE timber AS ENUM ('elm')", true),
                        rawSql("ALTER TABLE shelf ALTER wood DROP DEFAULT, ALTER wood TYPE timber USING 'elm'", true)},
                       Dialect::Postgres);
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(printed(history.latest()).filter("column shelf.wood"),
                 {"column shelf.wood choices, choices: [\"elm\"]"});
    }

    void anIntegerKeyStaysTheRowIdOnSqlite()
    {
        const History history = afterShelf({rawSql("ALTER TABLE shelf RENAME TO rack")}, Dialect::Sqlite);
        const QList<Index> indexes = history.latest().table("rack")->indexes;
        QCOMPARE(indexes.size(), 1);
        QCOMPARE(indexes[0].name, "sqlite_autoindex_rack_1");
        QCOMPARE(namesOf(indexes[0].columns), {"label"});
    }

    void warnsOfASafeStatementThatIsNot()
    {
        QCOMPARE(rulesOf(afterShelf({rawSql("ALTER TABLE shelf ADD COLUMN note text", true)}).diagnostics),
                 {"warning raw-sql"});
        QCOMPARE(printed(afterShelf({rawSql("DELETE FROM shelf", true)}).diagnostics), {});
    }

    void warnsOfSeveralStatements()
    {
        QCOMPARE(rulesOf(afterShelf({rawSql("DELETE FROM shelf; DELETE FROM shelf", true)}).diagnostics),
                 {"warning raw-sql"});
    }

    void aSafeStatementLeavesTheSchemaCertain()
    {
        const QString dynamic = "DO $$ BEGIN EXECUTE current_setting('app.task'); END $$";
        QVERIFY(afterShelf({rawSql(dynamic, true)}, Dialect::Postgres).latest().isCertain());
        QVERIFY(!afterShelf({rawSql(dynamic)}, Dialect::Postgres).latest().isCertain());
    }

    void guessesTheEngineWhoseTextIsSql()
    {
        const QString onlyPostgres = operation("RawSQL", "SQLite = `Not supported`, MySQL = `Not supported`, Postgres "
                                                         "= `ALTER TABLE shelf ALTER made SET NOT NULL`");
        const History guessed = afterShelf({onlyPostgres});
        QCOMPARE(guessed.dialect->dialect, Dialect::Postgres);
        QCOMPARE(rulesOf(guessed.diagnostics), {});
        QVERIFY(!guessed.latest().table("shelf")->column("made")->nullable);
        QCOMPARE(rulesOf(afterShelf({onlyPostgres}, Dialect::Sqlite).diagnostics), {"error syntax"});
    }

    void aGuessedEngineGivesErrorsOnlyWhereAllWould()
    {
        QCOMPARE(rulesOf(afterShelf({rawSql("ALTER TABLE shelf ALTER made TYPE date")}).diagnostics),
                 {"warning syntax"});
        QCOMPARE(rulesOf(afterShelf({rawSql("DROP TABLE drawer")}).diagnostics), {"error unknown-table"});
    }
};

MIGRASCOPE_TEST(RawSqlTest)

#include "raw_sql_test.moc"
