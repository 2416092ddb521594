#pragma once

#include "formats/depot/deployment/history_builder.h"
#include "models/authoring/author.h"

namespace migrascope::depot {

/// An entry that is not written anywhere yet.
struct NewEntry {
    Node item{};
    /// Raises the schema's version, where the entry needs that and the old version is kept elsewhere.
    Edit bump{};
    /// What is left for the user to do, as a sentence. May be empty.
    QString reminder{};
};

/// The questions `schema`, `kind`, `dialect`, `source` and `fromVersion`, as far as they apply.
QList<Question> questionsForEntry(const Rollout &rollout, const Answers &answers);

/// A question with no answer takes the one that is suggested. Only raw SQL has a use for `name`.
tl::expected<NewEntry, QString> newEntry(const Rollout &rollout, const Answers &answers, const QString &name);

/// The schemas that an entry can be for. Those that change and have none come first.
QStringList migratableSchemas(const Rollout &rollout);

} // namespace migrascope::depot
