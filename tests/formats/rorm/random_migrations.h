#pragma once

#include "formats/document/node.h"
#include "models/schema/schema.h"
#include "tests/support/project.h"

/// For use inside a property.
namespace migrascope::testing {

/// A field whose annotations suit its type and pass the linter. It may refer to a table of `schema`.
QString randomField(const QString &name, const Schema &schema);
/// An operation whose names exist in `schema`, or are free. `serial` makes new names unique.
QString randomOperation(const Schema &schema, int serial);

/// The document in one of the ways that people write TOML. Each comment is unique, and starts with `#c`.
QByteArray inRandomStyle(const Node &root);
/// A migration with the model `t`, and a random one in a random style.
Files randomFiles();

/// Fails the test, and prints the whole counterexample, unless the property holds.
void checkProperty(int runs, const std::function<QString()> &property);

} // namespace migrascope::testing
