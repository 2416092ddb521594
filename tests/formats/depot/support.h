#pragma once

#include "formats/depot/depot_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

namespace migrascope::testing {

inline History loadDepot(const Files &files, const LoadOptions &options = {})
{
    return loadHistory<depot::DepotFormat>(Project(files).path(), options);
}

/// An object schema on one line.
inline QByteArray objectSchema(const QByteArray &name, int version, const QByteArray &properties)
{
    return name + ": {type: object, version: " + QByteArray::number(version) + ", properties: {" + properties + "}}\n";
}

/// `Plant` at versions 1 and 2, with one migration file if that is given.
inline Files plantReleases(const QByteArray &before, const QByteArray &after, const QByteArray &migrations = {})
{
    Files files{{"old/Plant.yml", objectSchema("Plant", 1, before)},
                {"new/Plant.yml", objectSchema("Plant", 2, after)}};
    if (!migrations.isEmpty())
        files.emplaceBack("new/migrations/m.yml", migrations);
    return files;
}

inline QByteArray plantEntry(const QByteArray &properties)
{
    return "- {target: Plant, fromVersion: 1, toVersion: 2, properties: {" + properties + "}}\n";
}

/// Those that are skipped stand in brackets.
inline QStringList migrationIds(const History &history)
{
    QStringList ids;
    for (const Migration &migration : history.migrations)
        ids << (migration.skipReason.isEmpty() ? migration.id : '(' + migration.id + ')');
    return ids;
}

inline const Migration &migrationOf(const History &history, QAnyStringView id)
{
    return history.migrations.at(history.find(id.toString()).value());
}

} // namespace migrascope::testing
