#pragma once

#include "formats/hasura/record.h"
#include "models/authoring/author.h"

namespace migrascope::hasura {

/// Under config version 1: whether it is written in SQL, YAML or both.
QList<Question> newMigrationQuestions(const Record &record);
EditResult newMigrationFiles(const Record &record, const NewMigration &request);

/// A project of config version 3, or the first migration of the project that `folder` holds.
EditResult newProjectFiles(const QString &folder, const QString &name, const QDateTime &now);

} // namespace migrascope::hasura
