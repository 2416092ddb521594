#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/system_catalog.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "models/schema/like_pattern.h"

#include <QRegularExpression>

namespace migrascope::sql::postgres {
namespace {

using Kind = Value::Kind;

/// An unknown text keeps what is known of it, with a mark for the rest.
QString knownText(const Value &value)
{
    return !value.isUnknown() || value.text.contains(unknownPart) ? value.text : unknownPart;
}

Value textOrUnknown(const QString &text)
{
    // A loop that doubles a text must not fill the memory.
    constexpr qsizetype longestText = 1 << 17;
    if (text.size() > longestText)
        return {};
    return {text.contains(unknownPart) ? Kind::Unknown : Kind::Text, text};
}

QString literalOf(const Value &value)
{
    return value.isNull() ? "NULL" : '\'' + knownText(value).replace('\'', "''") + '\'';
}

/// The operators `~`, `!~*` and their like. The dialects agree on patterns without escapes and options.
Value matchesPattern(const QString &name, const QString &text, const QString &pattern)
{
    const QRegularExpression expression(pattern, name.endsWith('*') ? QRegularExpression::CaseInsensitiveOption
                                                                    : QRegularExpression::NoPatternOption);
    const bool isKnown = QStringList{"~", "~*", "!~", "!~*"}.contains(name);
    if (!isKnown || !expression.isValid() || QString(pattern).remove("\\d").contains('\\') || pattern.contains("(?"))
        return {};
    return Value::ofBoolean(expression.match(text).hasMatch() != name.startsWith('!'));
}

Value formatted(const QList<Value> &arguments)
{
    static const QRegularExpression placeholder(R"(%(?:(\d+)\$)?(.?))");
    const QString &pattern = arguments.first().text;
    QString result;
    qsizetype next = 1;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch &match : placeholder.globalMatch(pattern)) {
        result += pattern.mid(copied, match.capturedStart() - copied);
        copied = match.capturedEnd();
        const QString letter = match.captured(2);
        next = match.hasCaptured(1) ? match.captured(1).toInt() : next;
        const Value argument = letter == u"%" ? Value::ofText("%") : arguments.value(next++);
        if (letter != u"%" && letter != u"s" && letter != u"I" && letter != u"L")
            return {};
        result += letter == u"I"   ? quotedIfNeeded(knownText(argument))
                  : letter == u"L" ? literalOf(argument)
                                   : knownText(argument);
    }
    return textOrUnknown(result + pattern.mid(copied));
}

Value arithmetic(const QString &name, qint64 left, qint64 right)
{
    if (name == u"<" || name == u">=")
        return Value::ofBoolean((left < right) == (name == u"<"));
    if (name == u">" || name == u"<=")
        return Value::ofBoolean((left > right) == (name == u">"));
    constexpr qint64 largest = 1 << 30;
    if (std::abs(left) > largest || std::abs(right) > largest)
        return {};
    if (name == u"+" || name == u"-")
        return Value::ofNumber(name == u"+" ? left + right : left - right);
    return name == u"*" ? Value::ofNumber(left * right) : Value();
}

} // namespace

Value applyOperator(const QString &name, const Value &left, const Value &right)
{
    if (left.kind == Kind::Array || right.kind == Kind::Array)
        return {};
    if (left.isNull() || right.isNull())
        return Value::null();
    if (name == u"||")
        return textOrUnknown(knownText(left) + knownText(right));
    // `attnum > 0`: of a column's number only the sign is known.
    if (left.isUnknown() && left.number > 0 && name == u">" && right.kind == Kind::Number && right.number == 0)
        return Value::ofBoolean(true);
    if (left.isUnknown() && right.isUnknown() && left.number > 0 && right.number > 0 && name == u"=")
        return Value::ofBoolean(left.number == right.number);
    // The database's name is not known, but equals itself.
    if (left.isSameAs(thisDatabase()) && right.isSameAs(left) && name == u"=")
        return Value::ofBoolean(true);
    if (left.isUnknown() || left.kind != right.kind)
        return {};
    if (name == u"=" || name == u"<>")
        return Value::ofBoolean((left.kind == Kind::Text ? left.text == right.text : left.number == right.number) ==
                                (name == u"="));
    if (left.kind == Kind::Number)
        return arithmetic(name, left.number, right.number);
    if (left.kind != Kind::Text || !name.contains('~'))
        return {};
    if (!name.contains("~~"))
        return matchesPattern(name, left.text, right.text);
    const Qt::CaseSensitivity sensitivity = name.endsWith('*') ? Qt::CaseInsensitive : Qt::CaseSensitive;
    return Value::ofBoolean(isLike(left.text, right.text, sensitivity) != name.startsWith('!'));
}

Value applyFunction(const QString &name, const QList<Value> &arguments)
{
    const Value first = arguments.value(0);
    if (name == u"format" && first.kind == Kind::Text)
        return formatted(arguments);
    if (name == u"concat") {
        QString text;
        for (const Value &argument : arguments)
            text += knownText(argument);
        return textOrUnknown(text);
    }
    if (name == u"format_type" && first.kind == Kind::Oid) {
        const Value modifier = arguments.value(1);
        if (modifier.isNull())
            return Value::ofText(first.text);
        return modifier.isUnknown() && !modifier.text.isEmpty() ? Value::ofText(modifier.text) : Value();
    }
    if (name == u"replace" && std::ranges::count(arguments, Kind::Text, &Value::kind) == 3 &&
        !arguments[1].text.isEmpty() && arguments[2].text.size() < 256)
        return textOrUnknown(QString(first.text).replace(arguments[1].text, arguments[2].text));
    if (arguments.size() != 1 || first.isNull() || first.kind == Kind::Array)
        return {};
    if (name == u"quote_ident" || name == u"quote_literal")
        return textOrUnknown(name == u"quote_ident" ? quotedIfNeeded(knownText(first)) : literalOf(first));
    if (first.kind == Kind::Text && (name == u"lower" || name == u"upper"))
        return Value::ofText(name == u"lower" ? first.text.toLower() : first.text.toUpper());
    return {};
}

} // namespace migrascope::sql::postgres
