#pragma once

#include "formats/sql/undo/undo_sql.h"
#include "models/schema/ddl/ddl.h"

namespace migrascope::sql::undo {

enum class Heading { Back, Onward };

/// The statements of a down or a diff, and the losses that stand above each.
class MarkedScript {
public:
    explicit MarkedScript(ddl::Statements statements, Heading heading = Heading::Back);

    Heading heading() const { return m_heading; }
    const ddl::Statements &statements() const { return m_statements; }
    /// Above the statement at `position`, or at the top for -1. A loss that is there already is passed over.
    void mark(qsizetype position, const Loss &loss);
    bool hasMark(Loss::Kind kind, const QString &subject) const;

    Undo written() const;

private:
    ddl::Statements m_statements;
    Heading m_heading;
    QList<std::pair<qsizetype, Loss>> m_marks;
};

/// `0007_orders.up.sql, line 12`.
QString placeOf(const Span &span);

} // namespace migrascope::sql::undo
