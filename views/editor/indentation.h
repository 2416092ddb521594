#pragma once

#include "views/editor/syntax.h"

#include <QTextCursor>

namespace migrascope {

inline constexpr int tabWidth = 4;

/// The spaces and tabs that a line starts with.
QString indentationOf(const QString &line);
/// In columns.
int widthOfText(QStringView text);
bool isBlankLine(const QString &line);

/// One level as the document writes it, or as its language usually does.
QString indentUnitOf(const QTextDocument &document, Language language);

// Each of these is one step to undo.

/// Starts a new line, indented as the one before it calls for.
void breakLine(QTextCursor &cursor, const Syntax &syntax);
/// Fills up to the next level.
void insertIndent(QTextCursor &cursor, const QString &unit);
/// In a line's leading spaces, removes them back to the level before. Elsewhere it gives false.
bool removeIndentBefore(QTextCursor &cursor, const QString &unit);
/// Lines a closing bracket that has just been typed at the start of a line up with the line of its partner.
void alignClosingBracket(const QTextCursor &cursor);

} // namespace migrascope
