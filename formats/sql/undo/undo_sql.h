#pragma once

#include "models/history/migration.h"
#include "models/schema/dialect.h"

#include <span>

namespace migrascope::sql {

/// Something that a down does not put back, or that may stop it.
struct Loss {
    enum class Kind {
        /// Rows, values or the position of a sequence.
        Data,
        /// Whether a statement works depends on the rows or the server.
        MayFail,
        /// An effect that the Schema does not hold, such as a grant.
        Untracked,
        NotUnderstood,
        /// The subject is not as it was, even after the down.
        Differs,
        /// Replay refuses a statement of the down.
        Refused,
        /// How to run it.
        Advice
    };

    Kind kind = Kind::Data;
    /// `orders`, `orders.note`, `audit.log`. Empty if it is about a statement.
    QString subject{};
    /// Whole sentences.
    QString message{};
};

struct Undo {
    /// Lines end in "\n". Each loss stands in it as a comment. Never empty: with nothing to undo, a comment says so.
    QString sql{};
    /// False if `sql` holds only comments.
    bool hasStatements = false;
    QList<Loss> losses{};

    QStringList messages() const;
};

/// The SQL that takes `migration.after()` back to `migration.before`, checked by replay. A format's own attachments,
/// and steps that are not SQL, are passed over. It has BEGIN and COMMIT only if the up has.
/// `earlier` are the migrations before this one. They tell of grants on what is made again, and of names that have
/// changed since a view or trigger was written. Safe on any thread.
Undo undoSql(Dialect dialect, const Migration &migration, std::span<const Migration> earlier = {});

} // namespace migrascope::sql
