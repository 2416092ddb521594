#include "tests/formats/revisium/open_file.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class AssistTest : public QObject {
    Q_OBJECT

    static QStringList tables(bool isPublished = false)
    {
        if (isPublished)
            return {publishedTable("t")};
        return {create("gone", text), create("t", object({{"a", text}, {"o", object({{"x", number}})}})),
                renameTable("gone", "u")};
    }

    /// In a last entry that has not been loaded yet. A bar marks the cursor.
    static Completions offeredIn(const QString &entry, bool isPublished = false)
    {
        const OpenFile file(tables(isPublished));
        QByteArray bytes = file.text().chopped(3) + ",\n" + QString(entry).replace('`', '"').toUtf8() + "\n]";
        EditPoint point = file.point(static_cast<int>(bytes.indexOf('|')));
        point.file = point.file->withText(bytes.replace("|", ""));
        return file.author().complete(point);
    }

    static QString labelsOf(const Completions &completions)
    {
        QStringList labels;
        for (const Completion &item : completions.items) {
            if (item.label.startsWith(completions.typed))
                labels << item.label;
        }
        return labels.join(' ');
    }

    static Mention hoverOn(const OpenFile &file, const QByteArray &before, const QByteArray &word)
    {
        const auto offset =
            static_cast<int>(file.text().indexOf(QByteArray(before + word).replace('`', '"')) + before.size() + 1);
        return file.author().mentionAt(file.point(offset)).value_or(Mention());
    }

