#include "tests/formats/revisium/open_file.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class RehashTest : public QObject {
    Q_OBJECT

    static QByteArray withEveryHash(const QByteArray &bytes, const QString &replacement)
    {
        return QString::fromUtf8(bytes).replace(QRegularExpression(R"("hash": "\w+",\s*)"), replacement).toUtf8();
    }

    static QByteArray editedEarly() { return catalogExample().replace("\"sku\": {", R"("sku": {"title": "Code",)"); }

private slots:
    void restoresBlankedHashesByteForByte()
    {
        const QByteArray blanked = withEveryHash(catalogExample(), "\"hash\": \"\",\n    ");
        const Files originals = savedForms(catalogExample());
        for (qsizetype i = 0; i < originals.size(); ++i) {
            OpenFile file(savedForms(blanked)[i].second);
            QCOMPARE(file.problems().count("error hash-mismatch"), 10);
            QCOMPARE(file.apply(file.author().rehash(file.history(), {})), "");
            QCOMPARE(file.text(), OpenFile(originals[i].second).text());
        }
    }

    void addsAbsentHashes()
    {
        OpenFile file(withEveryHash(catalogExample(), {}));
        QCOMPARE(file.fix("Recompute all"), "");
        QCOMPARE(file.text(), catalogExample());
    }

    void anEarlyEditReachesLaterMigrations()
    {
        OpenFile file(editedEarly());
        QCOMPARE(file.problems().size(), 6);
        QCOMPARE(file.apply(file.author().rehash(file.history(), {4, 7})), "");
        QCOMPARE(file.problems().size(), 5);
        QCOMPARE(file.fix("Recompute this"), "");
        QCOMPARE(file.problems().size(), 4);
        QVERIFY(file.author().rehashOnSave(file.history(), {"/project/other.json"})->isEmpty());
        QCOMPARE(file.apply(file.author().rehashOnSave(file.history(), {"/project/migrations.json"})), "");
        QCOMPARE(file.problems(), {});
    }

    void onlyABlankIsSafeToFill()
    {
        QVERIFY(!OpenFile(editedEarly()).history().diagnostics.first().safeFix());
        QVERIFY(OpenFile(fileOf({create("a", text)})).history().diagnostics.first().safeFix());
    }

    void aHistoryKeepsItsFormOfHash()
    {
        OpenFile file(fileOf({create("a", text).replace('?', QString(64, '0')), create("b", number)}));
        QCOMPARE(file.fix("Recompute all"), "");
        QCOMPARE(file.apply(file.author().newMigration(file.history(), {.name = "c"})), "");
        QCOMPARE(file.problems(), {});
        for (const Migration &migration : file.history().migrations)
            QCOMPARE(migration.hash->stored.size(), 64);

        const QString confirmed = file.history().migrations[0].hash->stored;
        const OpenFile mixed({create("a", text).replace('?', confirmed), create("b", text), create("c", text)});
        QVERIFY(mixed.author().rehash(mixed.history(), {0})->isEmpty());
    }

    void writesNoHashThatIsInDoubt_data()
    {
        QTest::addColumn<QString>("slip");
        QTest::newRow("failed patch") << update("books", {drop("/properties/nothing")});
        QTest::newRow("syntax") << update("books", {"{"});
        QTest::newRow("half-typed table") << update("b", {drop("/properties/x")});
        QTest::newRow("broken rename of a target") << renameTable("authors", "people") + ",";
        QTest::newRow("misspelt rename of a target") << renameTable("autors", "people");
    }

    void writesNoHashThatIsInDoubt()
    {
        QFETCH(QString, slip);
        const OpenFile file(fileOf({create("authors", text), create("books", object({{"x", keyTo("authors")}})), slip,
                                    update("books", {add("/properties/y", text)})}));
        QCOMPARE(file.author().rehash(file.history(), {})->texts.size(), 2);
        QVERIFY(file.author().rehash(file.history(), {3}).error().contains("cannot be worked out"));
    }

    void thePublishedSpellingHashesAllKinds()
    {
        OpenFile file(fileOf(
            {publishedTable("t"), "`changeType`: `rename`, `tableId`: `t`, `newTableId`: `u`", removeTable("u")}));
        QCOMPARE(file.apply(file.author().rehash(file.history(), {})), "");
        QCOMPARE(hashStatuses(file.history()), Statuses(3, HashCheck::Status::Confirmed));
    }
};

MIGRASCOPE_TEST(RehashTest)

#include "rehash_test.moc"
