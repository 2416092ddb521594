#pragma once

#include "models/history/migration.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::undo {

/// One statement of a step, read only as far as is needed to tell what it does outside the Schema.
class WrittenStatement {
public:
    /// A step is one statement, but for a rebuild in SQLite.
    static std::vector<WrittenStatement> allIn(Dialect dialect, const QString &text);

    /// In lower case with one space between tokens, and with strings and quoted names blanked out.
    const QString &outline() const { return m_outline; }
    bool matches(const QString &pattern) const;
    /// Its beginning, on one line.
    QString excerpt() const;
    /// All its names, as the engine folds them.
    const QStringList &names() const { return m_names; }

    bool writesRows() const;
    /// ALTER COLUMN ... USING with more than a cast.
    bool convertsInPlace() const;
    /// INSERT ... SELECT with more than a list of columns.
    bool reshapesCopiedRows() const;
    /// The qualified name of the one table that it writes to or creates; empty if that is not plain.
    QString target() const;
    /// For an UPDATE, the columns that it sets.
    QStringList assignedColumns() const;
    /// It changes something that no Schema holds.
    bool isUntracked(const Step &step) const;
    /// The code that it runs or prepares.
    QString code() const;

private:
    WrittenStatement(Dialect dialect, Tokens::const_iterator begin, Tokens::const_iterator end);

    Dialect m_dialect;
    QString m_text;
    QString m_outline;
    /// For each token, its name or nothing.
    QStringList m_names;
};

/// A body or a prepared text has a statement that writes rows, calls something, or changes what no Schema holds.
bool reachesBeyondSchema(const QString &code);

} // namespace migrascope::sql::undo
