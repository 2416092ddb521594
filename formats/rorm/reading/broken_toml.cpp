#include "formats/rorm/reading/broken_toml.h"

#include "formats/document/toml_splices.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// The empty list that has the key of the sections whose first header is on this line.
const TomlNode *emptyListBeside(const TomlNode &table, int line)
{
    for (const TomlNode &child : table.children) {
        if (child.shape == TomlNode::Shape::SectionList && child.span.start().line == line) {
            const auto empty = std::ranges::find(table.children, child.key, &TomlNode::key);
            return empty->shape == TomlNode::Shape::InlineList && empty->children.empty() ? &*empty : nullptr;
        }
        if (const TomlNode *found = child.hasHeader() ? emptyListBeside(child, line) : nullptr)
            return found;
    }
    return nullptr;
}

} // namespace

Diagnostic explained(Diagnostic syntaxError, const TomlOutline &outline)
{
    if (const TomlNode *list = emptyListBeside(outline.root, syntaxError.span.start().line)) {
        const QString entry = list->key + " = []";
        syntaxError.help = Tr::tr(R"(A list cannot have both "%1" and headers for its items.)").arg(entry);
        syntaxError.fixes << Fix::of(Tr::tr("Remove \"%1\"").arg(entry), Fix::Safety::Safe,
                                     {.texts = {TomlSplices(outline, TomlWriter()).withoutStatement(*list)}});
    }
    return syntaxError;
}

} // namespace migrascope::rorm
