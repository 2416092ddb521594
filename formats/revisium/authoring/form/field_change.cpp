#include "formats/revisium/authoring/form/field_change.h"

#include "formats/revisium/authoring/form/formula_renaming.h"
#include "formats/revisium/schema/draft_check.h"
#include "formats/revisium/schema/formula_check.h"
#include "formats/revisium/schema/names.h"
#include "formats/revisium/schema/normalise.h"
#include "formats/revisium/schema/server_check.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// A list that is in the server's order stays so.
void setRequired(Node &object, const QString &name, bool isRequired)
{
    if (isRequired && !object["required"].exists())
        setMember(object, "required", listNode());
    Node *list = findChild(object, "required");
    if (!list || !list->isList() || textsOf(*list).contains(name) == isRequired)
        return;
    std::vector<Node> &names = list->children;
    if (!isRequired)
        std::erase_if(names, [&](const Node &each) { return each.text == name; });
    else if (std::ranges::is_sorted(names, precedesInRequired, &Node::text))
        names.insert(std::ranges::upper_bound(names, name, precedesInRequired, &Node::text), textNode(name));
    else
        names.push_back(textNode(name));
}

void renameField(Node &object, Node &field, const QString &name)
{
    if (Node *required = findChild(object, "required")) {
        for (Node &each : required->children) {
            if (each.text == field.key)
                each.text = name;
        }
    }
    field.key = name;
}

bool addToObject(Node &object, const FieldChange &change)
{
    if (!object["properties"].exists())
        setMember(object, "properties", mapNode());
    if (!object["properties"].isMap())
        return false;
    setMember(*findChild(object, "properties"), change.path.last(), change.value);
    setRequired(object, change.path.last(), change.isRequired);
    return true;
}

bool changeObject(Node &object, const FieldChange &change)
{
    using enum FieldChange::Kind;
    if (change.kind == Add)
        return addToObject(object, change);
    const QString &name = change.path.last();
    Node *field = findNode(object, {"properties", name});
    if (!field)
        return false;
    Node &fields = *findChild(object, "properties");
    if (change.kind == Rename) {
        renameField(object, *field, change.value.text);
    } else if (change.kind == Raise) {
        if (field != fields.children.data())
            std::swap(*field, *(field - 1));
    } else {
        if (change.kind == Remove)
            removeChild(fields, name);
        setRequired(object, name, change.kind == Require && change.isRequired);
    }
    return true;
}

Diagnostics problemsOf(const Node &schema, Spelling spelling)
{
    return spelling == Spelling::Released ? checkServerSchema(schema) + checkFormulas(schema)
                                          : checkDraftSchema(schema);
}

} // namespace

bool applyChange(Node &schema, const FieldChange &change)
{
    if (change.kind != FieldChange::Kind::Replace && change.kind != FieldChange::Kind::SetKeywords) {
        Node *object = change.path.size() < 2 ? nullptr : findNode(schema, change.objectPath());
        return object && object->isMap() && changeObject(*object, change);
    }
    Node *node = findNode(schema, change.path);
    if (node && change.kind == FieldChange::Kind::Replace) {
        Node replacement = change.value;
        replacement.key = node->key;
        replacement.keySpan = node->keySpan;
        *node = std::move(replacement);
        return true;
    }
    if (!node || !node->isMap())
        return false;
    for (const Node &keyword : change.value.children)
        setMember(*node, keyword.key, keyword);
    return true;
}

QList<FieldChange> withConsequences(const Node &schema, const FieldChange &change)
{
    if (change.kind != FieldChange::Kind::Rename)
        return {change};
    // These have the paths from before the rename, so they go first.
    return formulaChangesFor(schema, change.path, change.value.text) << change;
}

Outcome checkNewField(const Node &schema, const Path &path, Spelling spelling)
{
    const QString &name = path.last();
    if (nodeAt(schema, path).exists())
        return tl::make_unexpected(Tr::tr("Field \"%1\" already exists").arg(name));
    return spelling == Spelling::Released || name.isEmpty() ? refusalIn(checkFieldName(name, {})) : Outcome();
}

Outcome checkChanged(const Node &earlier, const Node &schema, Spelling spelling)
{
    const Diagnostics known = problemsOf(earlier, spelling);
    Diagnostics problems = problemsOf(schema, spelling);
    // The message of an old problem changes with the name of its field.
    if (problems.size() <= known.size())
        return {};
    problems.removeIf([&](const Diagnostic &each) {
        return std::ranges::find(known, each.message, &Diagnostic::message) != known.end();
    });
    return refusalIn(problems);
}

Node storedForm(Node schema, Spelling spelling)
{
    if (spelling == Spelling::Released)
        normalise(schema);
    return schema;
}

} // namespace migrascope::revisium
