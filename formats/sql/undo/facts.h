#pragma once

#include "models/schema/ddl/ddl.h"

namespace migrascope::sql::undo {

struct Fact {
    ddl::Key key{};
    QString subject{};
    /// "column", "foreign key".
    QString noun{};
};

/// The facts about one table or object, keyed by all that is recorded of each with names for identities, so that two
/// schemas can be compared by name.
QMultiMap<QString, Fact> factsAbout(Dialect dialect, const Schema &schema, ObjectId id);

} // namespace migrascope::sql::undo
