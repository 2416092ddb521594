#pragma once

#include "formats/sql/mysql/catalog/column_type.h"
#include "formats/sql/mysql/syntax/query_tree.h"
#include "models/schema/table.h"

namespace migrascope::sql::mysql {

using Properties = QMap<QString, QString>;

/// An expression that the schema keeps as text.
struct Formula {
    QString text{};
    Expression tree{};
    Span span{};
};

struct ColumnSpec {
    Name name{};
    /// For CHANGE and MODIFY.
    Name replaces{};
    ColumnType type{};
    QString characterSet{};
    QString collation{};
    std::optional<bool> nullable{};
    std::optional<Formula> defaultValue{};
    std::optional<Formula> generated{};
    QString comment{};
    Properties properties{};
    bool first = false;
    Name after{};
    /// IF EXISTS or IF NOT EXISTS.
    bool isConditional = false;
    Span span{};
};

struct KeyPart {
    /// A column, or the text of an expression.
    Name name{};
    std::optional<Expression> expression{};
    int prefix = 0;
    bool isDescending = false;
};

struct IndexSpec {
    enum class Kind { Plain, Unique, Primary, FullText, Spatial };

    Kind kind = Kind::Plain;
    Name name{};
    std::vector<KeyPart> parts{};
    QString comment{};
    bool isInvisible = false;
    /// A foreign key asks for it, so it gives way to any other index that serves.
    bool isImplicit = false;
    bool isConditional = false;
    Span span{};
};

struct ForeignKeySpec {
    Name name{};
    QList<Name> columns{};
    Name table{};
    QList<Name> referencedColumns{};
    ReferentialAction onDelete = ReferentialAction::NoAction;
    ReferentialAction onUpdate = ReferentialAction::NoAction;
    /// Written as part of a column, where MySQL 8 ignores it.
    bool isInline = false;
    /// MariaDB names it after its index, and MySQL gives it a number.
    bool isNamedByIndex = false;
    bool isConditional = false;
    Span span{};
};

struct CheckSpec {
    Name name{};
    Formula formula{};
    /// The column in whose definition it stands.
    QString column{};
    bool isEnforced = true;
    bool isConditional = false;
};

struct Removal {
    enum class Kind { Column, Index, ForeignKey, Constraint };

    Kind kind = Kind::Column;
    Name name{};
    bool isConditional = false;
};

/// A change to one aspect of a column, index or check.
struct Adjustment {
    enum class Kind { Rename, Default, Show, Hide };

    Kind kind = Kind::Rename;
    Name name{};
    Name newName{};
    std::optional<Formula> defaultValue{};
    bool isConditional = false;
};

struct TableOptions {
    Properties properties{};
    std::optional<QString> comment{};
    QString characterSet{};
    QString collation{};
    /// CONVERT TO CHARACTER SET.
    bool convertsColumns = false;
    /// The method and its expression. Empty text removes the partitioning.
    std::optional<Formula> partitioning{};
};

/// All that one CREATE TABLE or ALTER TABLE asks for. The server sorts the clauses in this way too, so their order
/// matters only within each list.
struct TableChanges {
    std::vector<ColumnSpec> columns{};
    std::vector<IndexSpec> indexes{};
    std::vector<ForeignKeySpec> foreignKeys{};
    std::vector<CheckSpec> checks{};
    std::vector<Removal> removals{};
    std::vector<Adjustment> columnAdjustments{};
    std::vector<Adjustment> indexAdjustments{};
    /// Show and Hide stand for ENFORCED and NOT ENFORCED.
    std::vector<Adjustment> checkAdjustments{};
    TableOptions options{};
};

} // namespace migrascope::sql::mysql
