#pragma once

#include "formats/sql/mysql/syntax/table_tree.h"
#include "models/source/diagnostic.h"
#include "models/source/excerpt.h"

#include <variant>

namespace migrascope::sql::mysql {

struct Statement;
using Statements = std::vector<Statement>;

/// What to do where the name is taken.
enum class OnConflict { Refuse, Skip, Replace };
enum class ObjectKind { Table, View, Procedure, Function, Trigger, Event, Sequence, Database };

/// It changes no schema, but its tables must exist.
struct Utility {
    QList<Name> tables{};
};

/// A syntax error, a client command, or what the grammar does not cover.
struct Unread {
    Diagnostic problem{};
};

struct CreateTable {
    Name name{};
    OnConflict onConflict = OnConflict::Refuse;
    bool isTemporary = false;
    TableChanges changes{};
    Name like{};
    QueryPtr query{};
};

/// CREATE INDEX and DROP INDEX too.
struct AlterTable {
    Name name{};
    bool isConditional = false;
    TableChanges changes{};
    Name newName{};
    bool managesPartitions = false;
};

struct RenameTables {
    QList<std::pair<Name, Name>> pairs{};
    bool isConditional = false;
};

struct Truncate {
    Name table{};
};

struct Drop {
    ObjectKind kind = ObjectKind::Table;
    QList<Name> names{};
    bool isConditional = false;
    bool isTemporary = false;
};

struct CreateView {
    Name name{};
    OnConflict onConflict = OnConflict::Refuse;
    bool mustExist = false;
    QList<Name> columns{};
    QueryPtr query{};
    QString definition{};
};

struct Parameter {
    QString name{};
    QString type{};
    bool isInput = true;
    bool isOutput = false;
    bool hasDefault = false;
};

struct Routine {
    QList<Parameter> parameters{};
    Statements body;
};

struct CreateObject {
    ObjectKind kind = ObjectKind::Procedure;
    Name name{};
    OnConflict onConflict = OnConflict::Refuse;
    QString definition{};
    std::shared_ptr<const Routine> routine{};
    /// A trigger's table, the columns that it names through NEW and OLD, and the trigger that it follows or precedes.
    Name table{};
    QList<Name> rowColumns{};
    Name neighbour{};
};

struct AlterObject {
    ObjectKind kind = ObjectKind::Procedure;
    Name name{};
    Name newName{};
    QString clauses{};
    bool isConditional = false;
};

struct Use {
    Name database{};
};

struct Select {
    QueryPtr query{};
};

struct Insert {
    Name table{};
    std::optional<QList<Name>> columns{};
    /// Each width that a row of VALUES has, with the first such row.
    QMap<qsizetype, Span> rowWidths{};
    /// Only those that are more than a literal.
    Expressions values{};
    QueryPtr query{};
    /// Both sides of ON DUPLICATE KEY UPDATE.
    Expressions updates{};
    QString rowAlias{};
};

struct Assignments {
    /// A variable in lower case: `@user`, `@@system`, or a bare name.
    std::vector<std::pair<QString, Expression>> items{};
    /// DECLARE, which makes local variables.
    bool declares = false;
};

struct Transaction {
    bool begins = false;
};

struct Prepare {
    Name name{};
    Expression text{};
};

struct Execute {
    Name name{};
    /// For EXECUTE IMMEDIATE.
    std::optional<Expression> text{};
};

struct Deallocate {
    Name name{};
};

struct Call {
    Name procedure{};
    Expressions arguments{};
};

struct Block {
    QString label{};
    Statements body;
    bool repeats = false;
};

/// IF or CASE. An ELSE has the condition 1.
struct Choice {
    Expressions conditions{};
    std::vector<Statements> branches;
};

struct Handler {
    bool catchesErrors = false;
    bool exits = false;
    Statements body;
};

/// LEAVE, ITERATE or RETURN.
struct Jump {
    QString label{};
};

struct Signal {};

template <typename Node, typename... Nodes>
inline constexpr bool isOneOf = (std::is_same_v<Node, Nodes> || ...);

template <typename Node>
inline constexpr bool definesSchema =
    isOneOf<Node, CreateTable, AlterTable, RenameTables, Drop, CreateView, CreateObject, AlterObject>;

struct Statement {
    /// UPDATE and DELETE are read as a Select of the columns that they name.
    using Node = std::variant<Utility, Unread, CreateTable, AlterTable, RenameTables, Truncate, Drop, CreateView,
                              CreateObject, AlterObject, Use, Select, Insert, Assignments, Transaction, Prepare,
                              Execute, Deallocate, Call, Block, Choice, Handler, Jump, Signal>;

    Node node{};
    Span span{};
    QString title{};
    /// The names that it can make, change or remove. Empty: any at all. Absent: it changes no schema by itself.
    std::optional<QStringList> reach{};
    /// Those that it sets with `:=` while it reads or changes rows.
    QStringList assignedVariables{};
};

/// Splits and parses a text as the server does when it gets several statements at once.
Statements parseScript(const Excerpt &text);

/// Reads an expression that the schema keeps. Its spans are offsets into the UTF-8 of `text`.
Expression parseStoredExpression(const QString &text);

} // namespace migrascope::sql::mysql
