#pragma once

#include "models/source/source_file.h"

namespace migrascope {

struct DecodedText {
    QByteArray utf8{};
    Encoding encoding = Encoding::Utf8;
    bool hasByteOrderMark = false;
};

/// Goes by the byte order mark, then by the zero bytes of UTF-16. What is not valid UTF-8 is taken as Windows-1252.
DecodedText decode(const QByteArray &bytes);

} // namespace migrascope
