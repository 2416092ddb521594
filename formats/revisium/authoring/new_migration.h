#pragma once

#include "formats/revisium/replay/migration_file.h"
#include "models/authoring/author.h"

namespace migrascope::revisium {

QList<Question> entryQuestions(const MigrationFile &source, const History &history, const Answers &answers);

/// Appends an entry. An entry has no name, so the request's serves for the table or field that the answers leave open.
EditResult appendEntry(const MigrationFile &source, const History &history, const NewMigration &request);

/// A `migrations.json` that creates one table.
EditResult firstMigration(const QString &folder, const QString &name);

/// An id that is later than all in the file: `now`, unless one of them is in the future.
QString nextId(const MigrationFile &source, const QDateTime &now);

/// An entry with a blank hash, its keys in the order that the file has them.
Node newEntry(const MigrationFile &source, Entry::Kind kind, const QString &id, const QString &table, Node content);

} // namespace migrascope::revisium
