#include "models/source/saving.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

TextEdit prepending(const Project &project, const QString &name, const QString &text)
{
    return TextEdit::insertion(SourceFile::read(project.path(name)), 0, text);
}

Files twoFiles()
{
    return {{"a.sql", "a\n"}, {"b.sql", "b\n"}};
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void keepsEncodingAndLineEnds()
    {
        const Files before = savedForms("-- café\nSELECT 1;\n");
        const Files after = savedForms("-- é\n-- café\nSELECT 1;\n");
        for (qsizetype i = 0; i < before.size(); ++i) {
            const Project project(Files{{"a.sql", before[i].second}});
            QVERIFY(commit(Edit{{prepending(project, "a.sql", "-- é\n")}}));
            QCOMPARE(filesBelow(project.path()), (Files{{"a.sql", after[i].second}}));
        }
    }

    void keepsPermissionsAndSymbolicLinks()
    {
        const Project project(Files{{"real/a.sql", "a\n"}});
        QVERIFY(QFile::link("real/a.sql", project.path("link.sql")));
        QVERIFY(QFile::setPermissions(project.path("real/a.sql"),
                                      QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner | QFile::ReadGroup));
        const QFile::Permissions permissions = QFile::permissions(project.path("real/a.sql"));
        QVERIFY(commit(Edit{{prepending(project, "link.sql", "x")}}));
        QVERIFY(QFileInfo(project.path("link.sql")).isSymLink());
        QCOMPARE(bytesAt(project.path("real/a.sql")), "xa\n");
        QCOMPARE(QFile::permissions(project.path("real/a.sql")), permissions);
    }

    void makesEditsAndMovesInOneGo()
    {
        const Project project(twoFiles());
        QVERIFY(commit(Edit{.texts = {prepending(project, "a.sql", "x")},
                            .newFiles = {{project.path("new/deep/c.sql"), "c\n"}},
                            .moves = {{project.path("a.sql"), project.path("d.sql")}}}));
        QCOMPARE(filesBelow(project.path()), (Files{{"b.sql", "b\n"}, {"d.sql", "xa\n"}, {"new/deep/c.sql", "c\n"}}));
        QCOMPARE(QFile::permissions(project.path("new/deep/c.sql")), QFile::permissions(project.path("b.sql")));
    }

    void aLateFailureUndoesAllBeforeIt()
    {
        const Project project(twoFiles());
        const auto outcome = commit(Edit{
            .texts = {prepending(project, "a.sql", "x")},
            .newFiles = {{project.path("new/c.sql"), "c\n"}},
            .moves = {{project.path("a.sql"), project.path("d.sql")}, {project.path("d.sql"), project.path("b.sql")}}});
        QVERIFY(outcome.error().contains("b.sql could not be saved"));
        QCOMPARE(filesBelow(project.path()), twoFiles());
        QVERIFY(!QFileInfo::exists(project.path("new")));
    }

    void aReadOnlyFileStopsAll()
    {
        const Project project(twoFiles());
        QVERIFY(QFile::setPermissions(project.path("b.sql"), QFile::ReadOwner));
        const auto outcome = commit(Edit{{prepending(project, "a.sql", "x"), prepending(project, "b.sql", "x")}});
        QVERIFY(outcome.error().endsWith("b.sql could not be saved: it is read-only"));
        QCOMPARE(filesBelow(project.path()), twoFiles());
    }

    void aFullDiskStopsAll_data()
    {
        QTest::addColumn<int>("size");
        QTest::newRow("within a buffer") << 200;
        QTest::newRow("beyond a buffer") << 200'000;
    }

    void aFullDiskStopsAll()
    {
        QFETCH(int, size);
        const Project project(twoFiles());
        const Edit edit{{prepending(project, "a.sql", "x"), prepending(project, "b.sql", QString(size, 'x'))}};
        const auto outcome = [&] {
            const FullDisk disk(100);
            return commit(edit);
        }();
        QVERIFY(!outcome && outcome.error().contains("b.sql could not be saved: File too large"));
        QCOMPARE(filesBelow(project.path()), twoFiles());
    }

    void neverOverwritesWhatItHasNotSeen()
    {
        const Project project(twoFiles());
        const Edit edit{{prepending(project, "a.sql", "x")}};
        project.write("a.sql", "theirs\n");
        QVERIFY(commit(edit).error().contains("changed on disk"));
        QVERIFY(commit(Edit{.newFiles = {{project.path("b.sql"), "mine"}}}).error().contains("exists already"));
        const SourceFilePtr shown = SourceFile::read(project.path("b.sql"))->asReadOnly("It is masked.");
        QCOMPARE(commit(Edit{{TextEdit::insertion(shown, 0, "x")}}).error(), "b.sql cannot be edited. It is masked");
        QCOMPARE(filesBelow(project.path()), (Files{{"a.sql", "theirs\n"}, {"b.sql", "b\n"}}));
    }

    void namesACharacterThatTheEncodingLacks()
    {
        const Project project(Files{{"a.sql", "caf\xe9\n"}});
        QVERIFY(commit(Edit{{prepending(project, "a.sql", "😀")}})
                    .error()
                    .endsWith("Windows-1252, has no character \"😀\""));
        const TextEdit text = prepending(project, "a.sql", "😀");
        QVERIFY(commit(Edit{.texts = {text}, .reencoded = {text.span.file}}));
        QCOMPARE(bytesAt(project.path("a.sql")), "😀café\n");
    }
};

MIGRASCOPE_TEST(SavingTest)
#include "saving_test.moc"
