#include "formats/hasura/metadata/arguments.h"

#include <algorithm>

namespace migrascope::hasura {

Arguments::Arguments(Server &server, const Node &map, const QString &subject)
    : MapReader(map, subject, server.malformed()), m_server(server), m_node(map)
{
}

std::optional<bool> Arguments::optionalFlag(const QString &key)
{
    if (const std::optional<bool> older = olderBooleanOf(m_node[key]))
        return older;
    const Node &value = optional(key, Node::Kind::Boolean);
    return value.exists() ? std::optional(value.boolean) : std::nullopt;
}

Arguments Arguments::nested(const QString &key)
{
    return {m_server, required(key, Node::Kind::Map), u'"' + key + u'"'};
}

ObjectName Arguments::objectNameAt(const Node &reference)
{
    if (reference.isMap()) {
        Arguments parts(m_server, reference, Tr::tr("this reference"));
        parts.text("name");
        parts.optional("schema", Node::Kind::Text);
    } else if (reference.exists() && !reference.isText()) {
        reject(reference.span, Tr::tr(R"(Expected a name, or a map with "schema" and "name", but this is %1)")
                                   .arg(kindName(reference.kind)));
    }
    return objectNameOf(reference);
}

const Node &Arguments::oneOf(const QString &first, const QString &second)
{
    const Node &one = optional(first);
    const Node &other = optional(second);
    if (m_node.isMap() && one.exists() == other.exists())
        reject(m_node.span, Tr::tr(R"(Exactly one of "%1" and "%2" must be given)").arg(first, second));
    return one.exists() ? one : other;
}

void Arguments::checkColumnList(const Node &columns)
{
    const bool isNames = columns.isList() && std::ranges::all_of(columns.children, &Node::isText);
    if (columns.exists() && !isNames && columns.text != u"*")
        reject(columns.span, Tr::tr("Expected \"*\" or a list of column names"));
}

void Arguments::reject(const Span &span, const QString &message, const Advice &help)
{
    m_server.malformed() += Diagnostic::error(rule::invalidStructure, span, message, help);
}

std::optional<bool> olderBooleanOf(const Node &written)
{
    if (!written.isText() || written.span.text() != written.text)
        return std::nullopt;
    if (QStringList{"y", "yes", "on"}.contains(written.text, Qt::CaseInsensitive))
        return true;
    if (QStringList{"n", "no", "off"}.contains(written.text, Qt::CaseInsensitive))
        return false;
    return std::nullopt;
}

ObjectName objectNameOf(const Node &reference)
{
    const Node &name = reference.isMap() ? reference["name"] : reference;
    const Node &schema = reference["schema"];
    const QString space = schema.isText() && schema.text != u"public" ? schema.text : QString();
    return {space, name.isText() ? name.text : QString(), name.span};
}

Node asReferenceMap(const Node &reference)
{
    if (!reference.isText())
        return reference;
    Node map{.kind = Node::Kind::Map, .span = reference.span, .children = {reference}};
    map.children.front().key = "name";
    return map;
}

} // namespace migrascope::hasura
