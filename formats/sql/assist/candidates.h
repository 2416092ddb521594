#pragma once

#include "formats/sql/assist/scope.h"
#include "models/authoring/assistance.h"

namespace migrascope::sql::assist {

/// A part of the schema, or an alias, that may be named at the cursor.
struct Candidate {
    Completion::Kind kind = Completion::Kind::Object;
    /// It must be written, if it is not empty.
    QString qualifier{};
    QString name{};
    QString detail{};
    /// One of the two. With a `part`, it is that column, key or index of the table.
    TablePtr table{};
    NamedObjectPtr object{};
    ObjectId part = 0;
    /// What else is written: a dot after a qualifier, or the brackets of a call.
    QString suffix{};
};

/// For one slot of the outline, and behind the cursor's qualifiers if it has any.
QList<Candidate> candidatesFor(const QByteArray &slot, const SqlCursor &cursor, const Scope &scope,
                               const Schema &schema);

} // namespace migrascope::sql::assist
