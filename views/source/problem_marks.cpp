#include "views/source/problem_marks.h"

#include "models/source/tr.h"
#include "views/editor/offset_map.h"
#include "views/theme/colors.h"

#include <QTextBlock>

#include <map>

namespace migrascope {

namespace {

constexpr size_t mostSquigglesInSight = 500;

int startOfMark(const ProblemMarks::Mark &mark)
{
    return mark.range.selectionStart();
}

bool touches(const ProblemMarks::Mark &mark, int position)
{
    return position >= mark.range.selectionStart() && position <= mark.range.selectionEnd();
}

/// It keeps to the first line. A problem at a point gets the rest of its word, unless it is one of the whole file.
QTextCursor squiggleRange(QTextDocument &document, int begin, int end, bool isAtStartOfFile)
{
    QTextCursor cursor(&document);
    cursor.setPosition(begin);
    const QTextBlock line = cursor.block();
    const int lineEnd = line.position() + line.length() - 1;
    end = std::clamp(end, begin, lineEnd);
    if (end == begin && !isAtStartOfFile) {
        cursor.movePosition(QTextCursor::EndOfWord);
        end = std::min(std::max(cursor.position(), begin + 1), lineEnd);
        begin = std::max(std::min(begin, lineEnd - 1), line.position());
    }
    cursor.setPosition(begin);
    cursor.setPosition(end, QTextCursor::KeepAnchor);
    cursor.setKeepPositionOnInsert(end > begin);
    return cursor;
}

} // namespace

ProblemMarks::ProblemMarks(Draft &draft, const QList<Problem> &problems)
{
    std::map<const SourceFile *, OffsetMap> maps;
    for (const Problem &problem : problems) {
        const Span &span = problem.diagnostic->span;
        const OffsetMap &map = maps.try_emplace(span.file.get(), *span.file, *draft.current()).first->second;
        const int begin = draft.positionOf(span.end == 0 ? 0 : map.startAt(span.begin));
        const int end = draft.positionOf(map.endAt(span.end));
        m_marks.append({*problem.diagnostic, squiggleRange(draft.document(), begin, end, span.begin == 0)});
    }
    std::ranges::stable_sort(m_marks, {}, startOfMark);
}

std::span<const ProblemMarks::Mark> ProblemMarks::startingIn(int begin, int end) const
{
    const std::span<const Mark> all(m_marks.constData(), m_marks.size());
    return {std::ranges::lower_bound(all, begin, {}, startOfMark), std::ranges::lower_bound(all, end, {}, startOfMark)};
}

std::span<const ProblemMarks::Mark> ProblemMarks::on(const QTextBlock &line) const
{
    QTextBlock last = line;
    while (last.next().isValid() && !last.next().isVisible())
        last = last.next();
    return startingIn(line.position(), last.position() + last.length());
}

QList<Diagnostic> ProblemMarks::at(const QTextBlock &line, int position) const
{
    QList<Diagnostic> found;
    for (const Mark &mark : on(line)) {
        if (touches(mark, position))
            found << mark.diagnostic;
    }
    return found;
}

QList<Diagnostic> ProblemMarks::nearest(const QTextBlock &line, int position) const
{
    QList<Diagnostic> found = at(line, position);
    for (const Mark &mark : on(line)) {
        if (!touches(mark, position))
            found << mark.diagnostic;
    }
    return found;
}

QList<QTextEdit::ExtraSelection> ProblemMarks::squigglesIn(int begin, int end, const QPalette &palette) const
{
    const std::span<const Mark> marks = startingIn(begin, end);
    QList<QTextEdit::ExtraSelection> squiggles;
    // The gravest are drawn last, over the others.
    for (const Severity severity : {Severity::Note, Severity::Warning, Severity::Error}) {
        const Tone tone = toneOf(symbolOf(severity));
        QTextCharFormat format;
        format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        format.setUnderlineColor(colorOf(tone, palette));
        format.setBackground(tintOf(tone, palette, 1.3));
        for (const Mark &mark : marks.first(std::min(marks.size(), mostSquigglesInSight))) {
            if (mark.diagnostic.severity == severity && mark.range.hasSelection())
                squiggles.append({mark.range, format});
        }
    }
    return squiggles;
}

QString describeProblems(const QList<Diagnostic> &problems)
{
    constexpr qsizetype mostDescribed = 8;
    QStringList paragraphs;
    for (const Diagnostic &problem : problems.mid(0, mostDescribed)) {
        QStringList lines{Tr::tr("%1: %2 [%3]").arg(wordFor(problem.severity), problem.message, problem.rule),
                          problem.help};
        if (!problem.fixes.isEmpty()) {
            lines << Tr::tr("Quick fix (%1): %2")
                         .arg(QKeySequence(Tr::tr("Ctrl+.")).toString(QKeySequence::NativeText),
                              problem.fixes.first().title);
        }
        lines.removeAll(QString());
        paragraphs << lines.join(u'\n');
    }
    return paragraphs.join(u"\n\n");
}

} // namespace migrascope
