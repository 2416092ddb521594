#pragma once

#include "formats/document/toml_outline.h"

namespace migrascope {

/// The lines, commas and comments around the values of an outline, which must outlive it.
class TomlLayout {
public:
    explicit TomlLayout(const TomlOutline &outline) : m_outline(outline), m_text(outline.file->text()) {}

    Span span(int begin, int end) const { return {m_outline.file, begin, end}; }
    int lineBegin(int offset) const;
    /// Before the line end.
    int lineEnd(int offset) const;
    QString indentAt(int offset) const;
    bool beginsLine(int offset) const { return pastSpaces(lineBegin(offset)) >= offset; }
    /// Only a comment may follow.
    bool endsLine(int offset) const;
    /// The end of the last line before that of `offset` that is not blank, or 0.
    int endOfTextBefore(int offset) const;

    /// Past white space, line ends and comments.
    int nextToken(int offset) const;
    /// Past the comma that follows, if there is one.
    int pastComma(int offset) const;

    /// The start of the comment lines that stand directly above, or else of the line.
    int beginWithComments(int offset) const;
    /// A section and all below it as whole lines, with the comments that touch them and nothing that follows.
    Span blockOf(const TomlNode &section) const;

private:
    int pastSpaces(int offset) const;
    int nextLine(int offset) const;
    bool isCommentLine(int begin) const { return m_outline.comments.contains(pastSpaces(begin)); }
    bool isBlankLine(int begin) const { return pastSpaces(begin) >= lineEnd(begin); }

    const TomlOutline &m_outline;
    const QByteArray &m_text;
};

} // namespace migrascope
