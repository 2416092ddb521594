#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

/// SQL for a change. It reads what the SQL engines record in a Schema, and parses nothing.
namespace migrascope::ddl {

/// A table or object, and one of its parts or 0.
using Key = std::pair<ObjectId, ObjectId>;

struct Caveat {
    /// The statement depends on something that the schemas do not show, or no statement can make the change.
    enum class Kind { MayFail, Impossible };

    Kind kind = Kind::MayFail;
    QString subject{};
    QString message{};
};

struct Statement {
    /// Without the last semicolon. Empty where there is only a caveat to give.
    QString sql{};
    /// What it creates, be it new or dropped by an earlier statement. A table stands for its columns.
    QList<Key> makes{};
    /// The columns that it gives another type, or makes NOT NULL.
    QList<Key> alters{};
    QList<Caveat> caveats{};
};

using Statements = QList<Statement>;

/// An attachment, or a trigger that a format's server makes for one: no statement of the history made it.
bool isOutsideSql(Dialect dialect, const NamedObject &object);

/// Turns one schema of a history into another, in an order that the engine accepts. It follows identity, so a rename
/// is a rename. Attachments and the order of columns are left alone.
Statements statementsBetween(Dialect dialect, const Schema &from, const Schema &to);

} // namespace migrascope::ddl
