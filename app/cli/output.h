#pragma once

#include "models/history/history.h"

#include <QJsonObject>

namespace migrascope::cli {

enum class Style { Plain, Bold, Dim, Red, Yellow, Blue, Green };

/// With control characters made visible, so that a file cannot send commands to the terminal.
QString printable(const QString &text);
/// printable(), coloured if standard output is a terminal and NO_COLOR is not set.
QString styled(const QString &text, Style style = Style::Plain);

/// Takes text that has been through styled().
void printLine(const QString &line = {});
/// As it is for a pipe or a file, and made printable line by line for a terminal.
void printVerbatim(const QString &text);
void printJson(const QJsonObject &object);
void printError(const QString &message);
/// One line that the next replaces, if standard error is a terminal. An empty one clears it.
void printProgress(const QString &line);

/// Relative to the working folder if it lies below that.
QString shownPath(const QString &absolutePath);

/// What was found, and what was detected about it.
void printHeading(const History &history);

/// On one line, and cut with an ellipsis.
QString shortened(const QString &text, qsizetype longest);

} // namespace migrascope::cli
