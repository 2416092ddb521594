#include "views/editor/grammar.h"

#include <map>

namespace migrascope {

namespace {

constexpr Tone commentTone = Tone::Neutral;
constexpr Tone stringTone = Tone::Good;
constexpr Tone keywordTone = Tone::Altered;
constexpr Tone typeTone = Tone::Renamed;
constexpr Tone literalTone = Tone::Warning;
constexpr Tone destructiveTone = Tone::Removed;

constexpr auto doubleQuoted = R"("(?:[^"\\]++|\\.)*+")";
constexpr auto numberPattern = R"((?<![\w.])-?\d++(?:\.\d++)?(?:[eE][-+]?\d++)?(?!\w))";

/// A quoted name is no keyword, and neither is what follows a dot.
QString anyWordOf(const char *words)
{
    return QStringLiteral(R"((?<![."`])\b(?i:%1)\b(?!["`]))").arg(QString::fromLatin1(words).replace(u' ', u'|'));
}

QList<Grammar::Rule> sqlRules()
{
    return {
        {commentTone, "--.*"},
        {commentTone, R"(/\*)", QRegularExpression(R"(\*/)")},
        {stringTone, R"(\b[eE]')", QRegularExpression(R"(\G(?:[^'\\]++|\\.|'')*+')")},
        {stringTone, "'", QRegularExpression("'")},
        {typeTone, R"(\$\w*\$)"},
        {literalTone, numberPattern},
        {literalTone, anyWordOf("true false current_timestamp current_date")},
        {destructiveTone, anyWordOf(R"(drop truncate delete(?=\s+from))")},
        {keywordTone,
         anyWordOf("action add after all alter always and as asc attach autoincrement auto_increment before begin "
                   "between by cascade case cast check collate column comment commit concurrently conflict constraint "
                   "create cross declare default deferrable deferred delete desc distinct do each else elsif end "
                   "exception exclude execute exists extension for foreign from full function generated grant group "
                   "having identity if in index initially inner insert into is join key language left like limit loop "
                   "materialized modify no not nothing null of on only or order outer partition policy pragma primary "
                   "procedure raise references rename replace restrict return returning returns revoke right rollback "
                   "row schema select sequence set stored table temporary then to transaction trigger type union "
                   "unique update using valid validate values view when where with without")},
        {typeTone,
         anyWordOf("bigint bigserial binary bit blob bool boolean bytea char character citext date datetime decimal "
                   "double enum float inet int int2 int4 int8 integer interval json jsonb longblob longtext mediumint "
                   "mediumtext numeric precision real serial smallint smallserial text time timestamp timestamptz "
                   "tinyint tsvector unsigned uuid varbinary varchar varying zone")},
    };
}

QList<Grammar::Rule> tomlRules()
{
    return {
        {commentTone, "#.*"},
        {typeTone, R"(^\s*+\[\[?[\w.\s"'-]++\]\]?(?=\s*(?:#|$)))"},
        {stringTone, R"(""")", QRegularExpression(R"(\G(?:[^\\]|\\.)*?""")")},
        {stringTone, "'''", QRegularExpression("'''")},
        {keywordTone, R"((?<![\w.-])[\w.-]++(?=\s*=))"},
        {stringTone, doubleQuoted},
        {stringTone, "'[^']*+'"},
        {literalTone, numberPattern},
        {literalTone, R"(\b(?:true|false)\b)"},
    };
}

QList<Grammar::Rule> jsonRules()
{
    return {
        {keywordTone, QLatin1String(doubleQuoted) + R"((?=\s*:))"},
        {stringTone, doubleQuoted},
        {literalTone, numberPattern},
        {literalTone, R"(\b(?:true|false|null)\b)"},
    };
}

QList<Grammar::Rule> yamlRules()
{
    return {
        {commentTone, R"((?<!\S)#.*)"},
        {keywordTone, R"((?<![^\s{,])[\w$][\w.$-]*+(?=:(?:\s|$)))"},
        {stringTone, QStringLiteral(R"((?<![^\s\[{,]))") + doubleQuoted},
        {stringTone, R"((?<![^\s\[{,])'(?:[^']++|'')*+')"},
        {typeTone, R"((?<=[:-] )[|>][-+\d]*+(?=\s*$))"},
        {literalTone, R"((?<=[:-] )(?:true|false|null|~|-?\d++(?:\.\d++)?)(?=\s*(?:#|$)))"},
    };
}

QList<Grammar::Rule> mySqlRules()
{
    return QList<Grammar::Rule>{
               {commentTone, "#.*"},
               {stringTone, "'", QRegularExpression(R"(\G(?:[^'\\]++|\\.|'')*+')")},
               {stringTone, doubleQuoted},
           } +
           sqlRules();
}

} // namespace

bool Grammar::Rule::isProse() const
{
    return tone == commentTone || tone == stringTone;
}

Grammar::Grammar(QList<Rule> allRules) : rules(std::move(allRules))
{
    QStringList starts;
    for (const Rule &rule : std::as_const(rules))
        starts << u'(' + rule.start + u')';
    anyRule = QRegularExpression(starts.join(u'|'), QRegularExpression::UseUnicodePropertiesOption);
}

const Grammar &grammarOf(const Syntax &syntax)
{
    static const Grammar mySql(mySqlRules());
    static const std::map<Language, Grammar> grammars{{Language::Sql, Grammar(sqlRules())},
                                                      {Language::Toml, Grammar(tomlRules())},
                                                      {Language::Json, Grammar(jsonRules())},
                                                      {Language::Yaml, Grammar(yamlRules())}};
    return syntax.dialect == Dialect::MySql ? mySql : grammars.at(syntax.language);
}

} // namespace migrascope
