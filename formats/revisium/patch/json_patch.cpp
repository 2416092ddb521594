#include "formats/revisium/patch/json_patch.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::revisium {
namespace {

/// Each `copy` can double a document.
constexpr qsizetype mostValuesAfterCopy = 100'000;

qsizetype valueCount(const Node &value)
{
    qsizetype count = 1;
    for (const Node &child : value.children)
        count += valueCount(child);
    return count;
}

/// RFC 6901.
tl::expected<Path, Diagnostic> parsePointer(const Node &pointer)
{
    static const QRegularExpression malformed(R"(\A[^/]|~(?![01]))");
    if (pointer.text.contains(malformed))
        return patchError(pointer, Tr::tr("\"%1\" is not a JSON Pointer").arg(pointer.text),
                          Tr::tr(R"(Start with "/". In a name, write "~0" for "~" and "~1" for "/".)"));
    Path path = pointer.text.split('/').mid(1);
    return path.replaceInStrings("~1", "/").replaceInStrings("~0", "~");
}

std::optional<size_t> listIndex(const QString &token)
{
    const size_t index = token.toULongLong();
    return QString::number(index) == token ? std::optional(index) : std::nullopt;
}

tl::expected<Node *, Diagnostic> follow(Node &document, const Path &path, const Node &pointer)
{
    Node *at = &document;
    for (const QString &token : path) {
        Node *next = findChild(*at, token);
        if (const auto index = listIndex(token); at->isList() && index && *index < at->children.size())
            next = &at->children[*index];
        if (!next)
            return patchError(pointer, Tr::tr(R"(The schema has no "%1" on the path "%2")").arg(token, pointer.text),
                              suggestToken(token, keysOf(*at)));
        at = next;
    }
    return at;
}

PatchResult addValue(Node &document, const Path &path, Node value, const Patch &patch)
{
    if (const auto problem = depthProblem(patch, path, value))
        return tl::unexpected(*problem);
    if (path.isEmpty()) {
        document = std::move(value);
        return {};
    }
    const auto parent = follow(document, path.first(path.size() - 1), patch.path);
    if (!parent)
        return tl::unexpected(parent.error());
    if ((*parent)->isMap()) {
        setChild(**parent, path.last(), std::move(value));
        return {};
    }
    std::vector<Node> &items = (*parent)->children;
    const auto index = path.last() == u"-" ? items.size() : listIndex(path.last());
    if (!(*parent)->isList() || !index || *index > items.size())
        return patchError(patch.path, Tr::tr("Nothing can be added at \"%1\"").arg(patch.path.text));
    value.key.clear();
    items.insert(items.begin() + static_cast<qsizetype>(*index), std::move(value));
    return {};
}

/// The value exists, and is not the root.
void eraseValue(Node &document, const Path &path)
{
    Node &parent = **follow(document, path.first(path.size() - 1), {});
    const Node *value = *follow(parent, {path.last()}, {});
    parent.children.erase(parent.children.begin() + (value - parent.children.data()));
}

PatchResult moveValue(Node &document, const Path &from, const Path &to, const Node &value, const Patch &patch)
{
    if (from == to)
        return {};
    if (startsWith(to, from))
        return patchError(patch.path, Tr::tr("\"%1\" cannot be moved into itself").arg(patch.from.text));

    PatchEffect effect{.moved = std::pair(from, to)};
    const Path parentPath = from.first(from.size() - 1);
    Node &parent = **follow(document, parentPath, {});
    if (parent.isMap() && to.size() == from.size() && startsWith(to, parentPath)) {
        renameChild(parent, from.last(), to.last());
        return effect;
    }
    Node changed = document;
    eraseValue(changed, from);
    return addValue(changed, to, value, patch).map([&](const PatchEffect &) {
        document = std::move(changed);
        return effect;
    });
}

PatchResult transferValue(Node &document, const Path &to, const Patch &patch)
{
    const auto from = parsePointer(patch.from);
    const auto source = from.and_then([&](const Path &path) { return follow(document, path, patch.from); });
    if (!source)
        return tl::unexpected(source.error());
    if (patch.operation == Patch::Operation::Move)
        return moveValue(document, *from, to, **source, patch);
    if (valueCount(document) + valueCount(**source) > mostValuesAfterCopy)
        return patchError(patch.from, Tr::tr("The schema would grow beyond %1 values").arg(mostValuesAfterCopy));
    Node copy = **source;
    copy.span = patch.span;
    return addValue(document, to, std::move(copy), patch);
}

PatchResult changeExisting(Node &document, const Path &path, Node &target, const Patch &patch)
{
    if (patch.operation == Patch::Operation::Test) {
        if (!isSameValue(target, patch.value))
            return patchError(patch.value,
                              Tr::tr("The test fails: \"%1\" is %2").arg(patch.path.text, target.toJson()));
    } else if (patch.operation == Patch::Operation::Remove) {
        if (path.isEmpty())
            return patchError(patch.path, Tr::tr("A table cannot be left without a schema"));
        eraseValue(document, path);
    } else if (const auto problem = depthProblem(patch, path, patch.value)) {
        return tl::unexpected(*problem);
    } else {
        const QString key = target.key;
        target = patch.value;
        target.key = key;
    }
    return {};
}

} // namespace

PatchResult applyJsonPatch(Node &document, const Patch &patch)
{
    return parsePointer(patch.path).and_then([&](const Path &path) {
        if (patch.operation == Patch::Operation::Add)
            return addValue(document, path, patch.value, patch);
        if (patch.operation == Patch::Operation::Move || patch.operation == Patch::Operation::Copy)
            return transferValue(document, path, patch);
        return follow(document, path, patch.path).and_then([&](Node *target) {
            return changeExisting(document, path, *target, patch);
        });
    });
}

} // namespace migrascope::revisium
