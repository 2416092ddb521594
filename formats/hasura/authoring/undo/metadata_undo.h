#pragma once

#include "formats/hasura/authoring/rehearsal.h"

namespace migrascope::hasura {

struct DownAction {
    Node action{};
    /// What it does not bring back, in whole sentences. Mostly empty.
    QString remark{};
};

/// The actions on both sides of the SQL that undoes a migration.
struct MetadataUndo {
    /// They remove what is new, and what would block the SQL.
    std::vector<DownAction> beforeSql{};
    /// They bring back what was there.
    std::vector<DownAction> afterSql{};
};

/// Takes the metadata of `now` back to that of `wanted`, given what the SQL in between makes of now's schema.
MetadataUndo undoMetadata(const Scope &wanted, const Scope &now, const Schema &afterSql);

} // namespace migrascope::hasura
