#pragma once

#include <QByteArray>
#include <QString>

#include <memory>
#include <vector>

namespace migrascope {

enum class Encoding { Utf8, Utf16LittleEndian, Utf16BigEndian, Utf32LittleEndian, Utf32BigEndian, Windows1252 };

QString encodingName(Encoding encoding);

/// Both count from 1. A column counts Unicode code points.
struct Position {
    int line = 1;
    int column = 1;

    bool operator==(const Position &) const = default;
};

class SourceFile;
using SourceFilePtr = std::shared_ptr<const SourceFile>;

/// One file's text, decoded to UTF-8 without a byte order mark. Line ends stay as they were saved.
/// Every offset in the program is a byte offset into text().
class SourceFile {
public:
    /// Never fails: a file that cannot be read has no text and says why in readError().
    static SourceFilePtr read(const QString &path);
    static SourceFilePtr fromBytes(const QString &path, const QByteArray &bytes);
    /// Stands for a file or folder that a diagnostic names without its being read.
    static SourceFilePtr unread(const QString &path);

    const QString &path() const { return m_path; }
    QString fileName() const;
    const QByteArray &text() const { return m_text; }
    Encoding encoding() const { return m_encoding; }
    bool hasByteOrderMark() const { return m_hasByteOrderMark; }
    const QString &readError() const { return m_readError; }

    int lineCount() const { return static_cast<int>(m_lineStarts.size()); }
    /// Without its line end.
    QString lineText(int line) const;
    Position positionAt(int offset) const;
    int offsetAt(Position position) const;

private:
    int lineEnd(int line) const;

    QString m_path;
    QByteArray m_text;
    QString m_readError;
    std::vector<int> m_lineStarts{0};
    Encoding m_encoding = Encoding::Utf8;
    bool m_hasByteOrderMark = false;
};

} // namespace migrascope
