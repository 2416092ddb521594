#pragma once

#include "models/source/span.h"

#include <QStringList>

#include <optional>

namespace migrascope::sql::mysql {

struct Name {
    QString text{};
    Span span{};
    /// What stands before the last dot: a table's database, or a column's table.
    QString qualifier{};

    bool isEmpty() const { return text.isEmpty(); }
    QString shown() const { return qualifier.isEmpty() ? text : qualifier + '.' + text; }
};

struct Query;
using QueryPtr = std::shared_ptr<const Query>;

struct Expression {
    /// An operator is a Call too. Other is whatever has no value that replay could know.
    enum class Kind { Other, Null, Number, String, Column, Star, Variable, Call, Subquery };

    Kind kind = Kind::Other;
    /// A literal's value, a column, or in lower case a function, an operator or a variable with its `@`.
    Name name{};
    std::vector<Expression> operands{};
    QueryPtr query{};

    bool isCall(const char *function) const { return kind == Kind::Call && name.text == function; }
};

using Expressions = std::vector<Expression>;

/// An item of a FROM clause, or a common table expression. With neither table nor query, its columns are not known.
struct Source {
    Name table{};
    QueryPtr query{};
    QString alias{};
    QStringList columnAliases{};
    /// An outer join may fill it with nulls.
    bool isOptional = false;
};

struct SelectItem {
    Expression value{};
    /// The result column's name.
    Name name{};
};

struct Query {
    std::vector<Source> commonTables{};
    /// The branches of a UNION, or the one query in brackets. The first names the columns.
    std::vector<QueryPtr> branches{};
    std::vector<SelectItem> items{};
    std::vector<Source> sources{};
    std::optional<Expression> where{};
    Expressions joinConditions{};
    /// GROUP BY, HAVING and ORDER BY, which may also name result columns.
    Expressions trailing{};
    QStringList into{};
    /// USING or NATURAL makes one column of two.
    bool mergesColumns = false;
    bool isDistinct = false;
    bool isLimited = false;
    bool hasUnknownColumns = false;
};

} // namespace migrascope::sql::mysql
