#pragma once

#include "formats/sql/assist/sql_assistance.h"

namespace migrascope::testing {

/// A text with the cursor where it has a `|`, in a history whose one migration has made a small shop.
struct Typing {
    Typing(Dialect engine, QByteArray text);

    Completions complete() const { return sql::complete(dialect, sql, offset, history.latest()); }
    std::optional<Mention> mention() const { return sql::mentionAt(dialect, sql, offset, history, history.latest()); }
    /// What each choice writes.
    QStringList offers() const;

    Dialect dialect;
    const History &history;
    int offset;
    SourceFilePtr file;
    Excerpt sql;
};

/// Those whose id starts with one of the letters.
QList<Dialect> dialectsLettered(const QString &letters);

} // namespace migrascope::testing
