#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// The keys that lead from a schema's root to one of its values.
using Path = QStringList;

Node *findChild(Node &map, const QString &key);
/// Through maps and lists. Null, or Missing, if the path leads nowhere.
Node *findNode(Node &root, const Path &path);
const Node &nodeAt(const Node &root, const Path &path);
/// Replaces the child with this key where it stands, or appends one.
void setChild(Node &map, const QString &key, Node value);
void removeChild(Node &map, const QString &key);
QStringList keysOf(const Node &map);
/// The strings in a list.
QStringList textsOf(const Node &list);

Node makeNode(Node::Kind kind, const Span &span, const QString &text = {});

/// As JavaScript reads JSON: of the values that share a key, the last one counts.
void dropRepeatedKeys(Node &value);
/// Equality as RFC 6902 defines it: key order and the spelling of numbers do not count.
bool isSameValue(const Node &left, const Node &right);

bool startsWith(const Path &path, const Path &prefix);

} // namespace migrascope::revisium
