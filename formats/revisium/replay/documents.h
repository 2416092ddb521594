#pragma once

#include "formats/revisium/replay/migration_file.h"

namespace migrascope::revisium {

/// Applies a well-formed patch by the rules of the spelling.
PatchResult patchDocument(Node &document, const Patch &patch, Spelling spelling);

/// The released server loses track of a node that an earlier patch of the same entry has moved.
bool tripsOverMove(const Patch &patch, const QList<Path> &movedTo, Spelling spelling);

/// Points foreign keys at a renamed table's new name. False if there are none.
bool followRename(Node &document, const Entry &rename, Spelling spelling);

/// A table's JSON Schema just before migration `index`, which may be one past the last. Missing if there is no such
/// table. It is worked out anew, because a copy for every migration would make loading slow and large.
Node documentBefore(const MigrationFile &source, const History &history, int index, const QString &table);

const Schema &schemaBefore(const History &history, int index);

} // namespace migrascope::revisium
