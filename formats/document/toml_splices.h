#pragma once

#include "formats/document/toml_layout.h"
#include "formats/document/toml_writer.h"
#include "models/source/edit.h"

namespace migrascope {

/// The bytes to change for one step of a TomlEditor. Every path leads to something that the step can work on.
class TomlSplices {
public:
    TomlSplices(const TomlOutline &outline, const TomlWriter &writer)
        : m_root(outline.root), m_layout(outline), m_writer(writer)
    {
    }

    /// Of a value that has no header.
    TextEdit replacement(const TomlPath &path, const Node &value) const;
    TextEdits newEntry(const TomlPath &path, const Node &value, const QString &after) const;
    TextEdits newItem(const TomlPath &path, const Node &value) const;
    TextEdits removal(const TomlPath &path, bool keepsComments) const;
    TextEdits exchange(const TomlNode &first, const TomlNode &second) const;
    /// Takes the line out, but for a comment at its end.
    TextEdit withoutStatement(const TomlNode &node) const;

private:
    /// The table in whose text the entry at `path` is written: that of the first key, if it is dotted.
    TomlPath holderOf(TomlPath path) const;
    TextEdit insertion(int offset, const QString &text) const { return {m_layout.span(offset, offset), text}; }
    TextEdit withoutLines(int begin, int end, bool takesBlankLines) const;
    bool hasOwnLines(const TomlNode &item) const;
    TextEdits firstItem(const TomlNode &list, const Node &value) const;
    TextEdits itemAfter(const TomlNode &last, const Node &value) const;
    TextEdits inlineRemoval(const TomlNode &holder, const TomlNode &node) const;

    const TomlNode &m_root;
    TomlLayout m_layout;
    const TomlWriter &m_writer;
};

} // namespace migrascope
