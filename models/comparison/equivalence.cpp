#include "models/comparison/equivalence.h"

#include <QHash>
#include <QRegularExpression>

namespace migrascope {
namespace {

struct TypeMeaning {
    /// The first of its spellings below, or else its own name.
    QString name{};
    /// `(10,2)`, or nothing.
    QString size{};

    bool operator==(const TypeMeaning &) const = default;
};

TypeMeaning meaningOf(const QString &type)
{
    static const QHash<QString, QString> names = [] {
        QHash<QString, QString> all;
        for (const QString spellings :
             {"boolean,bool,tinyint(1)", "tinyint", "smallint,int2,int16", "integer,int,int4,int32",
              "bigint,int8,int64", "real,float,float4,float_number", "double,double precision,float8,double_number",
              "numeric,decimal", "varchar,character varying,varying character,nvarchar", "char,character,nchar",
              "text,clob,mediumtext,longtext,string", "blob,bytea,mediumblob,longblob", "json,jsonb",
              "timestamp,datetime,timestamp without time zone", "timestamptz,timestamp with time zone",
              "time,time without time zone"}) {
            for (const QString &each : spellings.split(','))
                all.insert(each, spellings.section(',', 0, 0));
        }
        return all;
    }();
    static const QRegularExpression sizePattern(R"(\s*\([\d\s,]*\))");
    const QString lower = type.toLower().simplified();
    if (names.contains(lower))
        return {names.value(lower)};
    const QString bare = QString(lower).remove(sizePattern);
    return {names.value(bare, bare), sizePattern.match(lower).captured().remove(' ')};
}

bool isWholeNumber(const TypeMeaning &type)
{
    static const QRegularExpression whole(R"(\A(?:(?:tiny|small|medium|big)?int(?:eger)?(?: unsigned)?|uint\d+)\z)");
    return whole.match(type.name).hasMatch();
}

bool isKeptAs(const TypeMeaning &sqlite, const TypeMeaning &other)
{
    static const QStringList texts{"varchar", "char", "uuid", "json", "timestamp", "timestamptz", "date", "time"};
    if (isWholeNumber(sqlite))
        return isWholeNumber(other) || other.name == u"boolean";
    if (sqlite.name == u"real" || sqlite.name == u"double")
        return other.name == u"real" || other.name == u"double";
    if (sqlite.name == u"timestamp")
        return other.name.startsWith("timestamp");
    return sqlite.name == u"text" && texts.contains(other.name);
}

} // namespace

bool isCounterpart(const QString &type, bool isSqlite, const QString &other, bool isOtherSqlite)
{
    TypeMeaning left = meaningOf(type);
    TypeMeaning right = meaningOf(other);
    // MySQL must be asked for the microseconds that PostgreSQL keeps anyway.
    for (TypeMeaning *each : {&left, &right}) {
        if (each->name.startsWith("time") && each->size == u"(6)")
            each->size.clear();
    }
    return left == right || (isSqlite && isKeptAs(left, right)) || (isOtherSqlite && isKeptAs(right, left));
}

bool isSqliteAlias(const QString &type, const QString &other)
{
    // The letters of a declared type decide how values are stored, and "string" has none of those that mean text.
    const auto affinityOf = [](const QString &declared) {
        static const QRegularExpression letters("(int)|(char|clob|text)|(blob)|(real|floa|doub)");
        return letters.match(declared.toLower()).lastCapturedIndex();
    };
    return meaningOf(type) == meaningOf(other) && affinityOf(type) == affinityOf(other);
}

QString gistAcrossEngines(const QString &expression)
{
    static const QRegularExpression piece(
        R"('((?:[^']|'')*+)'|::\s*[\w."]+(?: varying| precision| with(?:out)? time zone)?(?:\([\d, ]*\))?(?:\[\])?|)"
        R"(\b(now\s*\(\d*\)|current_timestamp(?:\s*\(\d*\))?|datetime\s*\('now'\))|(\w+|[^\s"`]))",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression number(R"(\A\d+\z)");
    QStringList pieces;
    for (const QRegularExpressionMatch &match : piece.globalMatch(expression)) {
        const QString word = match.captured(3).toLower();
        if (match.hasCaptured(1))
            pieces << (number.match(match.captured(1)).hasMatch() ? match.captured(1) : match.captured());
        else if (match.hasCaptured(2))
            pieces << "now";
        else if (!word.isEmpty())
            pieces << (word == u"true" ? "1" : word == u"false" ? "0" : word);
    }
    // Only the outermost brackets say nothing for certain.
    const auto isBracketed = [&] {
        int depth = 0;
        for (qsizetype i = 0; i + 1 < pieces.size(); ++i) {
            depth += pieces[i] == u"(" ? 1 : pieces[i] == u")" ? -1 : 0;
            if (depth == 0)
                return false;
        }
        return pieces.size() > 1;
    };
    while (isBracketed())
        pieces = pieces.mid(1, pieces.size() - 2);
    return pieces == QStringList("null") ? QString() : pieces.join(' ');
}

} // namespace migrascope