private slots:
    void offersWhatIsLegal_data()
    {
        QTest::addColumn<QString>("entry");
        QTest::addColumn<QString>("labels");
        const auto row = [](const QString &entry, const QString &labels) {
            QTest::newRow(qPrintable(entry)) << entry << labels;
        };
        row("|", "init update rename remove");
        row("{`changeType`: `re|", "rename remove");
        row("{`changeType`: `rename`, |}", "id tableId nextTableId");
        row("{`|, `tableId`: `t`, `changeType`: `update`}", "id hash patches");
        row("{`changeType`: `update`, `tableId`: `|`}", "t u");
        row("{`changeType`: `init`, `tableId`: `|`}", "");

        const QString patches = "{`changeType`: `update`, `tableId`: `t`, `patches`: [";
        row(patches + "|]}", "add remove replace move");
        row(patches + "{`op`: |", "add remove replace move");
        row(patches + "{`op`: `move`, `|`}]}", "from path");
        row(patches + moveTo("/properties/a", "/properties/b") + ", {`op`: `remove`, `path`: `|",
            "/properties/b /properties/o /properties/o/properties/x");
        row(patches + "{`path`: `|`, `op`: `add`}]}", "/properties/ /properties/o/properties/");
        const QString value = patches + "{`op`: `add`, `path`: `/properties/o/properties/y`, `value`: ";
        row(value + "{|", "type $ref title description deprecated");
        row(value + "{`type`: `number`, `title`: ``, |}", "default readOnly x-formula description deprecated");
        row(value + "{`type`: `|`}", "string number boolean object array");
        row(value + "{`type`: `array`, `items`: {`foreignKey`: `|", "t u");
        row(value + "{`format`: `d|", "date-time date");
        row(value + "{`required`: [`p`, |], `properties`: {`p`: {}, `q`: {}}", "q");
        row(value + "{`x-formula`: {`expression`: `1 + x|", "x");
        row(value + "{`x-formula`: {`expression`: `ro|`}", "round");
        row(value + "{`x-formula`: {`expression`: `abs(../|", "a o");
        row(value + "{`x-formula`: {`expression`: `2 * /o.|", "x");
        row(value + "{`description`: `|`}", "");
    }

    void offersWhatIsLegal()
    {
        QFETCH(QString, entry);
        QFETCH(QString, labels);
        QCOMPARE(labelsOf(offeredIn(entry)), labels);
    }

    void offersThePublishedSpelling()
    {
        const QString patches = "{`changeType`: `update`, `tableId`: `t`, `schemaPatch`: [";
        QCOMPARE(labelsOf(offeredIn("{`changeType`: `rename`, |}", true)), "id tableId hash newTableId");
        QCOMPARE(labelsOf(offeredIn(patches + "{`op`: |", true)), "add remove replace move copy test");
        QCOMPARE(labelsOf(offeredIn(patches + "{`op`: `replace`, `path`: `/properties/b|", true)),
                 "/properties/b /properties/b/type /properties/b/default");
        QCOMPARE(labelsOf(offeredIn(patches + "{`path`: `/properties/b/type`, `value`: `in|", true)), "integer");
    }

    void writesQuotesColonsAndCommas()
    {
        const Completions key = offeredIn("{`ch|\n`tableId`: `t`}");
        QCOMPARE(key.replaced.text(), "\"ch");
        QCOMPARE(key.items.first().text, QString("`changeType`: ``,").replace('`', '"'));
        QCOMPARE(key.items.first().cursor, 15);
        const QString above = "\n" + drop("/properties/a") + "]}";
        QCOMPARE(offeredIn("{`patches`: [{`op`: `a|" + above).items.first().text, "\"add\"");
        QVERIFY(offeredIn("{`patches`: [a|" + above).items.first().text.endsWith("},"));
        QCOMPARE(offeredIn("{`ch|`: `init`, `tableId`: `t`}").items.first().text, "\"changeType\"");
    }

    void explainsEveryKeyAndWord()
    {
        const OpenFile file(catalogExample());
        const QRegularExpression keyOrWord(
            QString(R"(`[\w$-]+`:|`(?:changeType|op|type|\$ref|contentMediaType)`: \K`)").replace(u'`', u'"'));
        for (const QRegularExpressionMatch &match : keyOrWord.globalMatch(QString::fromLatin1(file.text()))) {
            const auto mention = file.author().mentionAt(file.point(static_cast<int>(match.capturedStart()) + 1));
            QVERIFY2(mention && !mention->text.isEmpty(), qPrintable(match.captured()));
        }
    }

    void leadsToDefinitions()
    {
        const OpenFile file(catalogExample());
        const auto makerOf = [&](const Mention &mention) {
            return std::ranges::count_if(file.history().migrations, [&](const Migration &each) {
                return each.span.end <= mention.definition.begin;
            });
        };
        QCOMPARE(makerOf(hoverOn(file, "foreignKey`: `", "makers")), 1);
        QCOMPARE(makerOf(hoverOn(file, "/properties/", "supplierNote")), 2);
        QCOMPARE(hoverOn(file, "round(", "price").title, "Column products.price");
        QCOMPARE(hoverOn(file, "\"", "round").title, "round(number, digits)");
        QCOMPARE(hoverOn(file, "hash`: `", "").title, "Confirmed hash");
    }

    void answersOnEveryPrefixAndAtEveryOffset()
    {
        const QString formula = "{`type`: `number`, `default`: 0, `x-formula`: {`expression`: `é + ../o.x`}}";
        const OpenFile file(tables().first(2) << update("t", {add("/properties/o/properties/y", formula)}));
        for (int offset = 0; offset <= file.text().size(); ++offset) {
            for (const QByteArray &bytes : {file.text(), file.text().first(offset)}) {
                EditPoint point = file.point(offset);
                point.file = point.file->withText(bytes);
                const Completions offered = file.author().complete(point);
                QVERIFY(offered.items.isEmpty() ||
                        (offered.replaced.begin <= offset && offset <= offered.replaced.end));
                const auto mention = file.author().mentionAt(point);
                QVERIFY(!mention || mention->span.end <= bytes.size());
            }
        }
    }

    void aLostBracketOrQuoteLeavesTheOthersAlone()
    {
        const OpenFile whole({create("authors", object({{"a", text}})),
                              create("books", object({{"by", keyTo("authors")}})), renameTable("authors", "people"),
                              update("books", {add("/properties/isbn", text), add("/properties/n", number)}),
                              update("books", {drop("/properties/isbn")})});
        for (int at = 1; at < whole.text().size(); ++at) {
            if (!QByteArray("{}[]\",").contains(whole.text()[at]))
                continue;
            const OpenFile file(QByteArray(whole.text()).remove(at, 1));
            QVERIFY2(file.history().migrations.size() == 5 && file.problems() == QStringList{"error syntax"},
                     file.text());
        }
    }

    void aHalfTypedEntryLeavesTheOthersAlone()
    {
        const QStringList entries{create("authors", text),
                                  create("books", object({{"by", keyTo("authors")}})),
                                  update("books", {add("/properties/isbn", text)}),
                                  renameTable("authors", "people"),
                                  update("books", {drop("/properties/isbn")}),
                                  create("shelves", keyTo("people"))};
        const OpenFile whole(entries);
        for (const int index : {1, 2, 3}) {
            const Migration &typed = whole.history().migrations[index];
            for (int cut = typed.span.begin + 1; cut < typed.span.end; ++cut) {
                const OpenFile file(whole.text().first(cut) + whole.text().sliced(typed.span.end));
                const QByteArray &where = file.text();
                QVERIFY2(file.history().migrations.size() == 6 &&
                             file.history().migrations.back().name == u"init shelves",
                         where);
                QVERIFY2(file.problems() == QStringList{"error syntax"}, where);
            }
        }
    }
};

MIGRASCOPE_TEST(AssistTest)

#include "assist_test.moc"
