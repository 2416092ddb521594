#include "tests/formats/revisium/entries.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class FilesTest : public QObject {
    Q_OBJECT

    static QByteArray threeTables()
    {
        return withHashes(fileOf({create("a", "{`type`: `string`, `default`: ``, `title`: `Größe in €`}"),
                                  create("b", object({{"x", text}})), create("c", object({{"k", keyTo("b")}})),
                                  update("b", {drop("/properties/x")})}));
    }

    static QByteArray withLineEdited(const QByteArray &bytes, int line, const QByteArray &from, const QByteArray &to)
    {
        QByteArrayList lines = bytes.split('\n');
        QByteArray &edited = lines[line - 1];
        edited.replace(edited.lastIndexOf(from), from.size(), to);
        return lines.join('\n');
    }

private slots:
    void findsFilesByContent()
    {
        const Project project({{"schema/steps.txt", threeTables()},
                               {"broken.json", "<<<<<<< ours\n" + threeTables().chopped(40)},
                               {"steps.json.orig", threeTables()},
                               {"package.json", R"({"name": "shop"})"},
                               {"audit.json", R"([{"changeType": "update", "tableId": "a", "id": "7"}])"},
                               {"response.json", "{\"data\": " + threeTables() + '}'},
                               {"migrations.json", "[]"}});
        QStringList names;
        Folder root = Folder::list(project.path());
        root.folders = {Folder::list(project.path("schema"))};
        for (const Site &site : revisium::RevisiumFormat().find(root, false))
            names << site.path.section('/', -1);
        QCOMPARE(names, (QStringList{"broken.json", "steps.txt"}));
    }

    void anEmptyListIsAnEmptyHistory()
    {
        const History history = loadFile("[]");
        QVERIFY(history.migrations.empty());
        QCOMPARE(printed(history.diagnostics), {});
    }

    void aLoneEntryLoadsWithAnError()
    {
        const History history = loadFile(withHashes(fileOf({create("a", text)})).mid(2).chopped(2));
        QCOMPARE(rulesOf(history.diagnostics), {"error invalid-structure"});
        QCOMPARE(history.latest().tableNames(), {"a"});
    }

    void everySavedFormGivesTheSameSchema()
    {
        const QStringList clean = printed(loadFile(threeTables()).latest());
        for (const auto &[form, bytes] : savedForms(threeTables())) {
            const History history = loadFile(bytes);
            QCOMPARE(printed(history.latest()), clean);
            QCOMPARE(hashStatuses(history), Statuses(4, HashCheck::Status::Confirmed));
            QCOMPARE(DiagnosticCounts::of(history.diagnostics).errors, form.startsWith("UTF") ? 1 : 0);
        }
    }

    void readsOnAfterASyntaxError_data()
    {
        QTest::addColumn<QByteArray>("from");
        QTest::addColumn<QByteArray>("to");
        QTest::newRow("missing comma") << QByteArray("false,") << QByteArray("false");
        QTest::newRow("open string") << QByteArray("\"string\"") << QByteArray("\"string");
        QTest::newRow("missing brace") << QByteArray("}}") << QByteArray("}");
        QTest::newRow("extra brace") << QByteArray("}}") << QByteArray("}}}");
        QTest::newRow("closed too early") << QByteArray("\"b\",") << QByteArray("\"b\"},");
        QTest::newRow("no comma between entries") << QByteArray("},") << QByteArray("}");
    }

    void readsOnAfterASyntaxError()
    {
        QFETCH(QByteArray, from);
        QFETCH(QByteArray, to);
        const History history = loadFile(withLineEdited(threeTables(), 3, from, to));
        QCOMPARE(rulesOf(history.diagnostics), {"error syntax"});
        QCOMPARE(history.migrations.size(), 4);
        QCOMPARE(history.migrations[1].id, "2002-01-01T00:00:00.000Z");
        QCOMPARE(history.latest().tableNames(), (QStringList{"a", "b", "c"}));
        QCOMPARE(history.migrations[2].hash->status, HashCheck::Status::Confirmed);
    }

    void reportsEachBrokenEntry()
    {
        const History history = loadFile(withLineEdited(withLineEdited(threeTables(), 2, ":", ""), 4, ":", ""));
        QCOMPARE(rulesOf(history.diagnostics), QStringList(2, "error syntax"));
        QCOMPARE(history.diagnostics[1].span.start().line, 4);
        QVERIFY(!history.latest().isCertain());
    }

    void survivesBeingCutAnywhere()
    {
        const QByteArray whole = threeTables();
        for (qsizetype size = whole.indexOf("schema"); size < whole.size() - 1; size += 7)
            QCOMPARE(rulesOf(loadFile(whole.left(size)).diagnostics, Severity::Error), {"error syntax"});
    }
};

MIGRASCOPE_TEST(FilesTest)

#include "files_test.moc"
