#include "formats/document/document.h"
#include "formats/revisium/schema/normalise.h"
#include "formats/revisium/schema/object_hash.h"
#include "tests/formats/revisium/entries.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class HashTest : public QObject {
    Q_OBJECT

    static QString hashOf(QString json, QCryptographicHash::Algorithm algorithm = QCryptographicHash::Sha1)
    {
        const SourceFilePtr file = SourceFile::fromBytes("value.json", json.replace('`', '"').toUtf8());
        return revisium::objectHash(parseJson(Span::whole(file)).root, algorithm);
    }

private slots:
    void matchesEveryVector()
    {
        const SourceFilePtr file = SourceFile::read(MIGRASCOPE_SOURCE_DIR "/tests/formats/revisium/hash_vectors.json");
        const Node vectors = parseJson(Span::whole(file)).root;
        QCOMPARE(vectors.children.size(), 46);
        for (const Node &vector : vectors.children)
            QVERIFY2(revisium::objectHash(vector["value"]) == vector["sha1"].text, qPrintable(vector["name"].text));
    }

    void sortsRequiredAsJavaScriptDoes()
    {
        const QStringList sorted = QString("_x a A a_b a-b a1 a10 a2 ab aB Ab AB B item_id itemId items Z").split(' ');
        QStringList names(sorted.rbegin(), sorted.rend());
        std::ranges::sort(names, revisium::precedesInRequired);
        QCOMPARE(names, sorted);
    }

    void hashesAnInitAsWrittenAndAnUpdateNormalised()
    {
        const QString written = "{`type`: `object`, `additionalProperties`: false, `required`: [], `title`: ``, "
                                "`properties`: {`Tons`: {`type`: `number`, `default`: 5, `readOnly`: false}}}";
        const History history =
            loadFile(fileOf({create("ship", written), update("ship", {add("/properties/berth", text)})}));
        QCOMPARE(history.migrations[0].hash->computed, hashOf(written));
        QCOMPARE(history.migrations[1].hash->computed, hashOf(object({{"berth", text}, {"Tons", number}})));
        QCOMPARE(rulesOf(history.diagnostics), QStringList(2, "error hash-mismatch"));
        QCOMPARE(history.diagnostics[0].span.text(), "\"?\"");
        QCOMPARE(history.diagnostics[1].migration, history.migrations[1].id);
    }

    void laterHashesFollowARenamedTarget()
    {
        const History history =
            loadHashed({create("port", text), create("ship", object({{"home", keyTo("port")}})),
                        renameTable("port", "harbour"), update("ship", {add("/properties/tons", number)})});
        QCOMPARE(history.migrations[3].hash->computed, hashOf(object({{"home", keyTo("harbour")}, {"tons", number}})));
        QVERIFY(!history.migrations[2].hash);
    }

    void publishedSpellingHashesAllKindsUnnormalised()
    {
        const QString after = "{`type`: `object`, `properties`: {`n`: {`default`: 3}}}";
        const History history = loadHashed({create("a", "{`type`: `object`, `properties`: {}}"),
                                            update("a", {add("/properties/n", "{`default`: 3}")}, "schemaPatch"),
                                            "`changeType`: `rename`, `tableId`: `a`, `newTableId`: `b`, `hash`: `?`",
                                            removeTable("b") + ", `hash`: `?`"});
        QCOMPARE(hashStatuses(history), Statuses(4, HashCheck::Status::Confirmed));
        for (const int i : {1, 2, 3})
            QCOMPARE(history.migrations[i].hash->stored, hashOf(after));
    }

    void confirmsTheSha256Form()
    {
        const History history =
            loadFile(fileOf({create("a", text).replace('?', hashOf(text, QCryptographicHash::Sha256))}));
        QCOMPARE(hashStatuses(history), {HashCheck::Status::Confirmed});
    }

    void computesAHashThatIsMissing()
    {
        const History history = loadFile(fileOf({create("a", text).remove("`hash`: `?`, ")}));
        QCOMPARE(rulesOf(history.diagnostics), {"error invalid-structure"});
        QCOMPARE(hashStatuses(history), {HashCheck::Status::Empty});
        QCOMPARE(history.migrations[0].hash->computed, hashOf(text));
    }

    void doesNotJudgeHashesAfterAFailedPatch()
    {
        const History history = loadHashed(
            {create("a", object({})), update("a", {drop("/properties/x")}), update("a", {add("/properties/y", text)})});
        QCOMPARE(rulesOf(history.diagnostics), {"error invalid-patch"});
        QCOMPARE(hashStatuses(history).mid(1), Statuses(2, HashCheck::Status::Unconfirmed));
    }
};

MIGRASCOPE_TEST(HashTest)

#include "hash_test.moc"
