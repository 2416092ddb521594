#pragma once

#include <QTextCursor>

namespace migrascope {

// Each works on the lines that the cursor selects or stands in, as one step to undo.

void indentLines(QTextCursor &cursor, const QString &unit);
void unindentLines(QTextCursor &cursor, const QString &unit);
/// Takes the marker off if every line with text has it, and else puts it on.
void toggleLineComments(QTextCursor &cursor, const QString &marker);

} // namespace migrascope
