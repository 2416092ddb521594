#include "formats/revisium/patch/server_patch.h"

#include "formats/revisium/schema/names.h"
#include "formats/revisium/schema/normalise.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::revisium {
namespace {

/// Where a path ends. The node itself need not exist.
struct Place {
    enum class Kind { Root, Field, Items, BelowReference };

    Kind kind = Kind::Root;
    Path path{};
    /// The map that has, or would have, the node under the path's last key.
    Node *holder = nullptr;
    Node *node = nullptr;
};

tl::unexpected<Diagnostic> missingField(const Place &place, const Node &pointer)
{
    return patchError(pointer,
                      Tr::tr(R"(The schema has no "%1" on the path "%2")").arg(place.path.last(), pointer.text),
                      place.holder ? suggestToken(place.path.last(), keysOf(*place.holder)) : Advice());
}

tl::expected<Place, Diagnostic> locate(Node &schema, const Node &pointer)
{
    static const QRegularExpression nodePath(R"(\A(?:/properties/[^/]+|/items)*+\z)");
    if (!pointer.text.contains(nodePath))
        return patchError(pointer, Tr::tr("\"%1\" is not the path of a schema node").arg(pointer.text),
                          Tr::tr("Revisium follows only \"/properties/NAME\" and \"/items\". To change one keyword, "
                                 "replace the whole node."));

    Place place{.node = &schema};
    for (Path rest = pointer.text.split('/').mid(1); !rest.isEmpty();) {
        if (!place.node)
            return missingField(place, pointer);
        Node &parent = *place.node;
        if (parent["$ref"].exists())
            return Place{Place::Kind::BelowReference, place.path + rest};

        place.path.append(rest.takeFirst());
        const bool isField = place.path.last() == u"properties";
        Node *content = findChild(parent, place.path.last());
        if (!content || !content->isMap())
            return patchError(pointer, Tr::tr(R"(The path "%1" looks for "%2" in a schema of type "%3")")
                                           .arg(pointer.text, place.path.last(), parent["type"].text));
        if (isField)
            place.path.append(rest.takeFirst());
        place.kind = isField ? Place::Kind::Field : Place::Kind::Items;
        place.holder = isField ? content : &parent;
        place.node = findChild(*place.holder, place.path.last());
    }
    return place;
}

tl::expected<Place, Diagnostic> locateField(Node &schema, const Node &pointer)
{
    auto place = locate(schema, pointer);
    if (place && !place->node)
        return missingField(*place, pointer);
    if (place && place->kind != Place::Kind::Field)
        return patchError(pointer,
                          Tr::tr("Only a field can be removed or moved, and \"%1\" is none").arg(pointer.text));
    return place;
}

PatchEffect warnOfLoss(const Patch &patch, const QString &message)
{
    return {.remarks = {Diagnostic::warning(rule::invalidPatch, patch.path.span, message)}};
}

PatchResult putNode(Node &schema, const Place &place, const Patch &patch)
{
    if (const auto problem = depthProblem(patch, place.path, patch.value))
        return tl::unexpected(*problem);
    if (place.holder)
        setChild(*place.holder, place.path.last(), patch.value);
    else
        schema = patch.value;

    PatchEffect effect;
    Node stored = patch.value;
    normalise(stored);
    if (const Node &wanted = patch.value["default"]; wanted.exists() && !isSameValue(wanted, stored["default"]))
        effect.remarks.append(Diagnostic::note(rule::invalidPatch, wanted.span,
                                               Tr::tr("An update resets every default, so %1 is stored in place of %2")
                                                   .arg(stored["default"].toJson(), wanted.toJson())));
    return effect;
}

PatchResult addField(Node &schema, const Place &place, const Patch &patch)
{
    if (place.kind == Place::Kind::BelowReference)
        return warnOfLoss(patch, Tr::tr("Revisium accepts a field inside a \"$ref\", but does not keep it"));
    if (place.kind != Place::Kind::Field)
        return patchError(patch.path, Tr::tr("Only a field can be added, and \"%1\" is none").arg(patch.path.text),
                          Tr::tr("Use \"replace\"."));
    const QString name = place.path.last();
    if (place.node)
        return patchError(patch.path, Tr::tr("Field \"%1\" already exists").arg(name), Tr::tr("Use \"replace\"."));

    Diagnostics nameProblems = checkFieldName(name, patch.path.span);
    if (isJavaScriptMember(name))
        return tl::unexpected(nameProblems.first());
    // This is the one place where the server lets a bad name through.
    for (Diagnostic &problem : nameProblems)
        problem.severity = Severity::Warning;
    PatchResult result = putNode(schema, place, patch);
    if (result)
        result->remarks += nameProblems;
    return result;
}

PatchResult moveField(Node &schema, const Place &from, const Place &to, const Patch &patch)
{
    if (to.kind == Place::Kind::Root)
        return patchError(patch.path, Tr::tr("A field cannot be moved to the root of the schema"));
    if (from.path == to.path)
        return {};
    if (to.kind == Place::Kind::BelowReference || startsWith(to.path, from.path)) {
        removeChild(*from.holder, from.path.last());
        return warnOfLoss(patch, Tr::tr("Revisium deletes a field that is moved into itself or into a \"$ref\""));
    }
    if (const auto problem = depthProblem(patch, to.path, *from.node))
        return tl::unexpected(*problem);

    PatchEffect effect{.moved = std::pair(from.path, to.path)};
    if (to.kind == Place::Kind::Field)
        effect.remarks = checkFieldName(to.path.last(), patch.path.span);
    if (from.holder == to.holder) {
        renameChild(*from.holder, from.path.last(), to.path.last());
        return effect;
    }
    Node field = *from.node;
    removeChild(*from.holder, field.key);
    // Removing has shifted the nodes that `to` points into.
    setChild(*locate(schema, patch.path)->holder, to.path.last(), std::move(field));
    return effect;
}

PatchResult applyAt(Node &schema, const Place &place, const Patch &patch)
{
    switch (*patch.operation) {
    case Patch::Operation::Add:
        return addField(schema, place, patch);
    case Patch::Operation::Replace:
        return place.node ? putNode(schema, place, patch) : missingField(place, patch.path);
    case Patch::Operation::Remove:
        return locateField(schema, patch.path).map([](const Place &field) {
            removeChild(*field.holder, field.path.last());
            return PatchEffect();
        });
    default:
        return locateField(schema, patch.from).and_then([&](const Place &from) {
            return moveField(schema, from, place, patch);
        });
    }
}

} // namespace

PatchResult applyServerPatch(Node &schema, const Patch &patch)
{
    if (patch.operation == Patch::Operation::Copy || patch.operation == Patch::Operation::Test)
        return tl::unexpected(Diagnostic::error(rule::invalidPatch, patch.span,
                                                Tr::tr(R"(The released Revisium server cannot apply "copy" or "test")"),
                                                Tr::tr(R"(Use "add", "remove", "replace" or "move".)")));
    PatchResult result =
        locate(schema, patch.path).and_then([&](const Place &place) { return applyAt(schema, place, patch); });
    if (result)
        normalise(schema);
    return result;
}

} // namespace migrascope::revisium
