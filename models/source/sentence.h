#pragma once

#include <QString>

namespace migrascope {

/// With its first letter in upper case, for a message that starts with a noun.
inline QString capitalized(QString text)
{
    if (!text.isEmpty())
        text[0] = text.at(0).toUpper();
    return text;
}

} // namespace migrascope
