#pragma once

#include <QString>

namespace migrascope::ddl {

/// Line ends and other control characters are written as escapes, so the text cannot end a comment or a table's row.
QString onOneLine(const QString &text);
/// Each line after `-- `. There is no line end after the last.
QString commented(const QString &text);
/// The statement with its semicolon.
QString terminated(const QString &sql);

} // namespace migrascope::ddl
