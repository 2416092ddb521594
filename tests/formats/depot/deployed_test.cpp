#include "tests/formats/depot/support.h"

#include <git2.h>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// Commits all files of the project, in a repository that it makes the first time.
bool commitAll(const Project &project)
{
    git_libgit2_init();
    git_repository *repository = nullptr;
    git_index *index = nullptr;
    git_tree *tree = nullptr;
    git_signature *author = nullptr;
    git_object *parent = nullptr;
    git_oid id;
    bool ok = git_repository_init(&repository, project.path().toUtf8().constData(), 0) == 0 &&
              git_repository_index(&index, repository) == 0 &&
              git_index_add_all(index, nullptr, 0, nullptr, nullptr) == 0 && git_index_write_tree(&id, index) == 0 &&
              git_tree_lookup(&tree, repository, &id) == 0 &&
              git_signature_now(&author, "Test", "test@example.org") == 0;
    const size_t parents = ok && git_revparse_single(&parent, repository, "HEAD") == 0 ? 1 : 0;
    ok = ok &&
         git_commit_create_v(&id, repository, "HEAD", author, author, nullptr, "Release", tree, parents, parent) == 0;
    git_object_free(parent);
    git_signature_free(author);
    git_tree_free(tree);
    git_index_free(index);
    git_repository_free(repository);
    return ok;
}

History loadAgainst(const QString &path, const QString &deployed)
{
    return loadHistory<depot::DepotFormat>(path, {.deployed = deployed});
}

} // namespace

class DepotDeployedTest : public QObject {
    Q_OBJECT

private slots:
    void readsAFolder()
    {
        Files files = plantReleases("a: string", "b: string", plantEntry("b: a"));
        files.emplaceBack("other/Plant.yml", "Plant: {properties: {z: string}}");
        const Project project(files);
        QCOMPARE(printed(loadAgainst(project.path("new"), project.path("old")).diagnostics), QStringList());
        QCOMPARE(rulesOf(loadAgainst(project.path("new"), project.path("other")).diagnostics),
                 QStringList{"error unknown-column"});
        QCOMPARE(migrationIds(loadAgainst(project.path("new"), project.path("new"))), QStringList{"(Plant@1-2)"});
    }

    void takesAnEmptyFolderAsAFirstDeployment()
    {
        const Project project(
            {{"Tub.yml", objectSchema("Tub", 1, "")}, {"m.yml", "- {target: Tub, toVersion: 1, source: Pot}"}});
        const History history = loadAgainst(project.path(), Project().path());
        QCOMPARE(migrationIds(history), QStringList{"Tub@0-1"});
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note), QStringList{"warning unknown-table"});
    }

    void passesOverAnotherPackage()
    {
        const Project other(Files{{"Bed.yml", objectSchema("Bed", 1, "")}});
        const History history = loadAgainst(Project(plantReleases("", "")).path(), other.path());
        QCOMPARE(migrationIds(history), QStringList{"Plant@1-2"});
        QCOMPARE(rulesOf(history.diagnostics), QStringList{"warning deployed-unknown"});
    }

    void readsAGitRevision_data()
    {
        QTest::addColumn<QString>("folder");
        QTest::newRow("top") << ".";
        QTest::newRow("below") << "packages/jardin été";
    }

    void readsAGitRevision()
    {
        QFETCH(const QString, folder);
        const Project project(Files{{"README", "A garden"}});
        QVERIFY(commitAll(project));
        project.write(folder + "/schemas/Plant.yml", objectSchema("Plant", 1, "a: string"));
        QVERIFY(commitAll(project));
        project.write(folder + "/schemas/Plant.yml", objectSchema("Plant", 2, "b: string"));
        project.write(folder + "/migrations/m.yml", plantEntry("b: a"));

        const History history = loadAgainst(project.path(), "HEAD");
        QCOMPARE(printed(history.diagnostics), QStringList());
        QCOMPARE(printed(history.migrations.at(0).up).at(1), "Rename Plant.a to b");
        QCOMPARE(history.initial.table("Plant")->column("a")->source.text(), "a: string");
        QCOMPARE(migrationIds(loadAgainst(project.path(), "HEAD~1")), QStringList({"Plant@0-2", "(Plant@1-2)"}));
        QCOMPARE(rulesOf(loadAgainst(project.path(), "no-such-tag").diagnostics), QStringList{"error unreadable-file"});
    }
};

MIGRASCOPE_TEST(DepotDeployedTest)
#include "deployed_test.moc"
