#pragma once

#include "formats/depot/expression/value.h"
#include "formats/depot/package/definition.h"
#include "formats/document/node.h"

#include <tl/expected.hpp>

namespace migrascope::depot {

/// Converts a value as Depot does when it stores it in a property of this type, or says why it cannot. Null stays null.
tl::expected<expression::Value, QString> storedAs(const expression::Value &value, const PropertyType &type,
                                                  const Definitions &all);

/// What existing rows get in a new property with no expression. Nothing if it is required and its type has no default.
std::optional<expression::Value> defaultOf(const Property &property);

expression::Value valueOfNode(const Node &node);
/// On one line. Dates and binary values are strings, and a set is a list.
QString jsonOf(const expression::Value &value);

} // namespace migrascope::depot
