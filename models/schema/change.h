#pragma once

#include "models/schema/schema.h"

#include <variant>
#include <vector>

namespace migrascope {

enum class Verb { Add, Drop, Rename, Alter };

/// One thing that happened to one part of a schema. What was both renamed and altered has two changes.
template <Verb Action, typename Part>
struct ChangeOf {
    static constexpr Verb verb = Action;

    /// The table that the part is, is in, or belongs to, in its later state if it has one. Null for a free object.
    TablePtr table{};
    /// Null when added.
    std::shared_ptr<const Part> before{};
    /// Null when dropped.
    std::shared_ptr<const Part> after{};
};

using AddTable = ChangeOf<Verb::Add, Table>;
using DropTable = ChangeOf<Verb::Drop, Table>;
using RenameTable = ChangeOf<Verb::Rename, Table>;
using AlterTable = ChangeOf<Verb::Alter, Table>;
using AddColumn = ChangeOf<Verb::Add, Column>;
using DropColumn = ChangeOf<Verb::Drop, Column>;
using RenameColumn = ChangeOf<Verb::Rename, Column>;
using AlterColumn = ChangeOf<Verb::Alter, Column>;
using AddConstraint = ChangeOf<Verb::Add, Constraint>;
using DropConstraint = ChangeOf<Verb::Drop, Constraint>;
using RenameConstraint = ChangeOf<Verb::Rename, Constraint>;
using AlterConstraint = ChangeOf<Verb::Alter, Constraint>;
using AddIndex = ChangeOf<Verb::Add, Index>;
using DropIndex = ChangeOf<Verb::Drop, Index>;
using RenameIndex = ChangeOf<Verb::Rename, Index>;
using AlterIndex = ChangeOf<Verb::Alter, Index>;
using AddObject = ChangeOf<Verb::Add, NamedObject>;
using DropObject = ChangeOf<Verb::Drop, NamedObject>;
using RenameObject = ChangeOf<Verb::Rename, NamedObject>;
using AlterObject = ChangeOf<Verb::Alter, NamedObject>;

using Change = std::variant<AddTable, DropTable, RenameTable, AlterTable, AddColumn, DropColumn, RenameColumn,
                            AlterColumn, AddConstraint, DropConstraint, RenameConstraint, AlterConstraint, AddIndex,
                            DropIndex, RenameIndex, AlterIndex, AddObject, DropObject, RenameObject, AlterObject>;
using Changes = std::vector<Change>;

/// What happened between two schemas of one history, table by table. It follows identity, so a rename is a rename.
/// An added or dropped table is one change that carries its columns, keys and indexes.
Changes diff(const Schema &before, const Schema &after);

} // namespace migrascope
