#pragma once

#include "formats/sql/undo/undo_sql.h"
#include "models/schema/ddl/ddl.h"

namespace migrascope::sql::undo {

/// The statements of a down, and the losses that stand above each.
class MarkedScript {
public:
    explicit MarkedScript(ddl::Statements statements);

    const ddl::Statements &statements() const { return m_statements; }
    /// Above the statement at `position`, or at the top for -1. A loss that is there already is passed over.
    void mark(qsizetype position, const Loss &loss);
    bool hasMark(Loss::Kind kind, const QString &subject) const;

    Undo written() const;

private:
    ddl::Statements m_statements;
    QList<std::pair<qsizetype, Loss>> m_marks;
};

/// The statement with its semicolon.
QString terminated(const QString &sql);
/// `0007_orders.up.sql, line 12`.
QString placeOf(const Span &span);

} // namespace migrascope::sql::undo
