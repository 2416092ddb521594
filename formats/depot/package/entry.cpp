#include "formats/depot/package/entry.h"

#include "formats/depot/package/node_checks.h"
#include "formats/document/map_reader.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

expression::Expression readExpression(const Node &node, Diagnostics &sink)
{
    if (node.isScalar() && !node.text.trimmed().isEmpty())
        return {node.excerpt(), sink};
    if (node.isScalar())
        sink << Diagnostic::error(rule::invalidExpression, node.keySpan,
                                  Tr::tr("The expression for \"%1\" is empty").arg(node.key),
                                  Tr::tr("Write null for no value, or \"''\" for empty text."));
    else
        sink << Diagnostic::error(
            rule::invalidExpression, node.span,
            Tr::tr("The expression for \"%1\" must be text, but is %2").arg(node.key, kindName(node.kind)),
            Tr::tr("Put quotes around the whole expression."));
    return {};
}

bool checkVersions(const Node &from, const Node &to, Diagnostics &sink)
{
    if (from.integer < 0)
        sink << Diagnostic::error(rule::invalidStructure, from.span, Tr::tr("\"fromVersion\" must be 0 or more"));
    else if (to.integer < 1)
        sink << Diagnostic::error(rule::invalidStructure, to.span, Tr::tr("\"toVersion\" must be 1 or more"),
                                  Tr::tr("To remove a schema, delete its definition; that needs no entry."));
    else if (from.integer == to.integer)
        sink << Diagnostic::error(rule::invalidStructure, to.span,
                                  Tr::tr("The entry goes from version %1 to the same version").arg(to.integer),
                                  Tr::tr("Raise the version of the schema, and \"toVersion\" with it."));
    else
        return true;
    return false;
}

void checkSourceAndFilter(Entry &entry)
{
    const QString &target = entry.target.text;
    if (entry.fromVersion == 0) {
        if (entry.source.text.isEmpty() && (entry.isFiltered() || !entry.assignments.isEmpty()))
            entry.problems << Diagnostic::warning(
                rule::invalidStructure, entry.target.span,
                Tr::tr("The entry creates \"%1\" with no source, so its expressions have no rows to work on")
                    .arg(target),
                Tr::tr("Add \"source\" to copy rows, or \"fromVersion\" if the schema exists. A schema without a "
                       "version is at version 1."));
        return;
    }
    if (!entry.source.text.isEmpty() && entry.source.text != target)
        entry.problems << Diagnostic::error(
            rule::invalidStructure, entry.source.span,
            Tr::tr(R"("%1" is not a new schema, so its source cannot be "%2")").arg(target, entry.source.text),
            Tr::tr("Remove \"source\". Rows can be copied only into a schema that is being created."));
    if (entry.isFiltered() && entry.filter->term())
        entry.problems << Diagnostic::error(
            rule::invalidStructure, entry.filter->span(),
            Tr::tr("\"%1\" is not a new schema, so its filter can only be true").arg(target),
            Tr::tr("Remove \"filter\". To keep only some rows, copy them into a new schema."));
}

} // namespace

const Assignment *Entry::assignment(const QString &property) const
{
    const auto found =
        std::ranges::find_if(assignments, [&](const Assignment &each) { return each.property.text == property; });
    return found == assignments.end() ? nullptr : &*found;
}

std::optional<Entry> readEntry(const Node &node, Diagnostics &sink)
{
    Entry entry{.span = node.span};
    MapReader reader(node, Tr::tr("this migration"), entry.problems);
    const Node &target = reader.required("target", Node::Kind::Text);
    const Node &from = reader.optional("fromVersion", Node::Kind::Integer);
    const Node &to = reader.required("toVersion", Node::Kind::Integer);
    const bool isIdentified = reader.ok() && checkVersions(from, to, entry.problems);
    entry.target = {target.text, target.span};
    entry.fromVersion = from.integer;
    entry.toVersion = to.integer;

    const Node &source = reader.optional("source", Node::Kind::Text);
    entry.source = {source.text, source.span};
    reader.optional("filter");
    if (node["filter"].exists())
        entry.filter = readExpression(node["filter"], entry.problems);
    const Node &properties = reader.optional("properties", Node::Kind::Map);
    entry.hasUnknownAssignments = !properties.exists() && reader.optional("properties").exists();
    for (const Node *child : distinctChildren(properties, entry.problems))
        entry.assignments.append(
            {{child->key, child->keySpan}, spanWithKey(*child), readExpression(*child, entry.problems)});
    reader.reportUnknownKeys(Severity::Warning);
    distinctChildren(node, entry.problems);

    if (!isIdentified) {
        sink << entry.problems;
        return {};
    }
    checkSourceAndFilter(entry);
    return entry;
}

} // namespace migrascope::depot
