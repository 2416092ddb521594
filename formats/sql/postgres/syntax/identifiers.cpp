#include "formats/sql/postgres/syntax/identifiers.h"

#include "formats/sql/postgres/syntax/statement.h"

#include <QSet>

namespace migrascope::sql::postgres {
namespace {

constexpr qsizetype longestNameBytes = 63;

QByteArray clipped(const QByteArray &utf8, qsizetype size)
{
    while (size > 0 && size < utf8.size() && (utf8[size] & 0xc0) == 0x80)
        --size;
    return utf8.left(size);
}

/// Every keyword but the unreserved ones.
bool isKeyword(const QString &name)
{
    static const QSet<QString> keywords = wordsOf(
        "all analyse analyze and any array as asc asymmetric authorization between bigint binary bit boolean both "
        "case cast char character check coalesce collate collation column concurrently constraint create cross "
        "current_catalog current_date current_role current_schema current_time current_timestamp current_user dec "
        "decimal default deferrable desc distinct do else end except exists extract false fetch float for foreign "
        "freeze from full grant greatest group grouping having ilike in initially inner inout int integer intersect "
        "interval into is isnull join lateral leading least left like limit localtime localtimestamp national "
        "natural nchar none normalize not notnull null nullif numeric offset on only or order out outer overlaps "
        "overlay placing position precision primary real references returning right row select session_user setof "
        "similar smallint some substring symmetric table tablesample then time timestamp to trailing treat trim "
        "true union unique user using values varchar variadic verbose when where window with xmlattributes "
        "xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable ");
    return keywords.contains(name);
}

} // namespace

QSet<QString> wordsOf(const QString &text)
{
    const QStringList words = text.split(' ', Qt::SkipEmptyParts);
    return {words.begin(), words.end()};
}

QString truncatedName(const QString &name)
{
    return name.size() * 3 <= longestNameBytes ? name : QString::fromUtf8(clipped(name.toUtf8(), longestNameBytes));
}

QString madeUpName(const QString &first, const QString &second, const QString &label)
{
    const QByteArray one = first.toUtf8();
    const QByteArray two = second.toUtf8();
    const qsizetype room = longestNameBytes - label.size() - (two.isEmpty() ? 1 : 2);
    qsizetype oneSize = one.size();
    qsizetype twoSize = two.size();
    while (oneSize + twoSize > room)
        --(oneSize > twoSize ? oneSize : twoSize);
    return QString::fromUtf8(clipped(one, oneSize) + (two.isEmpty() ? "" : "_") + clipped(two, twoSize)) + '_' + label;
}

QString quotedIfNeeded(const QString &name)
{
    const auto isPlain = [](QChar each) {
        return (each >= 'a' && each <= 'z') || (each >= '0' && each <= '9') || each == '_';
    };
    if (!name.isEmpty() && !name[0].isDigit() && std::ranges::all_of(name, isPlain) && !isKeyword(name))
        return name;
    return '"' + QString(name).replace('"', "\"\"") + '"';
}

QStringList splitName(const QString &text)
{
    const QByteArray bytes = text.toUtf8();
    QStringList parts;
    for (const Token &token : Tokenizer(Dialect::Postgres, bytes).rest()) {
        if (token.isName())
            parts << identifierOf(token);
    }
    return parts;
}

QString withColumnRenamed(const QString &expression, const QString &from, const QString &to)
{
    const QByteArray bytes = expression.toUtf8();
    const Tokens tokens = Tokenizer(Dialect::Postgres, bytes).rest();
    QByteArray renamed = bytes;
    for (size_t i = tokens.size(); i-- > 0;) {
        const bool isFunctionOrType =
            (i + 1 < tokens.size() && tokens[i + 1].is("(")) || (i > 0 && tokens[i - 1].is(":"));
        if (tokens[i].isName() && !isFunctionOrType && identifierOf(tokens[i]) == from)
            renamed.replace(tokens[i].begin, std::ssize(tokens[i].text), quotedIfNeeded(to).toUtf8());
    }
    return QString::fromUtf8(renamed);
}

} // namespace migrascope::sql::postgres
