#pragma once

#include "models/source/source_file.h"

class QTextDocument;

namespace migrascope {

// A file counts UTF-8 bytes and keeps its line ends. A document counts UTF-16 units, and one for each line end.

/// The text for a document that has one block for each line of the file.
QString documentTextOf(const SourceFile &file);

int documentPosition(const QTextDocument &document, const SourceFile &file, int offset);
int fileOffset(const QTextDocument &document, const SourceFile &file, int position);

} // namespace migrascope
