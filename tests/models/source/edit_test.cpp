#include "models/source/decoding.h"
#include "models/source/suggestion.h"
#include "tests/support/project.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

SourceFilePtr fileWith(const QByteArray &bytes)
{
    return SourceFile::fromBytes("/a.sql", bytes);
}

QString drawLines()
{
    QString text;
    for (int i = draw(30); i > 0; --i)
        text += drawFrom(QStringList{"a", "b", "é", "😀", "😁", " ", "\n", "\n"});
    return text;
}

} // namespace

class EditTest : public QObject {
    Q_OBJECT

private slots:
    void editsComeInAnyOrderAndTakeTheFilesLineEnd()
    {
        const SourceFilePtr file = fileWith("one\r\ntwo\n");
        const auto after = edited(
            file, {{{file, 5, 8}, "2"}, TextEdit::insertion(file, 0, "a\n"), TextEdit::insertion(file, 0, "b\r\n")});
        QCOMPARE((*after)->text(), "a\r\nb\r\none\r\n2\n");
    }

    void overlappingAndStaleEditsAreRefused()
    {
        const SourceFilePtr file = fileWith("abcdef");
        QCOMPARE(edited(file, {{{file, 0, 3}, "x"}, {{file, 2, 4}, "y"}}).error(), "Two edits to a.sql overlap");
        QVERIFY(edited(fileWith("abcdeg"), {{{file, 0, 3}, "x"}}).error().contains("has changed"));
    }

    void reachingATextTouchesOnlyWhatDiffers()
    {
        const SourceFilePtr file = fileWith("id = 1\r\nkeep\nname = 'a'\r\n");
        const TextEdits edits = editsToReach(Span::whole(file), "id = 2\nkeep\nname = 'b'\n");
        QCOMPARE(edits.size(), 2);
        QCOMPARE(edits[0].span.text() + edits[1].span.text(), "1a");
        QCOMPARE((*edited(file, edits))->text(), "id = 2\r\nkeep\nname = 'b'\r\n");
    }

    void anyTextIsReached()
    {
        QCOMPARE(counterexample(500,
                                [] {
                                    const QString lineEnd = drawFrom(QStringList{"\n", "\r\n"});
                                    const SourceFilePtr file =
                                        fileWith(QString("first\n" + drawLines()).replace('\n', lineEnd).toUtf8());
                                    QString wanted = "first\n" + drawLines();
                                    const auto after = edited(file, editsToReach(Span::whole(file), wanted));
                                    return after && (*after)->text() == wanted.replace('\n', lineEnd).toUtf8()
                                               ? QString()
                                               : file->text() + " to " + wanted;
                                }),
                 QString());
    }

    void everySavedFormEncodesToItsOwnBytes()
    {
        for (const auto &[name, bytes] : savedForms("-- café €\nSELECT 1;\n"))
            QVERIFY2(encode(decode(bytes)) == bytes, qPrintable(name));
    }

    void aTextThatDecodingDamagesIsReadOnly()
    {
        QVERIFY(!fileWith(QByteArray("\xff\xfe"
                                     "a\0\0\xd8"
                                     "b\0",
                                     8))
                     ->readOnlyReason()
                     .isEmpty());
        QVERIFY(fileWith(QByteArray("\xff\xfe"
                                    "a\0b\0",
                                    6))
                    ->readOnlyReason()
                    .isEmpty());
    }

    void adviceGivesAFixOnlyWhereItsPlaceIsClear()
    {
        const auto fixesFor = [](const QByteArray &text, const Advice &advice) {
            return Diagnostic::error(rule::unknownTable, Span::whole(fileWith(text)), {}, advice).fixes;
        };
        const Advice advice = suggestName("oders", {"orders"});
        const QList<Fix> fixes = fixesFor("é oders_old.\"Oders\"", advice);
        QCOMPARE(fixes.size(), 1);
        QCOMPARE(fixes[0].safety, Fix::Safety::NeedsReview);
        const TextEdits edits = fixes[0].make()->texts;
        QCOMPARE((*edited(edits[0].span.file, edits))->text(), "é oders_old.\"orders\"");
        QVERIFY(fixesFor("oders, oders", advice).isEmpty());
        QVERIFY(fixesFor("oders", suggestName("oders", {"o'ders"})).isEmpty());
    }

    void aWordIsSafeToReplaceOnlyWithoutARival()
    {
        QCOMPARE(suggestWord("int65", {"int64", "text"}).safety, Fix::Safety::Safe);
        QCOMPARE(suggestWord("int36", {"int16", "int32"}).safety, Fix::Safety::NeedsReview);
    }
};

MIGRASCOPE_TEST(EditTest)
#include "edit_test.moc"
