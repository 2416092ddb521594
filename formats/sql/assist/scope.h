#pragma once

#include "formats/sql/assist/sql_cursor.h"
#include "models/schema/schema.h"

namespace migrascope::sql::assist {

/// A table as one statement calls it.
struct Source {
    QString alias{};
    /// Its id is 0 if the statement itself makes it up, as CREATE TABLE, WITH and a subquery do.
    TablePtr table{};
    /// Its columns need the alias before them, as those of NEW and EXCLUDED do.
    bool needsAlias = false;
};

/// The tables that a statement has in reach at the cursor.
struct Scope {
    /// The one that it makes, alters, indexes or writes to. May be null.
    TablePtr subject{};
    /// The one after the last REFERENCES. May be null.
    TablePtr referenced{};
    /// Those of the innermost query first.
    QList<Source> sources{};
    /// What WITH has named.
    QList<TablePtr> named{};

    static Scope at(const SqlCursor &cursor, const Schema &schema);
};

} // namespace migrascope::sql::assist
