#include "models/source/decoding.h"

#include <QStringDecoder>

#include <array>

namespace migrascope {
namespace {

/// Qt knows this code page only when it is built with ICU. It differs from Latin-1 in 0x80 to 0x9F alone.
constexpr std::u16string_view upperControls = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
static_assert(upperControls.size() == 32);

QByteArray fromWindows1252(QByteArrayView bytes)
{
    QString text = QString::fromLatin1(bytes);
    for (QChar &character : text) {
        if (character.unicode() >= 0x80 && character.unicode() < 0xa0)
            character = upperControls[character.unicode() - 0x80];
    }
    return text.toUtf8();
}

tl::expected<QByteArray, QString> toWindows1252(const QString &text)
{
    QByteArray bytes;
    for (qsizetype i = 0; i < text.size(); ++i) {
        const char16_t unit = text.at(i).unicode();
        if (const size_t control = upperControls.find(unit); control != std::u16string_view::npos)
            bytes += static_cast<char>(0x80 + control);
        else if (unit < 0x80 || (unit >= 0xa0 && unit <= 0xff))
            bytes += static_cast<char>(unit);
        else
            return tl::make_unexpected(text.mid(i, text.at(i).isHighSurrogate() ? 2 : 1));
    }
    return bytes;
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
        DecodedText decoded{text.toUtf8(), wideEncoding(*encoding), marked.has_value()};
        decoded.isExact = encode(decoded) == bytes;
        return decoded;
    }
    const QByteArray body = marked ? bytes.mid(3) : bytes;
    if (body.isValidUtf8())
        return {body, Encoding::Utf8, marked.has_value()};
    return {fromWindows1252(body), Encoding::Windows1252, marked.has_value()};
}

tl::expected<QByteArray, QString> encode(const DecodedText &text)
{
    const QByteArray mark = text.hasByteOrderMark ? "\xef\xbb\xbf" : "";
    if (text.encoding == Encoding::Utf8)
        return mark + text.utf8;
    QStringDecoder decoder(QStringConverter::Utf8, QStringConverter::Flag::ConvertInitialBom);
    if (text.encoding == Encoding::Windows1252)
        return toWindows1252(decoder(text.utf8)).map([&](const QByteArray &body) { return mark + body; });
    QStringEncoder encoder(qPrintable(encodingName(text.encoding)));
    return QByteArray(encoder(QString(decoder(mark + text.utf8))));
}

} // namespace migrascope
