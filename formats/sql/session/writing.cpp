#include "formats/sql/session/writing.h"

namespace migrascope::sql {
namespace {

bool isVerbatim(const Excerpt &sql)
{
    const Span &span = sql.span();
    return QByteArrayView(span.file->text()).sliced(span.begin, span.end - span.begin) == sql.text();
}

char openingOf(const Excerpt &sql)
{
    const Span &span = sql.span();
    return span.begin == span.end || isVerbatim(sql) ? '\0' : span.file->text().at(span.begin);
}

} // namespace

Span wholeSpanOf(const Excerpt &sql, int begin, int end)
{
    Span span = sql.spanOf(begin, end);
    if (span.end > span.begin && span.end < sql.span().end && end <= sql.text().size() &&
        span.file->text().at(span.end - 1) == '\\' && span.file->text().at(span.end) == sql.text().at(end - 1))
        ++span.end;
    return span;
}

std::optional<QString> escapedFor(const Excerpt &sql, const QString &text)
{
    if (std::ranges::any_of(text, [](QChar each) { return each < u' '; }))
        return std::nullopt;
    if (std::ranges::none_of(text, [](QChar each) { return each == u'"' || each == u'\'' || each == u'\\'; }))
        return text;
    const char opening = openingOf(sql);
    if (opening == '"')
        return QString(text).replace('\\', R"(\\)").replace('"', R"(\")");
    // YAML doubles an apostrophe, and TOML has no way to write one.
    if (opening == '\'' && text.contains('\''))
        return std::nullopt;
    return text;
}

QString nameOf(Dialect dialect, const Token &token)
{
    if (dialect == Dialect::Postgres && token.kind == Token::Kind::Word)
        return QString::fromUtf8(QByteArrayView(token.text).toByteArray().toLower());
    return token.value();
}

QString quoted(Dialect dialect, const QString &name)
{
    const QChar quote = dialect == Dialect::MySql ? u'`' : u'"';
    return quote + QString(name).replace(quote, QString(2, quote)) + quote;
}

} // namespace migrascope::sql
