#pragma once

#include <QStringList>

#include <tl/expected.hpp>

#include <memory>
#include <string_view>

namespace migrascope::sql::postgres {

struct AstCell {
    const char *key = "";
    const char *tag = "";
    const char *text = "";
    int number = 0;
    /// This cell and all below it, which follow it directly.
    int extent = 1;
};

/// A node of libpg_query's parse tree. The wrappers of its JSON are folded away: `{"ColumnRef": {...}}` is one node
/// with that tag, a String has its text, and a List has its items as children. What is absent is an empty node.
class Ast {
public:
    class Iterator {
    public:
        using difference_type = std::ptrdiff_t;
        using value_type = Ast;

        explicit Iterator(const AstCell *cell = nullptr) : m_cell(cell) {}
        Ast operator*() const { return Ast(m_cell); }
        Iterator &operator++()
        {
            m_cell += m_cell->extent;
            return *this;
        }
        Iterator operator++(int) { return std::exchange(*this, Iterator(m_cell + m_cell->extent)); }
        bool operator==(const Iterator &) const = default;

    private:
        const AstCell *m_cell;
    };

    explicit Ast(const AstCell *cell = nullptr) : m_cell(cell) {}

    /// It is there. The JSON leaves out whatever is false, zero or empty.
    explicit operator bool() const { return m_cell != nullptr; }
    std::string_view key() const { return m_cell ? m_cell->key : ""; }
    std::string_view tag() const { return m_cell ? m_cell->tag : ""; }
    bool is(std::string_view wanted) const { return tag() == wanted; }

    std::string_view word() const { return m_cell ? m_cell->text : ""; }
    bool operator==(std::string_view wanted) const { return word() == wanted; }
    QString text() const { return QString::fromUtf8(word()); }
    int number() const { return m_cell ? m_cell->number : 0; }
    /// The texts of a list of strings, or of one string.
    QStringList names() const;

    Ast operator[](std::string_view childKey) const;
    Iterator begin() const { return Iterator(m_cell ? m_cell + 1 : nullptr); }
    Iterator end() const { return Iterator(m_cell ? m_cell + m_cell->extent : nullptr); }
    int size() const { return static_cast<int>(std::ranges::distance(begin(), end())); }
    Ast at(int index) const;
    Ast last() const { return at(size() - 1); }

    int location() const { return (*this)["location"].number(); }
    /// The lowest location in or below it, or -1.
    int firstLocation() const;
    /// In a list of DefElem, the one with this name.
    Ast option(std::string_view name) const;
    /// The same, for an option that may be given as `false`, `off` or 0.
    bool hasOptionOn(std::string_view name) const;
    /// The value of a string constant.
    std::optional<QString> stringConstant() const;

private:
    const AstCell *m_cell;
};

/// Owns the nodes.
class AstTree {
public:
    struct Error {
        QString message{};
        /// In bytes; -1 where the parser names no place.
        int offset = -1;
    };
    using Result = tl::expected<std::shared_ptr<const AstTree>, Error>;

    static Result ofSql(const QByteArray &sql);
    /// The body of one DO or CREATE FUNCTION statement.
    static Result ofPlPgSql(const QByteArray &sql);
    /// "15".
    static QString grammarVersion();

    Ast root() const { return Ast(m_cells.data()); }

private:
    class Builder;

    static Result ofJson(std::string_view json);

    std::vector<AstCell> m_cells;
    std::vector<char> m_strings;
};

/// An expression that the schema keeps as text, parsed again. Its locations point into no statement.
class ParsedExpression {
public:
    explicit ParsedExpression(const QString &text) : m_tree(AstTree::ofSql("SELECT " + text.toUtf8()).value_or(nullptr))
    {
    }

    /// Empty if the text is no expression.
    Ast node() const { return m_tree ? m_tree->root()["stmts"].at(0)["stmt"]["targetList"].at(0)["val"] : Ast(); }

private:
    std::shared_ptr<const AstTree> m_tree;
};

} // namespace migrascope::sql::postgres
