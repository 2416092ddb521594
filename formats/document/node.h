#pragma once

#include "models/source/diagnostic.h"
#include "models/source/excerpt.h"

namespace migrascope {

/// A JSON, YAML or TOML value that knows where it is written.
struct Node {
    /// Missing is what a look-up gives for a key that is not there. TOML's dates are Text.
    enum class Kind { Missing, Null, Boolean, Integer, Real, Text, List, Map };

    Kind kind = Kind::Missing;
    /// With its quotes or brackets.
    Span span{};
    /// Set on the children of a map.
    QString key{};
    Span keySpan{};

    /// A string's value; any other scalar as it is written.
    QString text{};
    bool boolean = false;
    /// A whole number beyond this range is a Real.
    qint64 integer = 0;
    /// Set for an Integer too.
    double real = 0;
    /// In the order written. A key that is written twice is here twice.
    std::vector<Node> children{};

    bool exists() const { return kind != Kind::Missing; }
    bool isText() const { return kind == Kind::Text; }
    bool isNumber() const { return kind == Kind::Integer || kind == Kind::Real; }
    bool isList() const { return kind == Kind::List; }
    bool isMap() const { return kind == Kind::Map; }
    bool isScalar() const { return exists() && !isList() && !isMap(); }

    /// The last child with this key. Missing if there is none, so look-ups can be chained.
    const Node &operator[](QAnyStringView childKey) const;
    /// A scalar's text, for reading it as SQL or as an expression.
    Excerpt excerpt() const { return Excerpt::ofString(span, text); }
    /// On one line, in JSON's notation.
    QString toJson() const;
};

/// Values to be written, which have no span.
Node textNode(const QString &text);
Node flagNode(bool value);
Node numberNode(qint64 value);
Node listNode(std::vector<Node> items = {});
Node mapNode(const std::vector<std::pair<QString, Node>> &entries = {});

/// "a list", "a whole number": for messages.
QString kindName(Node::Kind kind);

} // namespace migrascope
