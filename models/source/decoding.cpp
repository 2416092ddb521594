#include "models/source/decoding.h"

#include <QStringDecoder>

#include <array>

namespace migrascope {
namespace {

/// Qt knows this code page only when it is built with ICU. It differs from Latin-1 in 0x80 to 0x9F alone.
QByteArray fromWindows1252(QByteArrayView bytes)
{
    static constexpr std::u16string_view upperControls = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
    static_assert(upperControls.size() == 32);
    QString text = QString::fromLatin1(bytes);
    for (QChar &character : text) {
        if (character.unicode() >= 0x80 && character.unicode() < 0xa0)
            character = upperControls[character.unicode() - 0x80];
    }
    return text.toUtf8();
}

/// Migrations are mostly ASCII, so in UTF-16 one byte of most pairs is zero and the other hardly ever.
std::optional<QStringConverter::Encoding> unmarkedUtf16(const QByteArray &bytes)
{
    const qsizetype sampled = std::min<qsizetype>(bytes.size(), 512);
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < sampled; ++i)
        zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
    if (bytes.size() % 2 != 0 || std::max(zeros[0], zeros[1]) * 4 <= sampled ||
        std::min(zeros[0], zeros[1]) * 16 > sampled)
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

Encoding wideEncoding(QStringConverter::Encoding encoding)
{
    switch (encoding) {
    case QStringConverter::Utf16LE:
        return Encoding::Utf16LittleEndian;
    case QStringConverter::Utf16BE:
        return Encoding::Utf16BigEndian;
    case QStringConverter::Utf32LE:
        return Encoding::Utf32LittleEndian;
    default:
        return Encoding::Utf32BigEndian;
    }
}

} // namespace

DecodedText decode(const QByteArray &bytes)
{
    const auto marked = QStringConverter::encodingForData(bytes);
    const auto encoding = marked ? marked : unmarkedUtf16(bytes);
    if (encoding && *encoding != QStringConverter::Utf8) {
        QStringDecoder decoder(*encoding);
        const QString text = decoder(bytes);
        return {text.toUtf8(), wideEncoding(*encoding), marked.has_value()};
    }
    const QByteArray body = marked ? bytes.mid(3) : bytes;
    if (body.isValidUtf8())
        return {body, Encoding::Utf8, marked.has_value()};
    return {fromWindows1252(body), Encoding::Windows1252, marked.has_value()};
}

} // namespace migrascope
