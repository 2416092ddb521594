#include "tests/support/project.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"
#include "views/drafts/draft.h"

#include <QTextCursor>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

void insertInto(Draft &draft, int offset, const QString &text)
{
    QTextCursor cursor(&draft.document());
    cursor.setPosition(draft.positionOf(offset));
    cursor.insertText(text);
}

/// Each line is unlike the others, so there is but one way to match them.
QByteArray drawAwkwardText()
{
    QString text;
    for (int line = draw(8); line >= 0; --line) {
        text += QString::number(line);
        for (int i = draw(4); i > 0; --i)
            text += drawFrom(QStringList{"a", "\t", "\u00a0", "\u2028", "\u2029", "\u202e", "\ufeff", "😀"});
        text += drawFrom(QStringList{"\n", "\r\n", "\r", ""});
    }
    return text.toUtf8();
}

} // namespace

class DraftTest : public QObject {
    Q_OBJECT

private slots:
    void typingChangesNoOtherByte()
    {
        QCOMPARE(counterexample(300,
                                [] {
                                    const SourceFilePtr file = SourceFile::fromBytes("/a.sql", drawAwkwardText());
                                    Draft draft(file);
                                    const int offset = file->offsetAt({1 + draw(file->lineCount()), 1 + draw(5)});
                                    const bool mapsBack = draft.offsetOf(draft.positionOf(offset)) == offset;
                                    insertInto(draft, offset, "x");
                                    const bool isExact =
                                        draft.current()->text() == QByteArray(file->text()).insert(offset, 'x');
                                    draft.document().undo();
                                    return mapsBack && isExact && !draft.isModified()
                                               ? QString()
                                               : QString(file->text().toPercentEncoding());
                                }),
                 QString());
    }

    void anyChangeIsOneExactStepToUndo()
    {
        QCOMPARE(counterexample(300,
                                [] {
                                    const SourceFilePtr file = SourceFile::fromBytes("/a.sql", drawAwkwardText());
                                    const SourceFilePtr other = SourceFile::fromBytes("/a.sql", drawAwkwardText());
                                    Draft draft(file);
                                    draft.change(other);
                                    const bool isReached = draft.current()->isSameAs(*other);
                                    draft.document().undo();
                                    const bool isBack = !draft.isModified();
                                    draft.document().redo();
                                    return isReached && isBack && draft.current()->isSameAs(*other)
                                               ? QString()
                                               : QString(file->text().toPercentEncoding() + ' ' +
                                                         other->text().toPercentEncoding());
                                }),
                 QString());
    }

    void aNewLineTakesTheFilesLineEnd()
    {
        Draft draft(SourceFile::fromBytes("/a.sql", "a\r\nb"));
        insertInto(draft, 4, "\nc");
        QCOMPARE(draft.current()->text(), "a\r\nb\r\nc");
    }

    void removingAByteOrderMarkCanBeUndone()
    {
        Draft draft(SourceFile::fromBytes("/a.sql", "\xef\xbb\xbfx"));
        draft.change(draft.current()->withEncoding(Encoding::Utf8, false));
        QVERIFY(draft.isModified() && !draft.current()->hasByteOrderMark());
        draft.document().undo();
        QVERIFY(!draft.isModified());
    }
};

MIGRASCOPE_TEST(DraftTest)
#include "draft_test.moc"
