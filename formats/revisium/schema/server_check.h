#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

struct NodeRules {
    QStringList mandatory{};
    QStringList optional{};
};

/// The keywords that the released server takes in a schema of this `type`, or of "$ref" for a reference.
NodeRules serverRules(const QString &type);
/// The values that it takes for a keyword. Empty where they are not a fixed set.
QStringList serverWords(const QString &keyword);

/// What the released server refuses in a schema, at any depth. It accepts a small subset of JSON Schema.
Diagnostics checkServerSchema(const Node &schema);

} // namespace migrascope::revisium
