#pragma once

#include "formats/sql/mysql/syntax/query_tree.h"
#include "models/schema/tokens/tokenizer.h"
#include "models/source/diagnostic.h"
#include "models/source/excerpt.h"
#include "models/source/tr.h"

namespace migrascope::sql::mysql {

/// Thrown by a Cursor, and caught where the statement began. It never leaves the parser.
struct ParseFailure {
    Diagnostic problem;
};

/// A place in a run of tokens. A phrase is keywords in lower case and symbols, with one space between them.
class Cursor {
public:
    using Phrases = std::initializer_list<std::string_view>;

    /// Counts one level of nesting while it lives, and gives up on input that is nested too deeply.
    class Level {
    public:
        explicit Level(Cursor &cursor);
        ~Level() { --m_cursor.m_depth; }
        Q_DISABLE_COPY_MOVE(Level)

    private:
        Cursor &m_cursor;
    };

    Cursor(const Excerpt &text, const Tokens &tokens);

    /// The tokens from here up to `end`, which this cursor passes over.
    Cursor takeUntil(size_t end);
    /// The same up to the next semicolon.
    Cursor takeStatement();
    /// The same for what the brackets at hand hold.
    Cursor takeBrackets();

    const Token &peek(size_t ahead = 0) const;
    const Token &next();
    bool atEnd() const { return m_at >= m_end; }
    size_t position() const { return m_at; }
    void moveTo(size_t position) { m_at = position; }
    void skipRest() { m_at = m_end; }

    bool at(std::string_view phrase) const { return lengthOf(phrase) > 0; }
    bool atAny(Phrases phrases) const;
    bool accept(std::string_view phrase);
    /// The first that matches, or an empty string.
    QString acceptAny(Phrases phrases);
    void expect(std::string_view phrase);
    void expectEnd() const;

    /// A name that is no reserved word.
    bool atName() const;
    Name name();
    Name qualifiedName();
    QList<Name> qualifiedNames();
    QList<Name> bracketedNames();
    /// Any word, name or string, in lower case.
    QString word();
    /// Adjacent strings as one, with escapes resolved.
    QString string();
    int integer();

    Span spanOf(const Token &token) const { return m_text->spanOf(token.begin, token.end()); }
    Span spanFrom(size_t start) const;
    /// On one line and without comments, or exactly as written.
    QString textFrom(size_t start) const;
    QString verbatimFrom(size_t start) const;
    Tokens tokensFrom(size_t start) const;

    /// For what no server accepts.
    [[noreturn]] void fail(const QString &message, const Advice &help = {}) const;
    /// A syntax error only if the token at hand cannot be right in any grammar; else the statement is opaque.
    [[noreturn]] void unexpected() const;
    [[noreturn]] void giveUp(const QString &message) const;

private:
    size_t lengthOf(std::string_view phrase) const;
    Span here() const;

    const Excerpt *m_text;
    const Tokens *m_tokens;
    size_t m_at = 0;
    size_t m_end;
    int m_depth = 0;
};

} // namespace migrascope::sql::mysql
