#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// The edits that turn the YAML of `file` into `wanted`, which is a changed copy of its parsed root. A child that keeps
/// its spans is followed through a change of key or value; one with none is new, and is laid out like its neighbours.
/// The result is parsed before it is given. A message comes back where it would be anything but `wanted`: if an anchor
/// would take other values along, or children have changed places.
tl::expected<TextEdits, QString> yamlEdits(const SourceFilePtr &file, const Node &wanted);

} // namespace migrascope
