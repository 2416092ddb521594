#include "formats/document/toml_outline.h"

#include "formats/document/toml_cursor.h"

#include <algorithm>
#include <ranges>

namespace migrascope {

TomlPath operator/(TomlPath path, const TomlStep &step)
{
    path.append(step);
    return path;
}

QStringList keysIn(const TomlPath &path)
{
    QStringList keys;
    for (const TomlStep &step : path) {
        if (!step.isIndex())
            keys.append(step.key);
    }
    return keys;
}

const TomlNode &TomlNode::operator[](const TomlStep &step) const
{
    static const TomlNode missing;
    if (step.isIndex())
        return isList() && step.index < count() ? children[step.index] : missing;
    if (!isTable())
        return missing;
    // A key that is being typed a second time does not hide the first, but a header does.
    const TomlNode *found = &missing;
    for (const TomlNode &child : children) {
        if (child.key == step.key && (!found->hasValue() || child.hasHeader()))
            found = &child;
    }
    return *found;
}

const TomlNode &TomlNode::at(const TomlPath &path) const
{
    const TomlNode *node = this;
    for (const TomlStep &step : path)
        node = &(*node)[step];
    return *node;
}

std::vector<const TomlNode *> TomlNode::entries() const
{
    std::vector<const TomlNode *> found;
    for (const TomlNode &child : children) {
        if (child.shape == Shape::Dotted)
            std::ranges::copy(child.entries(), std::back_inserter(found));
        else if (!child.hasHeader())
            found.push_back(&child);
    }
    std::ranges::sort(found, {}, &TomlNode::entryBegin);
    return found;
}

int TomlNode::end() const
{
    int last = span.end;
    for (const TomlNode &child : children)
        last = std::max(last, child.end());
    return last;
}

Node TomlNode::toNode() const
{
    Node node{.span = span, .key = key, .keySpan = keySpan, .text = text};
    if (isList() || isTable()) {
        node.kind = isList() ? Node::Kind::List : Node::Kind::Map;
        for (const TomlNode &child : children) {
            if (Node value = child.toNode(); value.exists()) {
                node.span.end = std::max(node.span.end, value.span.end);
                node.children.push_back(std::move(value));
            }
        }
    } else if (shape == Shape::String) {
        node.kind = Node::Kind::Text;
    } else if (text == u"true" || text == u"false") {
        node.kind = Node::Kind::Boolean;
        node.boolean = text == u"true";
    } else if (shape == Shape::Bare) {
        const QString digits = QString(text).remove('_');
        bool isInteger = false;
        bool isReal = false;
        node.integer = digits.toLongLong(&isInteger, digits.startsWith("0x") ? 16 : 10);
        node.real = digits.toDouble(&isReal);
        node.kind = isInteger ? Node::Kind::Integer : isReal ? Node::Kind::Real : Node::Kind::Missing;
    }
    return node;
}

TomlOutline outlineToml(const SourceFilePtr &file)
{
    return tomlCursorAt(file, -1).outline;
}

} // namespace migrascope
