#pragma once

#include "formats/hasura/metadata/arguments.h"

/// One function for each action of the metadata API. A `table` that is handed to one is tracked.
namespace migrascope::hasura {

// tables.cpp
void trackTable(Arguments &arguments);
/// Reads `table`, `is_enum` and `configuration`.
void trackConfiguredTable(Arguments &arguments);
void untrackTable(Arguments &arguments);
void setTableIsEnum(Arguments &arguments, const TablePtr &table);
void setTableCustomFields(Arguments &arguments, const TablePtr &table);
void setTableCustomization(Arguments &arguments, const TablePtr &table);

// relationships.cpp
void createObjectRelationship(Arguments &arguments, const TablePtr &table);
void createArrayRelationship(Arguments &arguments, const TablePtr &table);
void dropRelationship(Arguments &arguments, const TablePtr &table);
void renameRelationship(Arguments &arguments, const TablePtr &table);
void setRelationshipComment(Arguments &arguments, const TablePtr &table);

// permissions.cpp
void createSelectPermission(Arguments &arguments, const TablePtr &table);
void createInsertPermission(Arguments &arguments, const TablePtr &table);
void createUpdatePermission(Arguments &arguments, const TablePtr &table);
void createDeletePermission(Arguments &arguments, const TablePtr &table);
void setPermissionComment(Arguments &arguments, const TablePtr &table);

// triggers.cpp
void createEventTrigger(Arguments &arguments, const TablePtr &table);
void deleteEventTrigger(Arguments &arguments);
void createCronTrigger(Arguments &arguments);

// functions.cpp
void trackFunction(Arguments &arguments);
void trackConfiguredFunction(Arguments &arguments);
void untrackFunction(Arguments &arguments);
void addComputedField(Arguments &arguments, const TablePtr &table);
void dropComputedField(Arguments &arguments, const TablePtr &table);

// remote_schemas.cpp
void addRemoteSchema(Arguments &arguments);
void reloadRemoteSchema(Arguments &arguments);
void createRemoteRelationship(Arguments &arguments, const TablePtr &table);
void updateRemoteRelationship(Arguments &arguments, const TablePtr &table);
void deleteRemoteRelationship(Arguments &arguments, const TablePtr &table);

// custom_actions.cpp
void setCustomTypes(Arguments &arguments);
void createAction(Arguments &arguments);
void updateAction(Arguments &arguments);
void grantAction(Arguments &arguments, const Node &action);
void createActionPermission(Arguments &arguments);
void dropActionPermission(Arguments &arguments);

// whole_metadata.cpp
void clearMetadata(Arguments &arguments);
void replaceMetadata(Arguments &arguments);

// items.cpp
/// The item that `key` names; null, and reported, if there is none. `table` is null for a free item.
ItemPtr namedItem(Arguments &arguments, Item::Kind kind, const TablePtr &table, const QString &key);
void dropNamedItem(Arguments &arguments, Item::Kind kind, const TablePtr &table, const QString &key, bool cascade);
void setComment(Arguments &arguments, const ItemPtr &item);

} // namespace migrascope::hasura
