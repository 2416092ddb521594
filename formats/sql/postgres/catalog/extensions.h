#pragma once

#include "models/schema/schema.h"

#include <QSet>

namespace migrascope::sql::postgres {

/// What a well-known extension brings.
struct ExtensionContents {
    QSet<QString> types{};
    QSet<QString> relations{};
    /// With its operator classes. Only `listsAllFunctions` says that it has no others.
    QSet<QString> functions{};
    bool listsAllFunctions = false;
};

/// Null if the extension is not well known.
const ExtensionContents *contentsOf(const QString &extension);
/// The well-known extension that has something of this name. Empty if none has.
QString extensionProviding(const QString &name);
/// What CASCADE installs first.
QStringList prerequisitesOf(const QString &extension);

NamedObjectPtr installedExtension(const Schema &schema, const QString &extension);
/// Visits every object, so it is for names that were not found.
QList<NamedObjectPtr> installedExtensions(const Schema &schema);

/// Functions of well-known extensions that run DDL on the tables named in their arguments.
bool isExtensionDdlFunction(const QString &name);

} // namespace migrascope::sql::postgres
