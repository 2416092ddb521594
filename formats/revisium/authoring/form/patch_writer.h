#pragma once

#include "formats/revisium/authoring/form/patch_list.h"

namespace migrascope::revisium {

/// The patches that make of `base` what `patches` and then `change` make of it. A patch that already concerns the field
/// is changed or dropped rather than followed by another, and the others stay as they are. Every result has been
/// replayed by the rules of the spelling.
tl::expected<Patches, QString> patchesWith(const Node &base, const Patches &patches, const FieldChange &change,
                                           Spelling spelling);

} // namespace migrascope::revisium
