#include "formats/document/tree_builder.h"
#include "models/source/tr.h"

#include <nlohmann/json.hpp>

namespace migrascope {
namespace {

/// JavaScript accepts an escaped lone surrogate and the parser does not. U+FFFD's escape is as long, so offsets hold.
QByteArray withoutLoneSurrogates(QByteArray text)
{
    const auto escapeAt = [&](qsizetype at) {
        return text.mid(at, 2) == "\\u" ? text.mid(at + 2, 4).toUInt(nullptr, 16) : 0;
    };
    for (qsizetype at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
        const uint code = escapeAt(at);
        if (QChar::isHighSurrogate(code) && QChar::isLowSurrogate(escapeAt(at + 6)))
            at += 6;
        else if (QChar::isSurrogate(code))
            text.replace(at + 2, 4, "fffd");
    }
    return text;
}

/// The parser keeps no positions. Its events come in the order of the tokens, so stepping over one token for each
/// event keeps pace with it.
class JsonHandler : public nlohmann::json::json_sax_t {
public:
    JsonHandler(const Span &span, const QByteArray &text) : m_span(span), m_text(text) {}

    Document finish() { return {m_builder.finish(), m_error}; }

    bool null() override { return add({.kind = Node::Kind::Null}); }
    bool boolean(bool value) override { return add({.kind = Node::Kind::Boolean, .boolean = value}); }
    bool number_integer(number_integer_t value) override
    {
        return add({.kind = Node::Kind::Integer, .integer = value, .real = static_cast<double>(value)});
    }
    bool number_unsigned(number_unsigned_t value) override
    {
        const bool fits = value <= static_cast<number_unsigned_t>(std::numeric_limits<qint64>::max());
        return fits ? number_integer(static_cast<qint64>(value)) : number_float(static_cast<double>(value), {});
    }
    bool number_float(number_float_t value, const string_t & /*spelling*/) override
    {
        return add({.kind = Node::Kind::Real, .real = value});
    }
    bool string(string_t &value) override
    {
        return add({.kind = Node::Kind::Text, .text = QString::fromStdString(value)});
    }
    bool binary(binary_t & /*value*/) override { return false; }
    bool key(string_t &value) override
    {
        m_builder.key(QString::fromStdString(value), nextToken());
        return true;
    }
    bool start_object(std::size_t /*size*/) override { return open(Node::Kind::Map); }
    bool start_array(std::size_t /*size*/) override { return open(Node::Kind::List); }
    bool end_object() override { return end_array(); }
    bool end_array() override
    {
        m_builder.close(nextToken().end);
        return true;
    }

    bool parse_error(std::size_t position, const std::string & /*token*/,
                     const nlohmann::json::exception &error) override
    {
        // "[json.exception...] parse error at line 1, column 2: syntax error while parsing value - CAUSE; last read:
        // ..."
        QString cause = QString::fromUtf8(error.what());
        cause = cause.contains(" - ") ? cause.section(" - ", 1) : cause.section("] ", 1);
        const int stopped =
            m_span.begin + std::clamp(static_cast<int>(position) - 1, 0, static_cast<int>(m_text.size()));
        Span token = nextToken();
        if (stopped < token.begin || stopped > token.end)
            token = {m_span.file, stopped, std::min(stopped + 1, m_span.end)};
        token.end = std::min(token.end, stopped + 1);
        m_error =
            Diagnostic::error(rule::syntax, token, Tr::tr("Invalid JSON: %1").arg(cause.section("; last read", 0, 0)));
        return false;
    }

private:
    Span nextToken()
    {
        const auto isOneOf = [&](std::string_view set) {
            return m_at < m_text.size() && set.find(m_text[m_at]) != std::string_view::npos;
        };
        while (isOneOf(" \t\r\n,:"))
            ++m_at;
        const int begin = m_at;
        if (isOneOf("\"")) {
            for (++m_at; m_at < m_text.size() && m_text[m_at] != '"'; ++m_at)
                m_at += m_text[m_at] == '\\' ? 1 : 0;
            m_at = std::min<int>(m_at + 1, m_text.size());
        } else if (isOneOf("[]{}")) {
            ++m_at;
        } else {
            while (m_at < m_text.size() && !isOneOf(" \t\r\n,:[]{}\""))
                ++m_at;
        }
        return {m_span.file, m_span.begin + begin, m_span.begin + m_at};
    }

    bool add(Node node)
    {
        node.span = nextToken();
        if (!node.isText())
            node.text = node.span.text();
        m_builder.add(std::move(node));
        return true;
    }

    bool open(Node::Kind kind)
    {
        const Span bracket = nextToken();
        if (!m_builder.open(kind, bracket))
            m_error = TreeBuilder::tooDeep(bracket);
        return !m_error;
    }

    const Span &m_span;
    const QByteArray &m_text;
    int m_at = 0;
    TreeBuilder m_builder;
    std::optional<Diagnostic> m_error;
};

} // namespace

Document parseJson(const Span &span)
{
    const QByteArray text = withoutLoneSurrogates(span.file->text().mid(span.begin, span.end - span.begin));
    JsonHandler handler(span, text);
    nlohmann::json::sax_parse(text.begin(), text.end(), &handler);
    return handler.finish();
}

} // namespace migrascope
