#include "formats/depot/runbook/row_file.h"

#include "formats/depot/rows/storing.h"
#include "formats/document/document.h"
#include "models/source/decoding.h"
#include "models/source/tr.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QStringDecoder>

namespace migrascope::depot {
namespace {

constexpr qint64 bytesPerRead = 1 << 16;
constexpr qsizetype longestRowInBytes = 1 << 25;

/// Cuts a stream of bytes into rows.
class RowFileScanner {
public:
    explicit RowFileScanner(const RowVisitor &visit) : m_visit(visit) {}

    bool isGoing() const { return !m_isStopped && m_problem.isEmpty(); }
    const QString &problem() const { return m_problem; }

    void take(char byte)
    {
        if (m_depth == 0 && byte != '{')
            takeBetweenRows(byte);
        else
            takeInRow(byte);
        m_line += byte == '\r' || (byte == '\n' && m_previous != '\r') ? 1 : 0;
        m_previous = byte;
    }

    void finish()
    {
        if (isGoing() && m_depth > 0)
            endRow();
        if (isGoing() && m_isInArray)
            complain(m_line, Tr::tr("The file ends before its array does"));
    }

private:
    void takeBetweenRows(char byte)
    {
        if (byte == (m_isInArray ? ']' : '['))
            m_isInArray = !m_isInArray;
        else if (!QByteArrayView(", \t\r\n").contains(byte))
            complain(m_line, Tr::tr("A row must be a JSON object, in braces"));
    }

    void takeInRow(char byte)
    {
        if (m_depth == 0)
            m_firstLineOfRow = m_line;
        m_row += byte;
        if (m_isInString)
            m_isInString = std::exchange(m_isEscaped, !m_isEscaped && byte == '\\') || byte != '"';
        else if (byte == '"')
            m_isInString = true;
        else if (byte == '{' || byte == '}')
            m_depth += byte == '{' ? 1 : -1;
        if (m_depth == 0 || (m_isInString && byte == '\n'))
            endRow();
        else if (m_row.size() > longestRowInBytes)
            complain(m_firstLineOfRow, Tr::tr("The row that starts here does not end within 32 MB"));
    }

    void endRow()
    {
        const Document row = parseJson(Span::whole(SourceFile::fromBytes({}, std::exchange(m_row, {}))));
        if (row.error)
            complain(m_firstLineOfRow + row.error->span.start().line - 1, row.error->message);
        else
            m_isStopped = !m_visit(valueOfNode(row.root).fields());
    }

    void complain(qint64 line, const QString &message)
    {
        m_problem = Tr::tr("line %1: %2").arg(QString::number(line), message);
    }

    const RowVisitor &m_visit;
    QByteArray m_row;
    QString m_problem;
    qint64 m_line = 1;
    qint64 m_firstLineOfRow = 1;
    int m_depth = 0;
    char m_previous = 0;
    bool m_isInString = false;
    bool m_isEscaped = false;
    bool m_isInArray = false;
    bool m_isStopped = false;
};

/// Nothing where the bytes can be scanned as they are. Each row of such a file is decoded by itself.
std::optional<QStringDecoder> wideDecoderFor(const QByteArray &start)
{
    switch (decode(start).encoding) {
    case Encoding::Utf16LittleEndian:
        return QStringDecoder(QStringDecoder::Utf16LE);
    case Encoding::Utf16BigEndian:
        return QStringDecoder(QStringDecoder::Utf16BE);
    case Encoding::Utf32LittleEndian:
        return QStringDecoder(QStringDecoder::Utf32LE);
    case Encoding::Utf32BigEndian:
        return QStringDecoder(QStringDecoder::Utf32BE);
    default:
        return std::nullopt;
    }
}

} // namespace

tl::expected<void, QString> readRowFile(const QString &path, const RowVisitor &visit)
{
    const QString shown = QDir::toNativeSeparators(path);
    // Opening a pipe would wait for ever.
    if (!QFileInfo(path).isFile())
        return tl::make_unexpected(Tr::tr("%1 is no ordinary file.").arg(shown));
    QFile file(path);
    RowFileScanner scanner(visit);
    if (file.open(QIODevice::ReadOnly)) {
        std::optional<QStringDecoder> decoder = wideDecoderFor(file.peek(64));
        if (file.peek(3) == "\xef\xbb\xbf")
            file.skip(3);
        while (scanner.isGoing() && !file.atEnd() && file.error() == QFile::NoError) {
            const QByteArray read = file.read(bytesPerRead);
            const QByteArray bytes = decoder ? QString(decoder->decode(read)).toUtf8() : read;
            for (qsizetype i = 0; i < bytes.size() && scanner.isGoing(); ++i)
                scanner.take(bytes[i]);
        }
        scanner.finish();
    }
    if (file.error() != QFile::NoError)
        return tl::make_unexpected(Tr::tr("%1 cannot be read: %2.").arg(shown, file.errorString()));
    if (!scanner.problem().isEmpty())
        return tl::make_unexpected(Tr::tr("%1, %2.").arg(shown, scanner.problem()));
    return {};
}

} // namespace migrascope::depot
