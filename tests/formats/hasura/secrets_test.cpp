#include "tests/formats/hasura/hasura_project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class HasuraSecretsTest : public QObject {
    Q_OBJECT

    /// All text that a front end can reach from a history.
    static QString reachableText(const History &history)
    {
        QStringList texts = printed(history.latest()) << history.variant;
        const auto addFile = [&](const SourceFilePtr &file) { texts += file ? QString::fromUtf8(file->text()) : ""; };
        for (const Diagnostic &each : history.diagnostics) {
            texts << each.message << each.help;
            addFile(each.span.file);
        }
        for (const Migration &migration : history.migrations) {
            std::ranges::for_each(migration.files(), addFile);
            for (const Step &step : migration.up.steps)
                addFile(step.span.file);
        }
        return texts.join('\n');
    }

private slots:
    void neverShowsTheConfig_data()
    {
        QTest::addColumn<QByteArray>("config");
        QTest::addColumn<QString>("problem");
        const auto row = [](const char *name, const QByteArray &config, const QString &problem) {
            QTest::newRow(name) << config << problem;
        };
        row("sound", "admin_secret: hunter2\naccess_key: hunter2\nadmin_secrets: [hunter2]\n", "");
        row("error on its line", "version: 2\nadmin_secret: hunter2: x\n", "error syntax config.yaml:2:");
        row("error elsewhere", "admin_secret: hunter2\nendpoint: a: b\n", "error syntax config.yaml:2:");
        row("taken for an alias", "admin_secret: *hunter2\n", "error syntax config.yaml:1:");
        row("on its own line", "admin_secret: \"a\n  hunter2: \\q\"\n", "error syntax config.yaml:2:");
        row("beside a bad version", "{version: 7, admin_secret: hunter2}", "error invalid-structure config.yaml:1:11");
        row("as the version", "endpoint: x\nversion: hunter2\n", "error invalid-structure config.yaml:2:10");
        row("in a code page", "admin_secret: hunter2\xE9\n", "error encoding config.yaml:1:22");
    }

    void neverShowsTheConfig()
    {
        QFETCH(QByteArray, config);
        QFETCH(QString, problem);
        const History history =
            loadHasura({{"1600000000000_a/up.sql", "SELECT 1"}, {"1600000000000_a/down.sql", "SELECT 1"}}, config);
        QVERIFY(!reachableText(history).contains("hunter2"));
        const QStringList problems = printed(history.diagnostics);
        QCOMPARE(problems.size(), problem.isEmpty() ? 0 : 1);
        QCOMPARE(problems.value(0).left(problem.size()), problem);
    }

    void masksHeadersAndCredentials()
    {
        const QByteArray headers = "headers: [{name: key, value: hunter2}, {name: token, value_from_env: TOKEN}]";
        const QByteArray url = "\"https://me:hunter2@example.com/hook?key=hunter2\", ";
        const History history = loadAfterLibrary(
            action("create_event_trigger", "name: e, table: book, enable_manual: true, webhook: " + url + headers) +
            action("add_remote_schema", "name: r, definition: {url: " + url + headers + "}") +
            action("create_action", "name: a, definition: {output_type: Int, handler: " + url + headers + "}") +
            action("create_cron_trigger", "name: c, schedule: 0 0 1 1 1, webhook: " + url + headers));
        QCOMPARE(problemsOf(history), QStringList());
        QCOMPARE(printed(history.latest()).filter("header: key = ***").size(), 4);
        QCOMPARE(printed(history.latest()).filter("hunter2"), QStringList());
        QCOMPARE(metadataOf(history.latest()).value("remote schema r"),
                 "url: https://***@example.com/hook?key=***\nheader: key = ***\nheader: token = $TOKEN");
    }
};

MIGRASCOPE_TEST(HasuraSecretsTest)
#include "secrets_test.moc"
