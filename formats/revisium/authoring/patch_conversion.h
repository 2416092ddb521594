#pragma once

#include "formats/revisium/authoring/form/patch_list.h"

namespace migrascope::revisium {

/// Adds the keywords that the released server demands, and makes each `integer` a `number`.
/// Keywords that it refuses stay, to be reported: without them the schema would allow more.
void convertSchema(Node &schema);

/// Turns RFC 6902 patches, which all apply to `document`, into patches of whole nodes.
Outcome convertPatches(Node document, Patches &patches);

} // namespace migrascope::revisium
