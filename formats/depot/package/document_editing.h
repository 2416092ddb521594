#pragma once

#include "formats/document/node.h"

#include <functional>

/// Edits are made by changing a copy of a file's parsed root, in YAML and JSON alike.

namespace migrascope::depot {

using NodeChange = std::function<void(Node &)>;

/// A file with nothing in it counts as an empty list.
EditResult editDocument(const SourceFilePtr &file, const NodeChange &change);
/// Changes the item of a migration file that is written at `entry`.
EditResult editEntryAt(const Span &entry, const NodeChange &change);

/// A whole file, laid out like `model`, which may be null.
QString writeDocument(const QString &path, const Node &root, const SourceFilePtr &model);

/// Text, unless the expression is a whole number, `true` or `false`, which need no quotes.
Node expressionNode(const QString &expression);

/// Null if the map has no such key.
Node *childOf(Node &map, const QString &key);
/// A new key goes behind the last of those before it in `order`, else to the end. An empty value becomes a map.
void setKey(Node &map, const QString &key, Node value, const QStringList &order = {});
/// The same in the usual order of an entry's keys.
void setEntryKey(Node &entry, const QString &key, Node value);
void removeKey(Node &map, const QString &key);

} // namespace migrascope::depot
