#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// What the meta-schema of JSON Schema Draft 2020-12 refuses in a schema, at any depth.
Diagnostics checkDraftSchema(const Node &schema);

/// What it refuses in the value of one keyword, leaving aside the schemas inside that value.
Diagnostics checkKeyword(const Node &keyword);
/// A list of strings, each only once.
Diagnostics checkNameList(const Node &list);

} // namespace migrascope::revisium
