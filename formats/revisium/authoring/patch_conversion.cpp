#include "formats/revisium/authoring/patch_conversion.h"

#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/form/patch_writer.h"
#include "formats/revisium/schema/keywords.h"

namespace migrascope::revisium {
namespace {

/// The longest start of a path that leads to a schema node.
Path nodePathIn(const Path &path)
{
    qsizetype size = 0;
    while (size < path.size() && (path[size] == u"items" || (path[size] == u"properties" && size + 1 < path.size())))
        size += path[size] == u"items" ? 1 : 2;
    return path.first(size);
}

Node convertedNode(Node schema)
{
    convertSchema(schema);
    return storedForm(std::move(schema), Spelling::Released);
}

class PatchConverter {
public:
    explicit PatchConverter(Node document) : m_document(std::move(document)), m_base(convertedNode(m_document)) {}

    Outcome add(const Node &patch)
    {
        m_document = runPatches(m_document, {patch}, Spelling::Published).schema;
        const Node wanted = convertedNode(m_document);
        if (isSameValue(current(), wanted))
            return {};
        if (const Patches kept = withKept(patch); reaches(kept, wanted)) {
            m_patches = kept;
            return {};
        }
        Outcome done = catchUp(nodePathIn(pathOf(patch["path"].text, Spelling::Published)), wanted);
        return done.and_then([&] { return catchUp({}, wanted); });
    }

    /// The released tools refuse an update without a patch.
    Patches result() const
    {
        return m_patches.empty() ? Patches(1, newPatch("replace", {}, m_base, Spelling::Released)) : m_patches;
    }

private:
    Node current() const { return runPatches(m_base, m_patches, Spelling::Released).schema; }

    bool reaches(const Patches &patches, const Node &wanted) const
    {
        const PatchRun run = runPatches(m_base, patches, Spelling::Released);
        return !run.hasFailed && run.warnings == 0 && isSameValue(run.schema, wanted);
    }

    /// As it is written, but for what its value lacks.
    Patches withKept(Node patch) const
    {
        if (Node *value = findChild(patch, "value"))
            convertSchema(*value);
        Patches patches = m_patches;
        patches.push_back(std::move(patch));
        return patches;
    }

    Outcome apply(const FieldChange &change)
    {
        return patchesWith(m_base, m_patches, change, Spelling::Released).map([&](const Patches &patches) {
            m_patches = patches;
        });
    }

    /// Makes one node what it is in `wanted`. An object keeps its data only if its fields are changed one by one.
    Outcome catchUp(const Path &path, const Node &wanted)
    {
        using enum FieldChange::Kind;
        const Node from = nodeAt(current(), path);
        const Node &to = nodeAt(wanted, path);
        if (isSameValue(from, to))
            return {};
        if (!from.exists() || !to.exists())
            return apply({to.exists() ? Add : Remove, path, to, true});
        if (!from["properties"].isMap() || !to["properties"].isMap())
            return apply({Replace, path, to});

        Node keywords = mapNode();
        for (const QString &key : keysOf(from) + keysOf(to)) {
            if (key != u"properties" && key != u"required" && !isSameValue(from[key], to[key]))
                keywords.children.emplace_back(to[key]).key = key;
        }
        Outcome done = keywords.children.empty() ? Outcome() : apply({SetKeywords, path, keywords});
        for (const QString &name : keysOf(from["properties"]) + keysOf(to["properties"])) {
            if (done && !isSameValue(from["properties"][name], to["properties"][name]))
                done = catchUp(path + Path{"properties", name}, wanted);
        }
        return done;
    }

    Node m_document;
    Node m_base;
    Patches m_patches;
};

} // namespace

void convertSchema(Node &schema)
{
    if (!schema.isMap() || schema["$ref"].exists())
        return;
    if (schema["type"].text == u"integer")
        setMember(schema, "type", textNode("number"));
    if (const QString type = typeNameOf(schema); fieldTypes(Spelling::Released).contains(type)) {
        const Node smallest = newField(type, Spelling::Released);
        for (const Node &keyword : smallest.children) {
            // What an array holds cannot be guessed.
            if (!schema[keyword.key].exists() && keyword.key != u"items")
                setMember(schema, keyword.key, keyword);
        }
    }
    for (Node &keyword : schema.children)
        forEachSchemaIn(keyword, convertSchema);
}

Outcome convertPatches(Node document, Patches &patches)
{
    PatchConverter converter(std::move(document));
    for (const Node &patch : patches) {
        if (Outcome done = converter.add(patch); !done)
            return done;
    }
    patches = converter.result();
    return {};
}

} // namespace migrascope::revisium
