#pragma once

#include "models/schema/schema.h"

namespace migrascope::sql::postgres {

/// The well-known extension that has a type, relation or trigger function of this name. Empty if none has.
QString extensionProviding(const QString &name);

NamedObjectPtr installedExtension(const Schema &schema, const QString &extension);

/// An installed extension whose contents are not known. Empty if there is none.
QString unreadExtension(const Schema &schema);

/// Functions of well-known extensions that run DDL on the tables named in their arguments.
bool isExtensionDdlFunction(const QString &name);

} // namespace migrascope::sql::postgres
