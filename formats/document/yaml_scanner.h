#pragma once

#include <QByteArray>
#include <QString>

namespace migrascope {

/// Finds where things end in YAML that need not be valid. An `owner` is the column of the key or dash that a value
/// belongs to: a line that is indented no deeper ends whatever was left open.
class YamlScanner {
public:
    explicit YamlScanner(QByteArray text) : m_text(std::move(text)) {}

    int size() const { return static_cast<int>(m_text.size()); }
    /// A line feed outside the text.
    char at(int offset) const { return offset >= 0 && offset < size() ? m_text[offset] : '\n'; }
    bool isBreak(int offset) const { return at(offset) == '\n' || at(offset) == '\r'; }
    bool isBlank(int offset) const { return at(offset) == ' ' || at(offset) == '\t' || isBreak(offset); }
    bool isQuote(int offset) const { return at(offset) == '"' || at(offset) == '\''; }
    bool isDash(int offset) const { return at(offset) == '-' && isBlank(offset + 1); }
    bool isComment(int offset) const { return at(offset) == '#' && isBlank(offset - 1); }
    /// `---` or `...` at the start of a line.
    bool isMarker(int offset) const;

    int column(int offset) const;
    int lineEnd(int offset) const;
    /// The first byte that is no white space on a later line, or the end of the text.
    int nextLineWithText(int offset) const;
    /// Passes over spaces and tabs.
    int skipSpaces(int offset) const;

    /// Of a key or of a scalar on one line, plain or quoted.
    int wordEnd(int begin, bool isInFlow) const;
    /// The colon after the key that begins here, or -1.
    int colonAfter(int begin, bool isInFlow) const;
    /// Of a scalar of any style that may run over several lines.
    int scalarEnd(int begin, int owner, bool isInFlow) const;
    /// The value of the scalar at `begin` as far as `end`. Line breaks are kept, not folded.
    QString value(int begin, int end) const;

private:
    int closingQuote(int begin, int limit) const;
    int lastOwnedLineEnd(int begin, int owner) const;

    QByteArray m_text;
};

} // namespace migrascope
