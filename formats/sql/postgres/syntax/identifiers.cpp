#include "formats/sql/postgres/syntax/identifiers.h"

#include "formats/sql/postgres/syntax/statement.h"
#include "models/schema/ddl/quoting.h"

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
    return ddl::quoted(Dialect::Postgres, name);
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
