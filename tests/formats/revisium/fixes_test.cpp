#include "tests/formats/revisium/open_file.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class FixesTest : public QObject {
    Q_OBJECT

    static QString at(int year, const QString &entry)
    {
        return QString("`id`: `%1-01-01T00:00:00.000Z`, ").arg(year) + entry;
    }

    static const Fix &conversionOf(const OpenFile &file) { return file.history().diagnostics.first().fixes.first(); }

private slots:
    void mendsASlip_data()
    {
        QTest::addColumn<QByteArray>("right");
        QTest::addColumn<QByteArray>("wrong");
        QTest::addColumn<bool>("isSafe");
        const auto row = [](const char *right, const char *wrong, bool isSafe) {
            QTest::newRow(wrong) << QByteArray(right).replace('`', '"') << QByteArray(wrong).replace('`', '"')
                                 << isSafe;
        };
        row("`tableId`", "`tabelId`", true);
        row("`update`", "`updte`", true);
        row("`remove`", "`remvoe`", false);
        row("`replace`", "`replce`", true);
        row("`string`", "`strnig`", true);
        row("`pattern`", "`patern`", true);
        row("text/markdown", "text/markdwn", false);
        row("`patches`", "`schemaPatch`", false);
        row("`foreignKey`: `makers`", "`foreignKey`: `maker`", false);
        row("/properties/price", "/properties/pirce", false);
        row("round(price", "round(prise", false);
        row("`slug`\n", "`slig`\n", false);
    }

    void mendsASlip()
    {
        QFETCH(QByteArray, right);
        QFETCH(QByteArray, wrong);
        QFETCH(bool, isSafe);
        QByteArray bytes = catalogExample();
        OpenFile file(bytes.replace(bytes.indexOf(right), right.size(), wrong));
        QCOMPARE(file.history().diagnostics.first().safeFix() != nullptr, isSafe);
        QCOMPARE(file.fix("Replace"), "");
        QCOMPARE(file.text(), catalogExample());
    }

    void addsTheKeywordsThatTheServerDemands()
    {
        OpenFile file({create("t", object({{"a", "{`type`: `number`}"}, {"o", "{`type`: `object`}"}}))});
        QCOMPARE(file.fix("Add \"default\""), "");
        QCOMPARE(file.fix("Add \"required\""), "");
        QCOMPARE(file.problems(false), {});
    }

    void removesAnUpdateWithoutPatches()
    {
        OpenFile file({create("t", text), update("t", {})});
        QCOMPARE(file.fix("Remove this empty"), "");
        QCOMPARE(file.text(), withHashes(fileOf({create("t", text)})));
    }

    void mendsIds()
    {
        const QString first = at(2005, create("a", text));
        const QString last = at(2009, create("c", text));
        for (const QString &second :
             {at(2005, create("b", text)), at(2001, create("b", text)), "`id`: `soon`, " + create("b", text)}) {
            OpenFile file({first, second, last});
            QVERIFY(!file.history().diagnostics.first().safeFix());
            QCOMPARE(file.fix("Give it"), "");
            QCOMPARE(file.history().migrations[1].id, "2005-01-01T00:00:00.001Z");
            QCOMPARE(file.problems(false), {});
        }
        OpenFile misplaced({last, first});
        QCOMPARE(misplaced.fix("Move it"), "");
        QCOMPARE(misplaced.text(), OpenFile({first, last}).text());
        OpenFile repeated({first, first, last});
        QCOMPARE(repeated.fix("Remove this repeat"), "");
        QCOMPARE(repeated.text(), OpenFile({first, last}).text());
    }

    void convertsOnlyWhatDiffers()
    {
        const QString open = "{`type`: `object`, `required`: [`a`], `properties`: {`a`: " + text + "}";
        OpenFile file({create("t", open + '}'),
                       "`changeType`: `rename`, `tableId`: `t`, `hash`: `?`, `newTableId`: `u`",
                       removeTable("u") + ", `hash`: `?`"});
        QCOMPARE(conversionOf(file).safety, Fix::Safety::Safe);
        QCOMPARE(file.fix("Convert"), "");
        QCOMPARE(file.text(), OpenFile({create("t", open + ", `additionalProperties`: false}"), renameTable("t", "u"),
                                        removeTable("u")})
                                  .text());
        QCOMPARE(printed(file.history().diagnostics), {});
    }

    void convertsEveryKindOfPatch()
    {
        OpenFile file(
            {publishedTable("t"),
             publishedUpdate("t", {"{`op`: `test`, `path`: `/type`, `value`: `object`}",
                                   add("/properties/n", "{`type`: `integer`}"), add("/required/-", "`n`"),
                                   moveTo("/properties/b", "/properties/c"), add("/properties/c/title", "`C`"),
                                   "{`op`: `copy`, `from`: `/properties/a`, `path`: `/properties/d`}",
                                   add("/description", "`T`")}),
             publishedUpdate("t", {add("/required/-", "`c`")})});
        QCOMPARE(conversionOf(file).safety, Fix::Safety::NeedsReview);
        QCOMPARE(file.fix("Convert"), "");
        QCOMPARE(printed(file.history().diagnostics), {});
        file.select(1);
        QCOMPARE(file.patches(), (QStringList{"replace ", "add /n", "replace /b", "move /b /c", "add /d"}));
        QCOMPARE(file.control("c", "Title").value, "C");
    }

    void isNotSafeWhereAFieldWouldBecomeRequired()
    {
        const QString table = create("t", "{`type`: `object`, `required`: [], `properties`: {}}");
        const QString field = add("/properties/a", text);
        QCOMPARE(conversionOf(OpenFile({table, publishedUpdate("t", {field})})).safety, Fix::Safety::NeedsReview);
        OpenFile file({table, publishedUpdate("t", {field, add("/required/-", "`a`")})});
        const QStringList tables = printed(file.history().latest());
        QCOMPARE(conversionOf(file).safety, Fix::Safety::Safe);
        QCOMPARE(file.fix("Convert"), "");
        QCOMPARE(printed(file.history().latest()), tables);
    }

    void dropsNoKeywordToConvert()
    {
        OpenFile file({publishedTable("t"), publishedUpdate("t", {add("/properties/b/minimum", "1")})});
        QVERIFY(file.fix("Convert").contains("\"minimum\""));
    }
};

MIGRASCOPE_TEST(FixesTest)

#include "fixes_test.moc"
