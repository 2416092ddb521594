#pragma once

#include "formats/document/map_reader.h"
#include "formats/hasura/metadata/server.h"

namespace migrascope::hasura {

/// Reads one map of an action. Keys that nobody asks for are ignored, as the server ignores them.
class Arguments : public MapReader {
public:
    Arguments(Server &server, const Node &map, const QString &subject);

    const Node &node() const { return m_node; }
    Server &server() const { return m_server; }

    const Node &text(const QString &key) { return required(key, Node::Kind::Text); }
    const Node &optionalText(const QString &key) { return optional(key, Node::Kind::Text); }
    std::optional<bool> optionalFlag(const QString &key);
    bool flag(const QString &key) { return optionalFlag(key).value_or(false); }
    /// The items of an optional list.
    const std::vector<Node> &items(const QString &key) { return optional(key, Node::Kind::List).children; }
    /// A required map. If it is not there, that alone is reported.
    Arguments nested(const QString &key);

    /// A table or function: a plain name, `{name}` or `{schema, name}`.
    ObjectName objectName(const QString &key) { return objectNameAt(required(key)); }
    ObjectName objectNameAt(const Node &reference);
    /// The value of the one key of the two that is given.
    const Node &oneOf(const QString &first, const QString &second);
    /// Reports anything but `"*"` or a list of names.
    void checkColumnList(const Node &columns);

    void reject(const Span &span, const QString &message, const Advice &help = {});
    /// Nothing in the whole action has been found malformed.
    bool isWellFormed() const { return m_server.malformed().isEmpty(); }

private:
    Server &m_server;
    const Node &m_node;
};

/// The CLI reads YAML 1.1, in which a plain `yes` or `off` is a boolean too.
std::optional<bool> olderBooleanOf(const Node &written);

/// Reads a table or function without complaints. The name is empty if the node is no reference.
ObjectName objectNameOf(const Node &reference);

/// `{name: x}` for the plain name `x`; any other node as it is.
Node asReferenceMap(const Node &reference);

} // namespace migrascope::hasura
