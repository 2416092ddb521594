#pragma once

#include "models/source/source_file.h"

#include <QStringList>

namespace migrascope {

/// The file's lines as a QTextDocument can hold them. A character that would end a block, or reorder what is shown so
/// that a statement looks like a comment, has a stand-in that shows as a box.
QStringList documentLinesOf(const SourceFile &file);

/// The way back from QTextDocument::toRawText(). A line that `model` has too keeps its line end, and the others get the
/// model's usual one.
QByteArray fileTextOf(const QString &rawText, const SourceFile &model);

/// It has a stand-in of its own, which could not be told from ours.
bool holdsStandIn(const SourceFile &file);

} // namespace migrascope
