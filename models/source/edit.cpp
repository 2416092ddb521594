#include "models/source/edit.h"

#include "models/source/line_matching.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope {
namespace {

QByteArray withLineEnd(QString text, const QByteArray &lineEnd)
{
    static const QRegularExpression bareLineFeed("(?<!\r)\n");
    return (lineEnd == "\n" ? text : text.replace(bareLineFeed, QString::fromLatin1(lineEnd))).toUtf8();
}

/// With their line ends.
QStringList linesKeepingEnds(const QString &text)
{
    QStringList lines;
    for (qsizetype begin = 0; begin < text.size();) {
        const qsizetype feed = text.indexOf('\n', begin);
        const qsizetype end = feed < 0 ? text.size() : feed + 1;
        lines << text.mid(begin, end - begin);
        begin = end;
    }
    return lines;
}

int utf8Size(QStringView text)
{
    return static_cast<int>(text.toUtf8().size());
}

/// Leaves out what both start and end with, but never half of a character or of a line end.
TextEdit narrowed(const SourceFilePtr &file, int offset, QStringView before, QStringView after)
{
    const auto splitsAt = [](QStringView text, qsizetype at) {
        return at > 0 && at < text.size() && (text[at].isLowSurrogate() || text.sliced(at - 1, 2) == u"\r\n");
    };
    qsizetype head = std::ranges::mismatch(before, after).in1 - before.begin();
    while (splitsAt(before, head) || splitsAt(after, head))
        --head;
    qsizetype tail = 0;
    while (head + tail < std::min(before.size(), after.size()) &&
           before[before.size() - 1 - tail] == after[after.size() - 1 - tail])
        ++tail;
    while (tail > 0 && (splitsAt(before, before.size() - tail) || splitsAt(after, after.size() - tail)))
        --tail;
    return {{file, offset + utf8Size(before.first(head)), offset + utf8Size(before.chopped(tail))},
            after.chopped(tail).sliced(head).toString()};
}

} // namespace

TextEdit TextEdit::insertion(const SourceFilePtr &file, int offset, const QString &text)
{
    return {{file, offset, offset}, text};
}

tl::expected<SourceFilePtr, QString> edited(const SourceFilePtr &file, const TextEdits &edits)
{
    TextEdits ordered = edits;
    std::ranges::stable_sort(ordered, {},
                             [](const TextEdit &edit) { return std::pair(edit.span.begin, edit.span.end); });
    const QByteArray &text = file->text();
    const QByteArray lineEnd = file->lineEnding();
    QByteArray result;
    int copied = 0;
    for (const TextEdit &edit : std::as_const(ordered)) {
        const Span &span = edit.span;
        if (span.file != file && (!span.file || span.file->text() != text))
            return tl::make_unexpected(Tr::tr("%1 has changed since this edit was worked out").arg(file->fileName()));
        if (span.begin < copied || span.end < span.begin || span.end > text.size())
            return tl::make_unexpected(Tr::tr("Two edits to %1 overlap").arg(file->fileName()));
        result += QByteArrayView(text).sliced(copied, span.begin - copied);
        result += withLineEnd(edit.text, lineEnd);
        copied = span.end;
    }
    result += QByteArrayView(text).sliced(copied);
    return file->withText(result);
}

TextEdits editsToReach(const Span &span, const QString &text)
{
    const QStringList before = linesKeepingEnds(span.text());
    const QStringList after = linesKeepingEnds(text);
    const auto withoutReturns = [](QStringList lines) { return lines.replaceInStrings("\r\n", "\n"); };
    TextEdits edits;
    int offset = span.begin;
    qsizetype passed = 0;
    for (const LineHunk &hunk : differingLines(withoutReturns(before), withoutReturns(after))) {
        offset += utf8Size(before.mid(passed, hunk.before - passed).join(QString()));
        passed = hunk.before;
        const QString old = before.mid(hunk.before, hunk.beforeCount).join(QString());
        const QByteArray fresh =
            withLineEnd(after.mid(hunk.after, hunk.afterCount).join(QString()), old.contains("\r\n") ? "\r\n" : "\n");
        edits << narrowed(span.file, offset, old, QString::fromUtf8(fresh));
    }
    return edits;
}

bool Edit::isEmpty() const
{
    return texts.isEmpty() && newFiles.isEmpty() && moves.isEmpty() && reencoded.isEmpty();
}

Edit &Edit::operator+=(const Edit &other)
{
    texts += other.texts;
    newFiles += other.newFiles;
    moves += other.moves;
    reencoded += other.reencoded;
    return *this;
}

Fix Fix::of(const QString &title, Safety safety, Edit edit)
{
    return {title, safety, [edit = std::move(edit)] { return EditResult(edit); }};
}

} // namespace migrascope
