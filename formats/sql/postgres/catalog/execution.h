#pragma once

#include "formats/sql/postgres/catalog/value.h"
#include "formats/sql/postgres/syntax/statement.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::sql::postgres {

/// Why the server refuses: our rule, and its own condition, which an EXCEPTION clause can name.
struct Fault {
    const char *rule;
    const char *condition;
    const char *sqlState;
};

namespace fault {
inline constexpr Fault undefinedTable{rule::unknownTable, "undefined_table", "42P01"};
inline constexpr Fault undefinedColumn{rule::unknownColumn, "undefined_column", "42703"};
inline constexpr Fault ambiguousColumn{rule::unknownColumn, "ambiguous_column", "42702"};
inline constexpr Fault undefinedObject{rule::unknownObject, "undefined_object", "42704"};
inline constexpr Fault undefinedFunction{rule::unknownObject, "undefined_function", "42883"};
inline constexpr Fault undefinedSchema{rule::unknownObject, "invalid_schema_name", "3F000"};
inline constexpr Fault undefinedLabel{rule::unknownObject, "invalid_text_representation", "22P02"};
inline constexpr Fault wrongKind{rule::unknownObject, "wrong_object_type", "42809"};
inline constexpr Fault duplicateTable{rule::duplicateObject, "duplicate_table", "42P07"};
inline constexpr Fault duplicateColumn{rule::duplicateObject, "duplicate_column", "42701"};
inline constexpr Fault duplicateObject{rule::duplicateObject, "duplicate_object", "42710"};
inline constexpr Fault duplicateFunction{rule::duplicateObject, "duplicate_function", "42723"};
inline constexpr Fault duplicateSchema{rule::duplicateObject, "duplicate_schema", "42P06"};
inline constexpr Fault secondPrimaryKey{rule::duplicateObject, "invalid_table_definition", "42P16"};
inline constexpr Fault stillNeeded{rule::dependentObject, "dependent_objects_still_exist", "2BP01"};
inline constexpr Fault typeInUse{rule::dependentObject, "feature_not_supported", "0A000"};
inline constexpr Fault invalidDefinition{rule::invalidSchema, "invalid_table_definition", "42P16"};
inline constexpr Fault invalidFunction{rule::invalidSchema, "invalid_function_definition", "42P13"};
inline constexpr Fault invalidForeignKey{rule::invalidSchema, "invalid_foreign_key", "42830"};
inline constexpr Fault invalidState{rule::invalidSchema, "object_not_in_prerequisite_state", "55000"};
inline constexpr Fault invalidReference{rule::invalidSchema, "invalid_column_reference", "42P10"};
inline constexpr Fault typeMismatch{rule::invalidSchema, "datatype_mismatch", "42804"};
inline constexpr Fault undefinedOperator{rule::invalidSchema, "undefined_function", "42883"};
inline constexpr Fault invalidLiteral{rule::invalidSchema, "invalid_text_representation", "22P02"};
inline constexpr Fault invalidObject{rule::invalidSchema, "invalid_object_definition", "42P17"};
inline constexpr Fault notSupported{rule::invalidSchema, "feature_not_supported", "0A000"};
inline constexpr Fault generatedAlways{rule::invalidSchema, "generated_always", "428C9"};
inline constexpr Fault duplicateAlias{rule::duplicateObject, "duplicate_alias", "42712"};
inline constexpr Fault undefinedAnchor{rule::unknownObject, "invalid_parameter_value", "22023"};
inline constexpr Fault wrongCount{rule::syntax, "syntax_error", "42601"};
inline constexpr Fault raised{rule::invalidSchema, "raise_exception", "P0001"};
inline constexpr Fault unread{rule::opaqueStatement, "syntax_error", "42601"};
inline constexpr Fault labelTooEarly{rule::enumValueTooEarly, "unsafe_new_enum_value_usage", "55P04"};
inline constexpr Fault inTransaction{rule::concurrentlyInTransaction, "active_sql_transaction", "25001"};
} // namespace fault

/// Held back until the statement ends, because a PL/pgSQL block may catch it.
struct Finding {
    Diagnostic diagnostic{};
    /// The unqualified names that it is about.
    QStringList subjects{};
    /// Absent for a statement that was not analysed.
    std::optional<Fault> fault{};
    /// Other names and codes under which the server may raise it.
    QStringList otherConditions{};
};

/// What a connection holds beside the schema. In a search path, `public` is the empty string.
struct Connection {
    QStringList searchPath{QString()};
    /// What SET LOCAL has put aside.
    std::optional<QStringList> searchPathAfterCommit{};
    bool checksFunctionBodies = true;
    bool hasPublicSchema = true;
    bool inTransactionBlock = false;
    QSet<std::pair<ObjectId, QString>> uncommittedLabels{};
    QSet<ObjectId> uncommittedEnums{};
    QList<ObjectId> droppedOnCommit{};
    /// An index keeps the names that its columns had when it was built, and its copies are named after those.
    QHash<ObjectId, QStringList> formerIndexColumns{};
    /// How much more procedural code the running statement may follow. Copies made for trials share it.
    std::shared_ptr<int> stepsLeft{};
};

inline constexpr auto temporarySpace = "pg_temp";

/// One statement being carried out. After a refusal it goes on as far as it can, so that one mistake is one error.
struct Execution {
    Schema &schema;
    Connection &connection;
    const Statement &statement;
    std::vector<Finding> &findings;
    /// Inside a function or block: the names that are no columns, and how deep the calls are nested.
    QSet<QString> variables{};
    int depth = 0;
    /// What is known of those variables.
    const Values *values = nullptr;
    /// An EXCEPTION clause waits, so a refusal ends the block as it would on the server.
    bool stopsAtFailure = false;

    /// For another statement on the same connection.
    Execution nested(const Statement &inner) const
    {
        return {schema, connection, inner, findings, variables, depth + 1, values};
    }

    /// The same, with its findings kept apart.
    Execution reportingTo(std::vector<Finding> &other) const
    {
        return {schema, connection, statement, other, variables, depth, values};
    }

    /// An unread statement, or an unread part of this one, may have touched what has this name.
    bool isInDoubt(const QString &name) const
    {
        return schema.doubtAbout(name) || std::ranges::any_of(findings, [&](const Finding &finding) {
                   return !finding.fault && (finding.subjects.isEmpty() || finding.subjects.contains(name));
               });
    }

    void refuse(const Fault &fault, const Span &span, const QString &message, const QStringList &subjects,
                const Advice &help = {}) const
    {
        findings.push_back({Diagnostic::error(fault.rule, span, message, help), subjects, fault});
    }
    /// A refusal that depends on something that the files do not show.
    void mayRefuse(const Fault &fault, const Span &span, const QString &message, const QString &help) const
    {
        findings.push_back({Diagnostic::warning(fault.rule, span, message, help), {}, fault});
    }
    /// No names: anything may have changed.
    void giveUp(const Span &span, const QString &message, const QStringList &names = {}) const
    {
        findings.push_back({Diagnostic::warning(rule::opaqueStatement, span, message), names});
    }
};

/// Carries out one statement of any kind but transaction control.
void execute(const Execution &run, Ast node);
/// Whatever it names, it changes nothing that is tracked.
bool leavesSchemaAlone(Ast node);

} // namespace migrascope::sql::postgres
