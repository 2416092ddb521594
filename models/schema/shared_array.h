#pragma once

#include <QSharedData>

#include <array>

namespace migrascope {

/// A sparse array of 16^Depth values, as a tree whose nodes are shared between copies until one of them writes.
template <typename Value, int Depth>
class SharedArray {
public:
    const Value &at(quint32 index) const
    {
        const Child &child = childAt(slot(index));
        if constexpr (Depth == 1)
            return child;
        else
            return child.at(index);
    }

    Value &edit(quint32 index)
    {
        if (!m_node)
            m_node.reset(new Node);
        m_node.detach();
        Child &child = m_node->children[slot(index)];
        if constexpr (Depth == 1)
            return child;
        else
            return child.edit(index);
    }

    /// Calls `visit` with each index at which the two differ, in rising order. Shared nodes are not entered.
    template <typename Visit>
    void forEachDifference(const SharedArray &other, const Visit &visit, quint32 prefix = 0) const
    {
        if (m_node == other.m_node)
            return;
        for (quint32 i = 0; i < width; ++i) {
            if constexpr (Depth > 1)
                childAt(i).forEachDifference(other.childAt(i), visit, prefix * width + i);
            else if (childAt(i) != other.childAt(i))
                visit(prefix * width + i);
        }
    }

private:
    static constexpr quint32 width = 16;
    using Child = std::conditional_t<Depth == 1, Value, SharedArray<Value, Depth - 1>>;

    struct Node : QSharedData {
        std::array<Child, width> children{};
    };

    static quint32 slot(quint32 index) { return (index >> (4 * (Depth - 1))) % width; }

    const Child &childAt(quint32 position) const
    {
        static const Child none{};
        return m_node ? m_node->children[position] : none;
    }

    QExplicitlySharedDataPointer<Node> m_node;
};

} // namespace migrascope
