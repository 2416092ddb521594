#pragma once

#include "models/items/outline.h"
#include "views/drafts/draft.h"

#include <QTextEdit>

#include <span>

namespace migrascope {

/// The problems of one file, each at a range of its draft that follows the text as it is edited.
class ProblemMarks {
public:
    struct Mark {
        Diagnostic diagnostic{};
        /// The part of its first line that it is about.
        QTextCursor range{};
    };

    ProblemMarks() = default;
    /// The problems may have been found in an earlier text.
    ProblemMarks(Draft &draft, const QList<Problem> &problems);

    /// Those that start on the line, or in its fold.
    std::span<const Mark> on(const QTextBlock &line) const;
    /// Those of its line that touch the position.
    QList<Diagnostic> at(const QTextBlock &line, int position) const;
    /// All of the line's, with those at the position first.
    QList<Diagnostic> nearest(const QTextBlock &line, int position) const;
    QList<QTextEdit::ExtraSelection> squigglesIn(int begin, int end, const QPalette &palette) const;

private:
    std::span<const Mark> startingIn(int begin, int end) const;

    /// In the order of their starts, which no edit changes.
    QList<Mark> m_marks;
};

/// As plain text.
QString describeProblems(const QList<Diagnostic> &problems);

} // namespace migrascope
