#pragma once

#include "formats/sql/outline/expectation.h"
#include "models/source/excerpt.h"

#include <optional>

namespace migrascope::sql::assist {

/// The statement around a place in half-typed SQL.
struct SqlCursor {
    Dialect dialect = Dialect::Postgres;
    /// What the tokens point into.
    QByteArray text{};
    /// Where the statement starts, or the one whose routine it is in.
    int statementBegin = 0;
    int statementEnd = 0;
    outline::Level level = outline::Level::Script;
    /// The statement is these, in this order, with dots after the qualifiers.
    Tokens before{};
    Tokens qualifiers{};
    /// Of the kind End where there is none.
    Token word{};
    Tokens after{};

    /// Of the word in the file, or empty at the place.
    Span span{};
    /// The word up to the place, without a quote.
    QString typed{};

    /// Nothing inside a comment, a string or a number.
    static std::optional<SqlCursor> at(Dialect dialect, const Excerpt &sql, int fileOffset);
};

} // namespace migrascope::sql::assist
