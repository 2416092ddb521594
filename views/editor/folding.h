#pragma once

#include "views/editor/syntax.h"

#include <QTextBlock>

namespace migrascope {

// A fold is a run of hidden lines, and belongs to the line before them.

/// Quick enough to ask of every line in sight.
bool canFold(const QTextBlock &line, Language language);
bool isFolded(const QTextBlock &line);

void fold(QTextDocument &document, const QTextBlock &line, Language language);
/// Opens the fold that the line starts or is hidden in.
void unfold(QTextDocument &document, const QTextBlock &line);
/// The line itself if it can be folded, or else the start of the smallest fold that would hide it. Invalid if none
/// would.
QTextBlock foldAround(const QTextBlock &line, Language language);

/// Folds the outermost parts, or the parts of the one part that holds everything.
void foldAll(QTextDocument &document, Language language);
void unfoldAll(QTextDocument &document);

} // namespace migrascope
