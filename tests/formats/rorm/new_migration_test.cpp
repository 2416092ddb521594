#include "models/source/saving.h"
#include "tests/formats/rorm/desk.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class NewMigrationTest : public QObject {
    Q_OBJECT

    using Status = HashCheck::Status;

    static QString create(Desk &desk, const QString &name)
    {
        return desk.apply(desk.author().newMigration(desk.history(), {name}));
    }
    static HashCheck hashAt(const Desk &desk, int migration)
    {
        return desk.history().migrations.at(migration).hash.value();
    }

    static QByteArray modelsJson(const QStringList &names)
    {
        QStringList models;
        for (const QString &name : names)
            models << "{`Name`: `" + name +
                          "`, `Fields`: [{`Name`: `id`, `Type`: `int64`, `Annotations`: [{`Type`: `primary_key`}]}]}";
        return toml("{`Models`: [" + models.join(", ") + "]}");
    }

    static QString hashOfModels(const QStringList &names)
    {
        QStringList models;
        for (const QString &name : names)
            models << createModel(name);
        return loadFiles(chainOf({models})).migrations.front().hash->computed;
    }

private slots:
    void followsTheEndOfTheChain()
    {
        Desk desk({{"0001_a.toml", migration("Initial = true", {createModel("t")})},
                   {"0004_c.toml", migration("Initial = false\nDependency = 7")},
                   {"0007_b.toml", migration("Initial = false\nDependency = 1")}});
        QCOMPARE(create(desk, " Add e-mail/../Größe "), "");
        QCOMPARE(desk.fileNames().last(), "0008_add_e_mail_größe.toml");
        QCOMPARE(desk.text(3), "[Migration]\nHash = `17231795547419081923`\nInitial = false\nDependency = 4\nReplaces "
                               "= []\nOperations = []\n");
        QCOMPARE(rulesOf(desk.history().diagnostics), {});
        QCOMPARE(hashAt(desk, 3).status, Status::Confirmed);
        QCOMPARE(create(desk, "?!"), "The name needs at least one letter or digit");
        QCOMPARE(create(desk, QString(500, u'é')), "");
        Desk full(Files{{"9999_a.toml", migration("Initial = true")}});
        QVERIFY(create(full, "x").contains("none is left"));
    }

    void followsTheFoldersSpellingAndStyle()
    {
        Desk desk(
            Files{{"0001_a.toml",
                   "[Migration]\r\nHash=''\r\nInitial=true\r\nDependency=''\r\nReplaces=[]\r\nOperations=[]\r\n"}});
        QCOMPARE(create(desk, "b"), "");
        QVERIFY(desk.text(1).contains("Initial=false\r\nDependency='0001_a'\r\n"));
        QCOMPARE(rulesOf(desk.history().diagnostics), {});
    }

    void startsAHistory()
    {
        const Project project;
        const QString folder = project.path("app/migrations");
        QVERIFY(commit(rorm::RormFormat().newHistory(folder, "Initial", Dialect::Postgres).value()));
        const History history = loadHistory<rorm::RormFormat>(folder);
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note), {});
        QCOMPARE(history.dialect->dialect, Dialect::Postgres);
        QCOMPARE(history.migrations.front().span.file->fileName(), "0001_initial.toml");
        QCOMPARE(history.migrations.front().hash->status, Status::Confirmed);
        QVERIFY(!rorm::RormFormat().newHistory(folder, "again", {}));
    }

    void rehashesOnlyWhatIsNamedOrSaved()
    {
        Desk desk(chainOf({{createModel("a")}, {createModel("b")}, {createModel("c")}}));
        QVERIFY(desk.author().rehash(desk.history(), {})->isEmpty());
        QCOMPARE(desk.apply(desk.author().rehash(desk.history(), {1})), "");
        QCOMPARE(desk.apply(desk.author().rehashOnSave(desk.history(), {desk.project().path("0003_step.toml")})), "");
        QCOMPARE(hashAt(desk, 0).status, Status::Empty);
        QCOMPARE(hashAt(desk, 1).status, Status::Confirmed);
        QCOMPARE(hashAt(desk, 2).status, Status::Confirmed);
        QVERIFY(desk.author().rehash(desk.history(), {1, 2})->isEmpty());
    }

    void restoresTheHashesOfTheExample()
    {
        const Files original = filesBelow(examplePath("accounts/migrations"));
        Files blanked = original;
        QList<int> all;
        for (auto &[name, bytes] : blanked) {
            bytes = QString(bytes).replace(QRegularExpression(R"(Hash = "\d+)"), "Hash = \"").toUtf8();
            all << static_cast<int>(all.size());
        }
        Desk desk(blanked);
        QCOMPARE(desk.apply(desk.author().rehash(desk.history(), all)), "");
        QCOMPARE(filesBelow(desk.project().path()), original);
    }

    void savesAHalfWrittenFileAsItIs()
    {
        const Desk desk(chainOf({{createModel("a", {field("x", "nonsense")})}}));
        QVERIFY(desk.author().rehashOnSave(desk.history(), {desk.project().path("0001_step.toml")})->isEmpty());
        QVERIFY(desk.author().rehash(desk.history(), {0}).error().contains("until its errors are mended"));
    }

    void claimsTheApplicationsHashOnlyWhenTheModelsAgree()
    {
        Desk desk(chainOf({{createModel("a")}, {createModel("b")}}) + Files{{".models.json", modelsJson({"b", "a"})}});
        QCOMPARE(desk.apply(desk.author().rehash(desk.history(), {1})), "");
        QCOMPARE(hashAt(desk, 1).stored, hashOfModels({"b", "a"}));
        // With that file's hash, make-migrations would never write the migration for "c".
        desk.project().write(".models.json", modelsJson({"c", "a", "b"}));
        desk.reload();
        QCOMPARE(create(desk, "next"), "");
        QCOMPARE(hashAt(desk, 2).stored, hashOfModels({"a", "b"}));
    }
};

MIGRASCOPE_TEST(NewMigrationTest)

#include "new_migration_test.moc"
