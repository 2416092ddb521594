#pragma once

#include "formats/sql/postgres/catalog/types.h"

namespace migrascope::sql::postgres {

struct Field {
    QString name{};
    Type type{};
    /// The columns that it stands for; two where USING has merged them.
    QList<Dependency> origins{};
};

struct RowShape {
    QList<Field> fields{};
    /// It may have more fields than these.
    bool open = false;
};

/// One item of a FROM clause.
struct Source {
    QString alias{};
    RowShape row{};
    /// The table's own name, if it is one.
    QString table{};
    /// False inside a join, whose own Source then lists the fields.
    bool showsFields = true;
};

struct Scope {
    const Scope *outer = nullptr;
    QList<Source> sources{};
    QHash<QString, RowShape> commonTables{};
};

Source sourceOf(const Schema &schema, const Table &table, const QString &alias = {});

/// The name that the server gives a result column, or an index gives an expression. Empty if it has none.
QString impliedName(Ast expression);

/// Looks up every table, column and type that a query or expression names, refuses those that are missing, and
/// notes what it depends on. Whatever it cannot be sure of, it lets pass.
class QueryResolver {
public:
    struct Call {
        Ast node;
        /// Null for a function that the history does not define.
        NamedObjectPtr function;
    };

    explicit QueryResolver(Execution run) : m_run(std::move(run)) {}

    /// SELECT, INSERT, UPDATE, DELETE or MERGE.
    RowShape query(Ast node, const Scope *outer = nullptr);
    Type expression(Ast node, const Scope &scope);
    /// An expression over one table's row, as in a check or an index.
    Type expression(Ast node, const Table &table);
    Type call(Ast node, const Scope &scope);

    /// For the places that allow no subquery, or only immutable functions, in what has been resolved.
    void refuseSubqueries() const;
    void refuseMutable() const;

    const QList<Dependency> &uses() const { return m_uses; }
    /// The calls that may run DDL.
    const QList<Call> &calls() const { return m_calls; }

private:
    // query_select.cpp
    void commonTables(Ast with, Scope &scope);
    RowShape select(Ast node, const Scope &outer);
    RowShape targets(Ast list, const Scope &scope);
    void expandStar(Ast reference, const Scope &scope, RowShape &row);
    void sortKeys(Ast list, const RowShape &output, const Scope &scope, bool outputFirst);
    void useGroupingKeys(Ast node, const Scope &scope);

    // query_from.cpp
    QList<Source> fromItem(Ast item, const Scope &scope);
    void fromClause(Ast list, Scope &scope);
    Source relation(Ast rangeVar, const Scope &scope);
    Source function(Ast item, const Scope &scope);
    QList<Source> join(Ast item, const Scope &scope);

    // query_changes.cpp
    RowShape changeRows(Ast node, const Scope &outer);
    void insertRows(Ast node, const Table *table, const Scope &outer);
    void onConflict(Ast clause, const Table *table, const Scope &scope);
    void assignments(Ast list, const Table *table, const Scope &scope);
    void assign(const Table &table, const Column &column, Ast value, const Type &type, bool overrides = false);

    // query_references.cpp
    Type columnReference(Ast node, const Scope &scope);
    Type qualifiedReference(Ast node, const QStringList &parts, const Scope &scope);

    // query_expression.cpp
    Type operation(Ast node, const Scope &scope);
    Type cast(Ast node, const Scope &scope);
    Type alternatives(const QList<Ast> &values, const Scope &scope);
    Type subquery(Ast node, const Scope &scope);
    void use(const QList<Dependency> &dependencies);
    /// A refusal that rests on the types of columns is in doubt if one of these is.
    QStringList tablesUsed() const;
    // query_calls.cpp
    Type callOfHistory(Ast node, const Name &name, const QList<Type> &arguments);
    void useRelationNamed(Ast constant);

    Execution m_run;
    QList<Dependency> m_uses;
    QList<Call> m_calls;
    Ast m_subquery;
    Ast m_mutableCall;
    /// In the first reading of a recursive query, within which nothing is read twice.
    bool m_isLookingAhead = false;
};

} // namespace migrascope::sql::postgres
