#pragma once

#include "formats/document/node.h"

#include <algorithm>

/// What the text around parsed JSON values looks like.
namespace migrascope::jsonLayout {

/// Where a child starts, with its key.
inline int startOf(const Node &child)
{
    return child.keySpan.isValid() ? child.keySpan.begin : child.span.begin;
}

inline bool isOnOneLine(const Node &value)
{
    return !QByteArrayView(value.span.file->text())
                .sliced(value.span.begin, value.span.end - value.span.begin)
                .contains('\n');
}

inline bool isFlat(const Node &value)
{
    return std::ranges::all_of(value.children, &Node::isScalar);
}

/// From the opening bracket to the first child.
inline QString leadOf(const Node &parent)
{
    return Span(parent.span.file, parent.span.begin + 1, startOf(parent.children.front())).text();
}

/// The comma between two neighbours, with the space around it.
inline QString between(const Node &left, const Node &right)
{
    return Span(left.span.file, left.span.end, startOf(right)).text();
}

/// The indentation of the line that holds `offset`.
inline QString marginAt(const SourceFilePtr &file, int offset)
{
    const QByteArray &text = file->text();
    const int begin = offset == 0 ? 0 : static_cast<int>(text.lastIndexOf('\n', offset - 1)) + 1;
    int end = begin;
    while (end < offset && (text[end] == ' ' || text[end] == '\t'))
        ++end;
    return Span(file, begin, end).text();
}

} // namespace migrascope::jsonLayout
