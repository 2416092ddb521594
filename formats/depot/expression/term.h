#pragma once

#include "formats/depot/expression/value.h"

#include <QStringList>

namespace migrascope::depot::expression {

enum class Operator {
    Negate,
    Not,
    Complement,
    IsNull,
    IsNotNull,
    Power,
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Compare,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    In,
    Like,
    LikeIgnoringCase,
    And,
    Or,
    Coalesce,
};

/// A node of the syntax tree.
struct Term {
    /// Each with its parts.
    enum class Kind {
        Literal,     ///< none: `value`
        Name,        ///< none: `name`
        Member,      ///< owner: `name`
        Index,       ///< owner, index
        Unary,       ///< operand: `op`
        Binary,      ///< left, right: `op`
        Conditional, ///< condition, then, otherwise
        Case,        ///< pairs of condition and result, then the result if none holds
        Switch,      ///< the subject, then as for Case with values for conditions
        List,        ///< items
        Set,         ///< items
        Map,         ///< pairs of key and value
        Call,        ///< arguments: `name`
        Method,      ///< receiver, arguments: `name`
        Cast,        ///< operand: `castTo`
        Lambda,      ///< body: `bound`
        With,        ///< value, body: `bound`
        ListFor,     ///< collection, condition, item: `bound`
        SetFor,      ///< collection, condition, item: `bound`
        MapFor,      ///< collection, condition, key, value: `bound`
        ForAny,      ///< collection, condition, predicate: `bound`
        ForAll,      ///< collection, condition, predicate: `bound`
    };

    Kind kind = Kind::Literal;
    /// Bytes of the expression's text, with any brackets around the term.
    int begin = 0;
    int end = 0;
    std::vector<Term> parts{};

    QString name{};
    int nameBegin = 0;
    int nameEnd = 0;
    Value value{};
    Operator op = Operator::Add;
    Value::Kind castTo = Value::Kind::Text;
    /// The names that it introduces: for a Lambda's body, and otherwise for every part but the first.
    QStringList bound{};
    bool inBrackets = false;
    int height = 1;

    bool isTrueLiteral() const { return value.kind() == Value::Kind::Boolean && value.boolean(); }
};

} // namespace migrascope::depot::expression
