#include "formats/document/toml_editing.h"

#include "formats/document/document.h"
#include "formats/document/toml_splices.h"
#include "models/source/tr.h"

#include <algorithm>
#include <cmath>

namespace migrascope {
namespace {

TomlPath tomlParentOf(const TomlPath &path)
{
    return path.first(path.size() - 1);
}

/// The end of the children if there is none.
template <typename AnyNode>
auto findTomlChild(AnyNode &node, const TomlStep &step)
{
    if (step.isIndex())
        return node.isList() && step.index < std::ssize(node.children) ? node.children.begin() + step.index
                                                                       : node.children.end();
    return node.isMap() ? std::ranges::find(node.children, step.key, &Node::key) : node.children.end();
}

QString unsafeTomlEdit(const SourceFilePtr &file)
{
    return Tr::tr("This change cannot be made safely in the way that %1 is written, so make it in the text")
        .arg(file->fileName());
}

} // namespace

bool isSameTomlValue(const Node &one, const Node &other)
{
    if (one.kind != other.kind || one.children.size() != other.children.size())
        return false;
    if (one.isMap())
        return std::ranges::all_of(one.children,
                                   [&](const Node &child) { return isSameTomlValue(child, other[child.key]); });
    if (one.kind == Node::Kind::Real)
        return one.real == other.real || (std::isnan(one.real) && std::isnan(other.real));
    if (one.kind == Node::Kind::Integer)
        return one.integer == other.integer;
    return one.text == other.text && std::ranges::equal(one.children, other.children, isSameTomlValue);
}

TomlEditor::TomlEditor(const SourceFilePtr &file, const SourceFilePtr &model)
    : m_original(file), m_outline(outlineToml(file))
{
    Document document = parseToml(file);
    m_intended = std::move(document.root);
    if (document.error)
        m_failure = Tr::tr("%1 is not valid TOML").arg(file->fileName());
    m_writer.learn(m_outline);
    if (model)
        m_writer.learn(outlineToml(model));
}

const Node &TomlEditor::valueAt(const TomlPath &path) const
{
    static const Node missing;
    const Node *node = &m_intended;
    for (const TomlStep &step : path) {
        const auto child = findTomlChild(*node, step);
        node = child == node->children.end() ? &missing : &*child;
    }
    return *node;
}

Node *TomlEditor::intended(const TomlPath &path)
{
    const Node &node = valueAt(path);
    if (m_failure.isEmpty() && (!node.exists() || !written(path).exists()))
        m_failure = unsafeTomlEdit(m_original);
    return m_failure.isEmpty() ? const_cast<Node *>(&node) : nullptr;
}

const TomlNode &TomlEditor::written(const TomlPath &path)
{
    if (m_pendingMovesValues)
        applyPending();
    return m_outline.root.at(path);
}

void TomlEditor::applyPending()
{
    m_pendingMovesValues = false;
    if (m_pending.isEmpty())
        return;
    ++m_rounds;
    if (const auto file = edited(m_outline.file, std::exchange(m_pending, {})))
        m_outline = outlineToml(*file);
    else
        m_failure = unsafeTomlEdit(m_original);
}

void TomlEditor::set(const TomlPath &path, const Node &value, const QString &after)
{
    const Node &old = valueAt(path);
    if (isSameTomlValue(old, value))
        return;
    if (old.isList() && value.isList())
        return setItems(path, value);
    if (old.isMap() && value.isMap()) {
        for (const Node &child : value.children)
            set(path / child.key, child);
        for (const Node &child : std::vector(valueAt(path).children)) {
            if (!value[child.key].exists())
                remove(path / child.key);
        }
        return;
    }
    if (Node *scalar = old.isScalar() && value.isScalar() ? intended(path) : nullptr) {
        const TextEdit edit = TomlSplices(m_outline, m_writer).replacement(path, value);
        m_pending.removeIf([&](const TextEdit &earlier) { return earlier.span.begin == edit.span.begin; });
        m_pending.append(edit);
        *scalar = value;
        scalar->key = path.last().key;
        return;
    }
    remove(path);
    if (path.last().isIndex())
        return insert(path, value);
    applyPending();
    if (Node *table = intended(tomlParentOf(path))) {
        table->children.emplace_back(value).key = path.last().key;
        m_pending = TomlSplices(m_outline, m_writer).newEntry(path, value, after);
        m_pendingMovesValues = true;
    }
}

void TomlEditor::setItems(const TomlPath &path, const Node &list)
{
    const std::vector<Node> old = valueAt(path).children;
    const std::vector<Node> &items = list.children;
    const int oldCount = static_cast<int>(old.size());
    const int count = static_cast<int>(items.size());
    const int head = static_cast<int>(std::ranges::mismatch(old, items, isSameTomlValue).in1 - old.begin());
    int tail = 0;
    while (head + tail < std::min(oldCount, count) &&
           isSameTomlValue(old[oldCount - 1 - tail], items[count - 1 - tail]))
        ++tail;
    for (int i = head; i < count - tail; ++i) {
        if (i < oldCount - tail)
            set(path / i, items[i]);
        else
            insert(path / i, items[i]);
    }
    for (int i = oldCount - tail - 1; i >= count - tail; --i)
        remove(path / i);
}

void TomlEditor::insert(const TomlPath &path, const Node &value)
{
    const TomlPath listPath = tomlParentOf(path);
    if (!valueAt(listPath).exists())
        return set(listPath, listNode({value}));
    applyPending();
    Node *list = intended(listPath);
    if (!list || !list->isList() || path.last().index > std::ssize(list->children)) {
        m_failure = m_failure.isEmpty() ? unsafeTomlEdit(m_original) : m_failure;
        return;
    }
    list->children.insert(list->children.begin() + path.last().index, value);
    // An empty list is always written inline, so it says nothing of the style.
    if (list->children.size() == 1 && written(tomlParentOf(listPath)).shape == TomlNode::Shape::Section &&
        !written(listPath).span.text().contains('\n') && m_writer.wantsSections(list->key, *list)) {
        removeText(listPath, true);
        applyPending();
        m_pending = TomlSplices(m_outline, m_writer).newEntry(listPath, *list, {});
    } else {
        m_pending = TomlSplices(m_outline, m_writer).newItem(path, value);
    }
    m_pendingMovesValues = true;
}

void TomlEditor::removeText(const TomlPath &path, bool keepsComments)
{
    applyPending();
    // A table of dotted keys has no text of its own, and goes with the last of them.
    while (m_failure.isEmpty() && written(path).shape == TomlNode::Shape::Dotted)
        removeText(path / written(path).children.back().key, keepsComments);
    if (written(path).exists()) {
        m_pending = TomlSplices(m_outline, m_writer).removal(path, keepsComments);
        m_pendingMovesValues = true;
    }
}

void TomlEditor::remove(const TomlPath &path)
{
    const TomlPath ownerPath = tomlParentOf(path);
    Node *owner = valueAt(path).exists() ? intended(ownerPath) : nullptr;
    if (!owner)
        return;
    owner->children.erase(findTomlChild(*owner, path.last()));
    removeText(path, !path.last().isIndex());
    if (!written(ownerPath).exists()) {
        m_pending = TomlSplices(m_outline, m_writer).newEntry(ownerPath, *owner, {});
        m_pendingMovesValues = true;
    }
}

void TomlEditor::swapWithNext(const TomlPath &path)
{
    const TomlPath next = tomlParentOf(path) / (path.last().index + 1);
    applyPending();
    Node *first = intended(path);
    Node *second = intended(next);
    if (!first || !second)
        return;
    std::swap(*first, *second);
    m_pending = TomlSplices(m_outline, m_writer).exchange(written(path), written(next));
    m_pendingMovesValues = true;
}

void TomlEditor::renameKey(const TomlPath &path, const QString &key)
{
    if (Node *node = intended(path)) {
        node->key = key;
        m_pending += editsToReach(written(path).keySpan, written(path).keySpan.text().replace(path.last().key, key));
        m_pendingMovesValues = true;
    }
}

void TomlEditor::dissolve(const TomlPath &path)
{
    applyPending();
    const TomlPath ownerPath = tomlParentOf(path);
    Node *owner = intended(path) ? intended(ownerPath) : nullptr;
    if (!owner)
        return;
    const std::vector<Node> entries = valueAt(path).children;
    const auto isOtherSection = [&](const TomlNode &each) { return each.hasHeader() && &each != &written(path); };
    if (written(path).shape == TomlNode::Shape::Section &&
        std::ranges::none_of(written(ownerPath).children, isOtherSection) &&
        std::ranges::none_of(written(path).children, isOtherSection)) {
        owner->children.erase(findTomlChild(*owner, path.last()));
        std::ranges::copy(entries, std::back_inserter(owner->children));
        m_pending = {TomlSplices(m_outline, m_writer).withoutStatement(written(path))};
        m_pendingMovesValues = true;
        return;
    }
    for (const Node &entry : entries)
        set(ownerPath / entry.key, entry);
    remove(path);
}

EditResult TomlEditor::finish()
{
    TextEdits edits = m_pending;
    if (m_rounds > 0) {
        applyPending();
        edits = editsToReach(Span::whole(m_original), QString::fromUtf8(m_outline.file->text()));
    }
    if (!m_failure.isEmpty())
        return tl::make_unexpected(m_failure);
    const auto result = edited(m_original, edits);
    if (!result || !isSameTomlValue(parseToml(*result).root, m_intended))
        return tl::make_unexpected(unsafeTomlEdit(m_original));
    return Edit{.texts = edits};
}

} // namespace migrascope
