#pragma once

#include "models/source/source_file.h"

#include <tl/expected.hpp>

namespace migrascope {

struct DecodedText {
    QByteArray utf8{};
    Encoding encoding = Encoding::Utf8;
    bool hasByteOrderMark = false;
    /// Encoding it again gives the same bytes.
    bool isExact = true;
};

/// Goes by the byte order mark, then by the zero bytes of UTF-16. What is not valid UTF-8 is taken as Windows-1252.
DecodedText decode(const QByteArray &bytes);

/// The bytes to save, or the first character that the encoding lacks.
tl::expected<QByteArray, QString> encode(const DecodedText &text);

} // namespace migrascope
