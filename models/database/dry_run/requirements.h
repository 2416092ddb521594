#pragma once

#include "models/runbook/database_reader.h"
#include "models/schema/change.h"

namespace migrascope::database {

/// Something that a constraint, a unique index or a NOT NULL asks of a table's rows.
struct Requirement {
    EngineError::Violation kind = EngineError::Violation::None;
    /// As it is with the requirement in place.
    TablePtr table{};
    /// The column of a NOT NULL, else the constraint or index.
    Entity part{};
    QList<Reference> keys{};
    /// A check, or a partial index's predicate.
    QString condition{};
    QString referencedTable{};
    QStringList referencedColumns{};

    /// Whatever the engine names of the broken constraint is true of this one.
    bool fits(const EngineError &error) const;
};

using Requirements = QList<Requirement>;

Requirements requirementsOf(const TablePtr &table);
/// Those that the changes put on tables that were there before.
Requirements requirementsAddedBy(const Changes &changes);

} // namespace migrascope::database
