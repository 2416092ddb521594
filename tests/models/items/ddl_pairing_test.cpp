#include "models/items/changes_content.h"
#include "models/items/ddl_listing.h"
#include "models/items/line_wrapping.h"
#include "tests/models/items/shop.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class DdlPairingTest : public QObject {
    Q_OBJECT

    static OutlinePtr historyOf(const QStringList &ups, const QString &dialect = "postgres")
    {
        Files files{{"migrascope.toml", "dialect = \"" + dialect.toUtf8() + "\"\n"}};
        for (int i = 0; i < ups.size(); ++i)
            files.append({QString("%1_m.up.sql").arg(i + 1), ups.at(i).toUtf8()});
        return loadOutlinesAt(Project(files).path()).first();
    }

    static DdlPairs pairsOf(const Selection &selection)
    {
        return contentFor({.selection = selection, .wantsDdl = true}).pairs;
    }

    static DdlPairs lastPairsOf(const QStringList &ups, const QString &dialect = "postgres")
    {
        return pairsOf(Selection::of(historyOf(ups, dialect), {static_cast<int>(ups.size()) - 1}));
    }

    static QStringList printed(const DdlListing &listing)
    {
        QStringList lines;
        for (int entry = 0; entry < listing.size(); ++entry)
            lines << listing.describe(entry);
        return lines;
    }

    static QStringList changedLinesOf(const DdlPairs &pairs)
    {
        return printed(DdlListing(pairs)).filter(QRegularExpression("^[-+] "));
    }

