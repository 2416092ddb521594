#include "formats/golang_migrate/golang_migrate_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

#include <future>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

History loadWith(const Project &project, const LoadOptions &options)
{
    return loadHistory<golang_migrate::GolangMigrateFormat>(project.path(), options);
}

/// Many leave something on the connection, which a snapshot must keep.
QByteArray randomStatement(Dialect dialect)
{
    static const QByteArrayList shared{"CREATE TABLE t1 (id int PRIMARY KEY, c2 int)",
                                       "CREATE TABLE t1 (id int PRIMARY KEY, c2 int REFERENCES t2 (id))",
                                       "CREATE TEMPORARY TABLE t1 (id int)",
                                       "DROP TABLE t1",
                                       "ALTER TABLE t1 ADD COLUMN c2 int",
                                       "ALTER TABLE t1 RENAME TO t2",
                                       "CREATE INDEX i2 ON t1 (id)",
                                       "CREATE VIEW v2 AS SELECT id FROM t1",
                                       "INSERT INTO t1 (id) VALUES (2)",
                                       "BEGIN",
                                       "CREATE TABLE t1 (",
                                       "SELECT 2"};
    static const QByteArrayList postgres{"CREATE SCHEMA s2", "SET search_path = s2, public",
                                         "CREATE TYPE e2 AS ENUM ('a')", "ALTER TYPE e2 ADD VALUE 'b1'",
                                         "SELECT version FROM schema_migrations"};
    static const QByteArrayList mySql{
        "SET @s2 = 'DROP TABLE t1'",           "PREPARE p FROM @s2", "EXECUTE p",
        "CREATE PROCEDURE p2() DROP TABLE t1", "CALL p2()",          "SET foreign_key_checks = 0"};
    static const QByteArrayList sqlite{"SELECT own2()", "CREATE TABLE t1 (id int PRIMARY KEY COLLATE own2)",
                                       "PRAGMA legacy_alter_table = ON", "PRAGMA foreign_keys = ON",
                                       "INSERT INTO t1 (id) VALUES (last_insert_rowid())"};
    const QByteArrayList &own = dialect == Dialect::Postgres ? postgres : dialect == Dialect::MySql ? mySql : sqlite;
    QByteArray statement = drawFrom(shared + own);
    // Each 1 and each 2 becomes one of a few digits, so that statements meet.
    return statement.replace("1", QByteArray::number(3 + draw(4))).replace("2", QByteArray::number(3 + draw(3))) +
           ";\n";
}

QStringList everythingIn(const History &history)
{
    QStringList lines = printed(history.diagnostics) + printed(history.initial);
    lines << history.dialect->text();
    for (const Diagnostic &diagnostic : history.diagnostics)
        lines << diagnostic.migration + diagnostic.message + diagnostic.help + QString::number(diagnostic.fixes.size());
    for (const Migration &migration : history.migrations) {
        lines << migration.id + migration.name + migration.dependsOn.join(',') << printed(migration.before);
        for (const Script &script : {migration.up, migration.down.value_or(Script())}) {
            lines << printed(script) << printed(script.after) << QString::number(script.after.doubts().size());
            for (const TablePtr &table : script.after.tables())
                lines << QString::number(table->id) + table->source.path() + table->source.text();
        }
    }
    return lines;
}

void changeAtRandom(const Project &project, Dialect dialect, LoadOptions &options)
{
    const QString name = QString("%1_m.%2.sql").arg(draw(40)).arg(draw(4) == 0 ? "down" : "up");
    const int kind = draw(12);
    options.unsaved.remove(project.path(name));
    if (kind < 2)
        QFile::remove(project.path(name));
    else if (kind == 2)
        project.write("migrascope.toml",
                      drawFrom(QByteArrayList{"", "runner.x-no-tx-wrap = true", "runner.x-multi-statement = true",
                                              "runner.x-migrations-table = \"t3\"", "provided-schemas = [\"s3\"]"}));
    else if (kind < 6)
        options.unsaved[project.path(name)] = SourceFile::fromBytes(project.path(name), randomStatement(dialect));
    else
        project.write(name, randomStatement(dialect) + randomStatement(dialect));
}

QString reloadsLikeAFreshLoad(Dialect dialect)
{
    const Project project(Files{{"migrascope.toml", draw(2) == 0 ? "" : "runner.x-no-tx-wrap = true"}});
    for (int i = 0; i < 36; ++i)
        project.write(QString("%1_m.up.sql").arg(i), randomStatement(dialect) + randomStatement(dialect));
    LoadOptions options{.dialect = dialect, .memory = std::make_shared<LoadMemory>()};
    for (int round = 0; round < 6; ++round) {
        const QStringList resumed = everythingIn(loadWith(project, options));
        const QStringList fresh = everythingIn(loadWith(project, {.dialect = dialect, .unsaved = options.unsaved}));
        if (const auto [one, other] = std::ranges::mismatch(resumed, fresh); resumed != fresh)
            return QString("resumed: %1\nfresh: %2")
                .arg(resumed.value(one - resumed.begin()), fresh.value(other - fresh.begin()));
        changeAtRandom(project, dialect, options);
    }
    return {};
}

Files tableEach(int count)
{
    Files files;
    for (int i = 0; i < count; ++i)
        files.emplaceBack(QString("%1_m.up.sql").arg(i),
                          "CREATE TABLE t" + QByteArray::number(i) + " (a int CHECK (a > 0));");
    return files;
}

} // namespace

class GolangMigrateReloadTest : public QObject {
    Q_OBJECT

private slots:
    void aResumedLoadEqualsAFreshOne()
    {
        for (const Dialect dialect : allDialects)
            QCOMPARE(counterexample(8, [&] { return reloadsLikeAFreshLoad(dialect); }), "");
    }

    void takesOverWhatHasNotChanged()
    {
        const Project project(tableEach(5));
        const LoadOptions options{.memory = std::make_shared<LoadMemory>()};
        const History first = loadWith(project, options);
        project.write("4_m.up.sql", "CREATE TABLE other (a int) ENGINE = InnoDB;");
        QCOMPARE(loadWith(project, options).dialect->dialect, Dialect::MySql);
        project.write("4_m.up.sql", "CREATE TABLE other (a int);");
        const History second = loadWith(project, options);
        project.write("4_m.up.sql", "CREATE TABLE last (a int);");
        const History third = loadWith(project, options);
        QVERIFY(third.latest().table("last") && !third.latest().table("other"));
        QCOMPARE(third.latest().table("t3"), second.latest().table("t3"));
        QCOMPARE(third.migrations[0].span.file, first.migrations[0].span.file);
    }

    void loadsThatShareAMemoryMayOverlap()
    {
        const Project project(tableEach(40));
        for (const Dialect dialect : allDialects) {
            const LoadOptions shared{.dialect = dialect, .memory = std::make_shared<LoadMemory>()};
            const auto keepsAgreeing = [&](const QString &name) {
                LoadOptions options = shared;
                for (int i = 0; i < 10; ++i) {
                    options.unsaved[project.path(name)] = SourceFile::fromBytes(project.path(name), "DROP TABLE t0;");
                    if (loadWith(project, options).latest().tables().size() != 38)
                        return false;
                }
                return true;
            };
            std::future<bool> other = std::async(std::launch::async, keepsAgreeing, "20_m.up.sql");
            QVERIFY(keepsAgreeing("35_m.up.sql"));
            QVERIFY(other.get());
        }
    }
};

MIGRASCOPE_TEST(GolangMigrateReloadTest)
#include "reload_test.moc"
