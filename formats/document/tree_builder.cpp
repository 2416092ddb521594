#include "formats/document/tree_builder.h"

#include "models/source/tr.h"

namespace migrascope {

void TreeBuilder::takeKey(Node &node)
{
    std::tie(node.key, node.keySpan) = m_key.value_or(std::pair<QString, Span>());
    m_key.reset();
}

const Node &TreeBuilder::attach(Node node)
{
    if (m_open.empty()) {
        m_root = std::move(node);
        return m_root;
    }
    m_open.back().span.end = std::max(m_open.back().span.end, node.span.end);
    return m_open.back().children.emplace_back(std::move(node));
}

void TreeBuilder::add(Node value)
{
    takeKey(value);
    attach(std::move(value));
}

bool TreeBuilder::open(Node::Kind kind, const Span &start)
{
    if (std::ssize(m_open) >= maximumDocumentDepth)
        return false;
    Node node{.kind = kind, .span = start};
    takeKey(node);
    m_open.push_back(std::move(node));
    return true;
}

const Node &TreeBuilder::close(int end)
{
    Node node = std::move(m_open.back());
    m_open.pop_back();
    node.span.end = std::max(node.span.end, end);
    return attach(std::move(node));
}

Node TreeBuilder::finish()
{
    while (!m_open.empty())
        close(0);
    return std::move(m_root);
}

Diagnostic TreeBuilder::tooDeep(const Span &span)
{
    return Diagnostic::error(rule::syntax, span,
                             Tr::tr("Values are nested deeper than the limit of %1 levels").arg(maximumDocumentDepth));
}

} // namespace migrascope
