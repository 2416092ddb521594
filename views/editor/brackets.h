#pragma once

#include <QTextDocument>

namespace migrascope {

bool isOpeningBracket(QChar character);
bool isClosingBracket(QChar character);

/// Whether a bracket stands there, outside strings and comments.
bool isBracketAt(const QTextDocument &document, int position);
/// The position of the bracket that pairs with the one at `position`, or -1.
int partnerOfBracket(const QTextDocument &document, int position);

} // namespace migrascope
