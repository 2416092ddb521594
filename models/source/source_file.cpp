#include "models/source/source_file.h"

#include "models/source/decoding.h"
#include "models/source/tr.h"

#include <QFile>
#include <QFileInfo>

#include <tl/expected.hpp>

namespace migrascope {
namespace {

constexpr qint64 largestFileMebibytes = 256;

bool startsCodePoint(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xc0) != 0x80;
}

tl::expected<QByteArray, QString> readBytes(const QString &path)
{
    const QFileInfo info(path);
    // Opening a FIFO would wait for a writer.
    if (info.exists() && !info.isFile())
        return tl::make_unexpected(Tr::tr("it is not a regular file"));
    if (info.size() > largestFileMebibytes << 20)
        return tl::make_unexpected(Tr::tr("it is larger than the limit of %1 MiB").arg(largestFileMebibytes));
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly | QIODevice::Unbuffered))
        return tl::make_unexpected(file.errorString());
    QByteArray bytes = file.read(info.size());
    if (file.error() != QFileDevice::NoError)
        return tl::make_unexpected(file.errorString());
    return bytes;
}

} // namespace

QString encodingName(Encoding encoding)
{
    switch (encoding) {
    case Encoding::Utf8:
        return "UTF-8";
    case Encoding::Utf16LittleEndian:
        return "UTF-16LE";
    case Encoding::Utf16BigEndian:
        return "UTF-16BE";
    case Encoding::Utf32LittleEndian:
        return "UTF-32LE";
    case Encoding::Utf32BigEndian:
        return "UTF-32BE";
    case Encoding::Windows1252:
        break;
    }
    return "Windows-1252";
}

SourceFilePtr SourceFile::read(const QString &path)
{
    const auto bytes = readBytes(path);
    if (bytes)
        return fromBytes(path, *bytes);
    auto file = std::make_shared<SourceFile>();
    file->m_path = path;
    file->m_readError = bytes.error();
    return file;
}

SourceFilePtr SourceFile::fromBytes(const QString &path, const QByteArray &bytes)
{
    auto file = std::make_shared<SourceFile>();
    file->m_path = path;
    DecodedText decoded = decode(bytes);
    // The parsers written in C would stop at a zero byte and silently miss the rest.
    if (const qsizetype zero = decoded.utf8.indexOf('\0'); zero >= 0) {
        const qsizetype line = decoded.utf8.first(zero).count('\n') + 1;
        file->m_readError = Tr::tr("it is not text, for line %1 holds a zero byte").arg(line);
        return file;
    }
    if (!decoded.isExact)
        file->m_readOnlyReason = Tr::tr("It holds bytes that are not valid %1, and saving would lose them.")
                                     .arg(encodingName(decoded.encoding));
    file->setText(std::move(decoded.utf8));
    file->m_encoding = decoded.encoding;
    file->m_hasByteOrderMark = decoded.hasByteOrderMark;
    return file;
}

void SourceFile::setText(QByteArray utf8)
{
    m_text = std::move(utf8);
    m_lineStarts = {0};
    const char *text = m_text.constData();
    for (int i = 0; i < m_text.size(); ++i) {
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n'))
            m_lineStarts.push_back(i + 1);
    }
}

SourceFilePtr SourceFile::withText(const QByteArray &utf8) const
{
    auto file = std::make_shared<SourceFile>(*this);
    file->setText(utf8);
    return file;
}

SourceFilePtr SourceFile::withEncoding(Encoding encoding, bool hasByteOrderMark) const
{
    auto file = std::make_shared<SourceFile>(*this);
    file->m_encoding = encoding;
    file->m_hasByteOrderMark = hasByteOrderMark;
    return file;
}

SourceFilePtr SourceFile::asReadOnly(const QString &reason) const
{
    auto file = std::make_shared<SourceFile>(*this);
    file->m_readOnlyReason = reason;
    return file;
}

QString SourceFile::readOnlyReason() const
{
    return m_readError.isEmpty() ? m_readOnlyReason : Tr::tr("It cannot be read: %1.").arg(m_readError);
}

QByteArray SourceFile::lineEnding() const
{
    return lineCount() > 1 ? m_text.mid(lineEnd(1), m_lineStarts[1] - lineEnd(1)) : "\n";
}

bool SourceFile::isSameAs(const SourceFile &other) const
{
    return m_encoding == other.m_encoding && m_hasByteOrderMark == other.m_hasByteOrderMark &&
           m_readError == other.m_readError && m_text == other.m_text;
}

SourceFilePtr SourceFile::unread(const QString &path)
{
    return fromBytes(path, {});
}

QString SourceFile::fileName() const
{
    return m_path.mid(m_path.lastIndexOf('/') + 1);
}

int SourceFile::lineEnd(int line) const
{
    int end = line < lineCount() ? m_lineStarts[line] : static_cast<int>(m_text.size());
    while (end > m_lineStarts[line - 1] && (m_text[end - 1] == '\n' || m_text[end - 1] == '\r'))
        --end;
    return end;
}

QString SourceFile::lineText(int line) const
{
    if (line < 1 || line > lineCount())
        return {};
    return QString::fromUtf8(m_text.constData() + m_lineStarts[line - 1], lineEnd(line) - m_lineStarts[line - 1]);
}

Position SourceFile::positionAt(int offset) const
{
    offset = std::clamp(offset, 0, static_cast<int>(m_text.size()));
    const auto line = std::ranges::upper_bound(m_lineStarts, offset) - m_lineStarts.begin();
    const auto before =
        std::count_if(m_text.begin() + m_lineStarts[line - 1], m_text.begin() + offset, startsCodePoint);
    return {static_cast<int>(line), static_cast<int>(before) + 1};
}

int SourceFile::offsetAt(Position position) const
{
    if (position.line > lineCount())
        return static_cast<int>(m_text.size());
    const int line = std::max(position.line, 1);
    const int end = lineEnd(line);
    int offset = m_lineStarts[line - 1];
    for (int column = 1; column < position.column && offset < end; ++column) {
        ++offset;
        while (offset < end && !startsCodePoint(m_text[offset]))
            ++offset;
    }
    return offset;
}

} // namespace migrascope
