#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// Finds in a file's text what its parsed nodes do not tell: colons, dashes, commas, aliases and lines.
class YamlPlaces {
public:
    explicit YamlPlaces(QByteArray text) : m_text(std::move(text)) {}

    /// Where one child of a map or list is written.
    struct Child {
        const Node *node = nullptr;
        /// Its key or dash; in a flow list, the item itself.
        int begin = 0;
        /// Past its colon or dash.
        int valueFrom = 0;
        /// The value or alias. Both are `valueFrom` where nothing is written.
        int valueBegin = 0;
        int end = 0;
        bool isAlias = false;
    };

    /// Without those that a merge key brings in.
    QList<Child> childrenOf(const Node &container, bool isFlow) const;

    char at(int offset) const { return offset >= 0 && offset < m_text.size() ? m_text.at(offset) : '\0'; }
    int size() const { return static_cast<int>(m_text.size()); }
    int lineStart(int offset) const;
    /// Before the line end.
    int lineEnd(int offset) const;
    int nextLine(int offset) const;
    /// Past spaces; past line ends and comments too.
    int skipSpaces(int offset) const;
    int skipBlanks(int offset) const;

    bool isBlank(int begin, int end) const { return m_text.mid(begin, end - begin).trimmed().isEmpty(); }
    bool startsLine(int offset) const { return isBlank(lineStart(offset), offset); }
    /// At most a comment follows.
    bool endsLine(int offset) const { return skipSpaces(offset) == lineEnd(offset) || at(skipSpaces(offset)) == '#'; }

private:
    QByteArray m_text;
};

} // namespace migrascope
