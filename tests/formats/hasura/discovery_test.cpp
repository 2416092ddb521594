#include "tests/formats/hasura/hasura_project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class HasuraDiscoveryTest : public QObject {
    Q_OBJECT

    static QStringList found(const Project &project, const QString &opened = {}, bool named = false)
    {
        LoadProgress progress;
        const auto workspace = loadWorkspace({std::make_shared<hasura::HasuraFormat>()}, {project.path(opened)},
                                             {.formatId = named ? "hasura" : ""}, progress);
        QStringList histories;
        for (const HistoryPtr &history : workspace.value_or(Workspace()).histories)
            histories += QDir(project.path()).relativeFilePath(history->path) + ": " + history->variant;
        return histories;
    }

private slots:
    void findsEachDatabaseFromAnywhere()
    {
        const Project project({{"mon café/config.yaml", "version: 3\nmigrations_directory: db/steps\n"},
                               {"mon café/db/steps/default/1_a/up.sql", "SELECT 1"},
                               {"mon café/db/steps/audit/1_a.up.sql", "SELECT 1"}});
        const QString main = "mon café/db/steps/default: config v3";
        const QString audit = "mon café/db/steps/audit: config v3";
        for (const QString opened : {"", "mon café", "mon café/db/steps"})
            QCOMPARE(found(project, opened), (QStringList{audit, main}));
        for (const QString below : {"default", "default/1_a", "default/1_a/up.sql"})
            QCOMPARE(found(project, "mon café/db/steps/" + below), QStringList{main});
        QCOMPARE(found(project, "mon café/db/steps/audit/1_a.up.sql"), QStringList{audit});
    }

    void followsAConfigOutOfItsFolder()
    {
        const Project project(
            {{"api/config.yaml", "version: 2\nmigrations_directory: ../steps\n"}, {"steps/1_a/up.sql", "SELECT 1"}});
        for (const QString opened : {"", "api", "api/config.yaml"})
            QCOMPARE(found(project, opened), QStringList{"steps: config v2"});
    }

    void letsTheEnvFileWin()
    {
        const Project project({{"config.yaml", "endpoint: x\n"},
                               {".env", "HASURA_GRAPHQL_VERSION=2\nexport HASURA_GRAPHQL_MIGRATIONS_DIRECTORY=\"m\"\n"},
                               {"m/1_a/up.sql", "SELECT 1"}});
        QCOMPARE(found(project), QStringList{"m: config v2"});
    }

    void needsASign_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QByteArray>("config");
        QTest::addColumn<QString>("history");
        const auto row = [](const char *name, const QString &file, const QByteArray &config, const QString &history) {
            QTest::newRow(name) << file << config << history;
        };
        row("flat SQL", "1600000000000_a.up.sql", {}, {});
        row("another tool has the config", "1_a.up.sql", "endpoint: s3\naccess_key: a\nbucket: b\n", {});
        row("another tool has the folders", "20200101120000_a/up.sql", {}, {});
        row("config", "1_a.up.sql", "endpoint: x\n", "migrations: config v1");
        row("broken config", "1_a.up.sql", "endpoint: [\nversion: 2\n", "migrations: config v2");
        row("actions", "1_a.up.yaml", {}, "migrations: config v1, assumed");
        row("folders", "1600000000000_a/up.sql", {}, "migrations: config v2, assumed");
        row("nanoseconds", "1600000000000000000_a/up.sql", {}, "migrations: config v2, assumed");
        row("database", "main/1600000000000_a/up.sql", {}, "migrations/main: config v3, assumed");
        row("no migration yet", ".gitkeep", "version: 2\n", "migrations: config v2");
    }

    void needsASign()
    {
        QFETCH(QString, file);
        QFETCH(QByteArray, config);
        QFETCH(QString, history);
        const Project project({{"migrations/" + file, action("clear_metadata", "")}});
        if (!config.isEmpty())
            project.write("config.yaml", config);
        QCOMPARE(found(project).join(';'), history);
    }

    void takesFlatSqlWhenNamed()
    {
        const Project project(Files{{"m/1_a.up.sql", "SELECT 1"}});
        QCOMPARE(found(project, {}, true), QStringList{"m: config v2, assumed"});
    }

    void doesNotAnalyseAnotherKindOfDatabase()
    {
        const Project project(
            {{"config.yaml", "version: 3\n"},
             {"metadata/databases/databases.yaml", "- name: erp\n  kind: mssql\n  tables: !include t\n"},
             {"migrations/erp/1_a/up.sql", "CREATE TABLE [dbo].[a] (id int IDENTITY(1,1))"},
             {"migrations/erp/1_a/down.sql", "DROP TABLE [dbo].[a]"}});
        const History history = loadHistory<hasura::HasuraFormat>(project.path());
        QCOMPARE(rulesOf(history.diagnostics), QStringList{"warning opaque-statement"});
        QCOMPARE(history.migrations.at(0).files().size(), 2);
        QVERIFY(!history.latest().isCertain());
        QVERIFY(!history.dialect);
    }
};

MIGRASCOPE_TEST(HasuraDiscoveryTest)
#include "discovery_test.moc"
