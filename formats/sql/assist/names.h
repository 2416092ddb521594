#pragma once

#include "formats/sql/session/writing.h"
#include "models/schema/schema.h"

namespace migrascope::sql::assist {

/// As the engine compares names once they are folded.
bool isSameName(Dialect dialect, const QString &one, const QString &other);
/// The namespace that a qualifier stands for.
QString spaceNamed(Dialect dialect, const Schema &schema, const Token &qualifier);
/// The table of this name, with or without qualifiers, or null.
TablePtr tableNamed(Dialect dialect, const Schema &schema, const Tokens &parts);

} // namespace migrascope::sql::assist
