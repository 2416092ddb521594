#pragma once

#include "formats/document/document.h"

namespace migrascope {

/// Puts together the nodes that a streaming parser announces.
class TreeBuilder {
public:
    /// The next value is the key of a map's entry.
    bool expectsKey() const { return !m_open.empty() && m_open.back().isMap() && !m_key; }
    /// The innermost list or map, or null.
    Node *current() { return m_open.empty() ? nullptr : &m_open.back(); }

    void key(const QString &text, const Span &span) { m_key = {text, span}; }
    void add(Node value);
    /// False if this would nest too deep.
    bool open(Node::Kind kind, const Span &start);
    /// Returns the finished node, which stays valid until the next call.
    const Node &close(int end);

    /// Closes what an error left open.
    Node finish();

    static Diagnostic tooDeep(const Span &span);

private:
    void takeKey(Node &node);
    const Node &attach(Node node);

    std::vector<Node> m_open;
    std::optional<std::pair<QString, Span>> m_key;
    Node m_root;
};

} // namespace migrascope