private slots:
    void pairsARenamedTableAndMarksTheWords()
    {
        const DdlPairs pairs =
            lastPairsOf({"CREATE TABLE users (id int, mail text);",
                         "ALTER TABLE users RENAME TO people; ALTER TABLE people RENAME mail TO email;"});
        QCOMPARE(printed(DdlListing(pairs)),
                 QStringList({"users → people · table renamed", "- CREATE TABLE users ( · + CREATE TABLE people (",
                              "id integer,", "- mail text · + email text", ");"}));
        const DdlLine &line = pairs[0].rows[2].sides[afterSide];
        QCOMPARE(line.emphasis, QList<TextRange>({{static_cast<int>(line.text.indexOf("email")), 5}}));
    }

    void showsASerialColumnWithoutItsSequence()
    {
        QCOMPARE(lastPairsOf({"CREATE TABLE t (id serial);"}).size(), 1);
        QCOMPARE(lastPairsOf({"CREATE TABLE t (id serial);", "DROP TABLE t;"}).size(), 1);
        QCOMPARE(lastPairsOf({"CREATE TABLE t (id int); CREATE SEQUENCE s OWNED BY t.id;"}).size(), 2);
    }

    void takesNoListCommaForAChange_data()
    {
        QTest::addColumn<QString>("dialect");
        for (const char *dialect : {"postgres", "mysql", "sqlite"})
            QTest::newRow(dialect) << QString(dialect);
    }

    void takesNoListCommaForAChange()
    {
        QFETCH(QString, dialect);
        const QStringList lines =
            changedLinesOf(lastPairsOf({"CREATE TABLE t (a int);", "ALTER TABLE t ADD b int;"}, dialect));
        QCOMPARE(lines.size(), 1);
        QVERIFY2(lines[0].contains(QRegularExpression("^\\+ `?b")), qPrintable(lines[0]));
    }

    void takesACommaInAFunctionForAChange()
    {
        const QString function =
            "CREATE OR REPLACE FUNCTION f() RETURNS void LANGUAGE sql AS $$\nSELECT a%1\nb FROM t $$;";
        QCOMPARE(changedLinesOf(lastPairsOf({"CREATE TABLE t (a int, b int);" + function.arg(","), function.arg("")})),
                 QStringList("- SELECT a, · + SELECT a"));
    }

    void showsAColumnThatWasDroppedAndAddedAgain()
    {
        QCOMPARE(changedLinesOf(lastPairsOf({"CREATE TABLE t (a int, b int);", "ALTER TABLE t DROP b, ADD b int;"})),
                 QStringList({"- b integer", "+ b integer"}));
    }

    void showsOneStepAlone()
    {
        const OutlinePtr outline = historyOf(
            {"CREATE TABLE t (a int); ALTER TABLE t ADD b int; ALTER TABLE t ALTER b TYPE text; DROP TABLE t;"});
        QCOMPARE(changedLinesOf(pairsOf(Selection::of(outline, {0, 2}))), QStringList("- b integer · + b text"));
        QCOMPARE(pairsOf(Selection::of(outline, {0, 3})).at(0).title.note, u"table dropped");
        QVERIFY(changedLinesOf(pairsOf(Selection::of(outline, {0}))).isEmpty());
    }

    void foldsWhatIsFarFromAChangeAndStillCopiesIt()
    {
        QStringList columns;
        for (int i = 1; i <= 12; ++i)
            columns << QString("c%1 int").arg(i);
        DdlListing listing(
            lastPairsOf({"CREATE TABLE t (" + columns.join(',') + ");", "ALTER TABLE t ALTER c7 TYPE text;"}));
        QCOMPARE(printed(listing).mid(1),
                 QStringList({"CREATE TABLE t (", "4 unchanged lines", "c5 integer,", "c6 integer,",
                              "- c7 integer, · + c7 text,", "c8 integer,", "c9 integer,", "4 unchanged lines"}));
        QCOMPARE(listing.text(1, listing.size() - 1, afterSide), listing.pairs()[0].definition(afterSide));
        listing.toggle(2);
        QCOMPARE(listing.describe(2), u"c1 integer,");
        QCOMPARE(listing.changes(), std::vector{8});
    }

    void countsNoQuotingAsADifferenceBetweenEngines()
    {
        const Selection left = Selection::of(historyOf({"CREATE TABLE t (a text); CREATE TABLE u (a text);"}));
        const Selection right =
            Selection::of(historyOf({"CREATE TABLE t (a text, b text); CREATE TABLE u (a text);"}, "mysql"));
        const DdlPairs pairs = contentFor({left, ComparedSides{{{left}, {right, false}}}, true}).pairs;
        QCOMPARE(pairs.size(), 1);
        QVERIFY(!pairs[0].rows[1].differs);
        QVERIFY(pairs[0].rows[2].differs);
        QVERIFY(pairs[0].rows[1].sides[beforeSide].link.selection.outline == left.outline);
        QVERIFY(!pairs[0].rows[2].sides[afterSide].link.selection.outline);
    }

    void countsNoOrderAsADifferenceAndSaysWhatIsAlone()
    {
        const Selection left = Selection::of(historyOf({"CREATE TABLE t (a int, b int, c int); CREATE SEQUENCE s;"}));
        const Selection right = Selection::of(historyOf({"CREATE TABLE t (b int, c text, a int); DROP TABLE ghost;"}));
        const ChangesContent content = contentFor({left, ComparedSides{{{left}, {right}}}, true});
        QCOMPARE(changedLinesOf(content.pairs.mid(1)), QStringList("- c integer · + c text,"));
        QCOMPARE(content.pairs.at(0).title.note, "sequence only in " + content.query.historyNames()[beforeSide]);
        QVERIFY(content.caveat && content.caveat->text.contains("has errors"));
    }

    void losesNoLineChangeOrProblemOfTheExamples()
    {
        for (const OutlinePtr &outline : loadOutlinesAt(examplePath())) {
            QList<Selection> selections{Selection::of(outline)};
            for (int index = 0; index < outline->size(); ++index) {
                selections << Selection::of(outline, {index}) << Selection::of(outline, {index, -1, Direction::Down});
                for (int step = 0; step < std::ssize(outline->entry(index).steps); ++step)
                    selections << Selection::of(outline, {index, step});
            }
            for (const Selection &selection : std::as_const(selections)) {
                const Comparison comparison = ChangesQuery{selection}.comparison();
                QCOMPARE(diff(comparison.before, comparison.after).size(), comparison.changes.size());
                const DdlListing listing(pairsOf(selection));
                QCOMPARE(listing.changes().empty(), comparison.changes.empty());
                for (const DdlPair &pair : listing.pairs()) {
                    QCOMPARE(pair.definition(beforeSide).trimmed(),
                             ddl::definitionOf(comparison.before, pair.object, comparison.beforeNotation));
                    QCOMPARE(pair.definition(afterSide).trimmed(),
                             ddl::definitionOf(comparison.after, pair.object, comparison.afterNotation));
                }
                qsizetype problems = 0;
                for (int entry = 0; entry < listing.size(); ++entry)
                    problems += listing.problemAt(entry) && listing.problemAt(entry)->diagnostic ? 1 : 0;
                QCOMPARE(problems, selection.problems().size());
            }
        }
    }

    void wrapsAnyLineWithoutLoss()
    {
        for (const QString &text :
             {QString(), QString("    a, b,c 表表表表表表 😀😀😀😀😀😀\tend"), QString(50, u'x'), QString(50, u' ')}) {
            for (int width = 8; width < 20; ++width) {
                const WrappedLine line = wrapLine(text, width);
                QString whole;
                for (const TextRange &piece : line.pieces) {
                    const QString part = text.mid(piece.start, piece.length);
                    QVERIFY(part.isValidUtf16());
                    QVERIFY(textWidth(part) - (part.endsWith(u' ') ? 1 : 0) <=
                            width - (whole.isEmpty() ? 0 : line.indent));
                    whole += part;
                }
                QCOMPARE(whole, text);
            }
        }
    }
};

MIGRASCOPE_TEST(DdlPairingTest)
#include "ddl_pairing_test.moc"
