#pragma once

#include "formats/depot/expression/term.h"
#include "models/source/diagnostic.h"
#include "models/source/excerpt.h"

namespace migrascope::depot::expression {

/// What is known of a value without any row.
struct Shape {
    enum class Kind { Unknown, Record, Reference };

    Kind kind = Kind::Unknown;
    /// The schema, for messages.
    QString name{};
    /// Of a Record. Lazy, because a struct may hold itself.
    QStringList fields{};
    std::function<Shape(const QString &)> shapeOfField{};
};

/// An expression as it stands in a file.
class Expression {
public:
    Expression() = default;
    /// Reports what can be said of the text alone. One that does not parse has no term().
    Expression(Excerpt excerpt, Diagnostics &sink);

    const Term *term() const { return m_term.get(); }
    const Span &span() const { return m_excerpt.span(); }
    Span spanOf(int begin, int end) const { return m_excerpt.spanOf(begin, end); }
    /// On one line.
    QString text() const;
    QString textOf(const Term &part) const;

    /// The property, if the whole expression is just its name.
    QString plainName() const;
    bool isTrueLiteral() const { return m_term && m_term->isTrueLiteral(); }
    /// It parses and reads nothing from the row.
    bool isConstant() const;
    /// The names that it reads from the row, as often as it does.
    QStringList namesRead() const;

    Diagnostics checkFunctions() const;
    /// Reports the names that a row of this shape lacks, each once.
    Diagnostics checkNames(const Shape &row) const;

private:
    Excerpt m_excerpt;
    std::shared_ptr<const Term> m_term;
};

} // namespace migrascope::depot::expression
