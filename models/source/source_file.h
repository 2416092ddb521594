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

    /// The same file with another text, to be saved in the same way or in the one given.
    SourceFilePtr withText(const QByteArray &utf8) const;
    SourceFilePtr withEncoding(Encoding encoding, bool hasByteOrderMark) const;
    /// A text that is only for showing, because it is not what the path holds. `reason` is a sentence.
    SourceFilePtr asReadOnly(const QString &reason) const;

    const QString &path() const { return m_path; }
    QString fileName() const;
    const QByteArray &text() const { return m_text; }
    Encoding encoding() const { return m_encoding; }
    bool hasByteOrderMark() const { return m_hasByteOrderMark; }
    const QString &readError() const { return m_readError; }
    /// Why the text must never be saved, as a sentence. Empty if it may be.
    QString readOnlyReason() const;
    /// That of its first line, or a line feed.
    QByteArray lineEnding() const;
    bool isSameAs(const SourceFile &other) const;

    int lineCount() const { return static_cast<int>(m_lineStarts.size()); }
    /// Without its line end.
    QString lineText(int line) const;
    Position positionAt(int offset) const;
    int offsetAt(Position position) const;

private:
    void setText(QByteArray utf8);
    int lineEnd(int line) const;

    QString m_path;
    QByteArray m_text;
    QString m_readError;
    QString m_readOnlyReason;
    std::vector<int> m_lineStarts{0};
    Encoding m_encoding = Encoding::Utf8;
    bool m_hasByteOrderMark = false;
};

} // namespace migrascope
