#include "formats/document/yaml_places.h"

#include <algorithm>

namespace migrascope {

QList<YamlPlaces::Child> YamlPlaces::childrenOf(const Node &container, bool isFlow) const
{
    QList<Child> children;
    int passed = container.span.begin;
    for (const Node &node : container.children) {
        Child child{&node};
        if (container.isMap()) {
            if (node.keySpan.begin < passed)
                continue;
            const int colon = skipBlanks(node.keySpan.end);
            child.begin = node.keySpan.begin;
            child.valueFrom = at(colon) == ':' ? colon + 1 : node.keySpan.end;
        } else {
            // Past the dash, or the bracket or comma.
            child.valueFrom = std::min(skipBlanks(passed) + 1, size());
            child.begin = isFlow ? skipBlanks(child.valueFrom) : child.valueFrom - 1;
        }
        const int value = skipBlanks(child.valueFrom);
        child.isAlias = at(value) == '*' && (node.span.begin != node.span.end || value < lineEnd(child.valueFrom)) &&
                        node.span.begin < child.valueFrom;
        if (child.isAlias) {
            child.valueBegin = child.end = value;
            while (child.end < size() && !QByteArray(" \t\r\n,]}").contains(at(child.end)))
                ++child.end;
        } else {
            child.valueBegin = std::max(node.span.begin, child.valueFrom);
            child.end = std::max(node.span.end, child.valueFrom);
            // A map whose last value is empty ends before that one's colon.
            if (node.isMap() && at(skipSpaces(child.end)) == ':')
                child.end = skipSpaces(child.end) + 1;
        }
        passed = child.end;
        children << child;
    }
    return children;
}

int YamlPlaces::lineStart(int offset) const
{
    while (offset > 0 && at(offset - 1) != '\n' && at(offset - 1) != '\r')
        --offset;
    return offset;
}

int YamlPlaces::lineEnd(int offset) const
{
    while (offset < size() && at(offset) != '\n' && at(offset) != '\r')
        ++offset;
    return offset;
}

int YamlPlaces::nextLine(int offset) const
{
    const int end = lineEnd(offset);
    return std::min(end + (at(end) == '\r' && at(end + 1) == '\n' ? 2 : 1), size());
}

int YamlPlaces::skipSpaces(int offset) const
{
    while (at(offset) == ' ' || at(offset) == '\t')
        ++offset;
    return offset;
}

int YamlPlaces::skipBlanks(int offset) const
{
    while (offset < size() && endsLine(offset))
        offset = nextLine(offset);
    return skipSpaces(offset);
}

} // namespace migrascope
