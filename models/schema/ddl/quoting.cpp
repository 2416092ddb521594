#include "models/schema/ddl/quoting.h"

#include <QSet>

#include <algorithm>

namespace migrascope::ddl {
namespace {

QSet<QString> setOfWords(const QString &text)
{
    const QStringList words = text.split(' ', Qt::SkipEmptyParts);
    return {words.begin(), words.end()};
}

/// Every keyword but the unreserved ones.
bool isPostgresKeyword(const QString &word)
{
    static const QSet<QString> words = setOfWords(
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
        "xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable "
        "system_user");
    return words.contains(word);
}

bool isMySqlKeyword(const QString &word)
{
    static const QSet<QString> ofOneServer = setOfWords(
        "array cube cume_dist current_role database delete_domain_id dense_rank do_domain_ids empty except first_value "
        "function general generated get grouping groups ignore_domain_ids ignore_server_ids intersect io_after_gtids "
        "io_before_gtids json_table lag last_value lateral lead manual master_bind master_heartbeat_period "
        "master_ssl_verify_server_cert member nth_value ntile of offset optimizer_costs option over page_checksum "
        "parallel parse_vcol_expr percent_rank period portion qualify rank recursive ref_system_id returning row "
        "row_number rows schema schemas slow stats_auto_recalc stats_persistent stats_sample_pages stored system "
        "tablesample vector virtual window");
    // A leading underscore may introduce a character set.
    return isReservedInMySql(word) || ofOneServer.contains(word) || word.startsWith('_');
}

/// Those that SQLite does not take for a name wherever one may stand.
bool isSqliteKeyword(const QString &word)
{
    static const QSet<QString> words = setOfWords(
        "add all alter and as autoincrement between case cast check collate column commit constraint create cross "
        "current_date current_time current_timestamp default deferrable delete distinct drop else escape except "
        "exists false filter foreign from full group having if in index indexed inner insert intersect into is isnull "
        "join left limit natural not nothing notnull null on or order outer over primary raise references returning "
        "right select set table then to transaction true union unique update using values when where window with");
    return words.contains(word);
}

bool needsQuotes(Dialect dialect, const QString &name)
{
    const auto isPlain = [&](QChar each) {
        return (each >= 'a' && each <= 'z') || (each >= '0' && each <= '9') || each == '_' ||
               (each >= 'A' && each <= 'Z' && dialect != Dialect::Postgres);
    };
    if (name.isEmpty() || name.front().isDigit() || !std::ranges::all_of(name, isPlain))
        return true;
    return dialect == Dialect::Postgres ? isPostgresKeyword(name)
           : dialect == Dialect::MySql  ? isMySqlKeyword(name.toLower())
                                        : isSqliteKeyword(name.toLower());
}

} // namespace

bool isReservedInMySql(const QString &word)
{
    static const QSet<QString> words = setOfWords(
        "accessible add all alter analyze and as asc asensitive before between bigint binary blob both by call "
        "cascade case change char character check collate column condition constraint continue convert create cross "
        "current_date current_time current_timestamp current_user cursor databases day_hour day_microsecond "
        "day_minute day_second dec decimal declare default delayed delete desc describe deterministic distinct "
        "distinctrow div double drop each else elseif enclosed escaped exists exit explain false fetch float float4 "
        "float8 for force foreign from fulltext grant group having high_priority hour_microsecond hour_minute "
        "hour_second if ignore in index infile inner inout insensitive insert int int1 int2 int3 int4 int8 integer "
        "interval into is iterate join key keys kill leading leave left like limit linear lines load localtime "
        "localtimestamp lock long longblob longtext loop low_priority match maxvalue mediumblob mediumint mediumtext "
        "middleint minute_microsecond minute_second mod modifies natural not no_write_to_binlog null numeric on "
        "optimize optionally or order out outer outfile partition precision primary procedure purge range read reads "
        "read_write real references regexp release rename repeat replace require resignal restrict return revoke "
        "right rlike second_microsecond select sensitive separator set show signal smallint spatial specific sql "
        "sqlexception sqlstate sqlwarning sql_big_result sql_calc_found_rows sql_small_result ssl starting "
        "straight_join table terminated then tinyblob tinyint tinytext to trailing trigger true undo union unique "
        "unlock unsigned update usage use using utc_date utc_time utc_timestamp values varbinary varchar "
        "varcharacter varying when where while with write xor year_month zerofill");
    return words.contains(word);
}

QString quoted(Dialect dialect, const QString &name)
{
    const QChar quote = dialect == Dialect::MySql ? '`' : '"';
    return needsQuotes(dialect, name) ? quote + QString(name).replace(quote, QString(2, quote)) + quote : name;
}

QString quoted(Dialect dialect, const QString &space, const QString &name)
{
    return (space.isEmpty() ? QString() : quoted(dialect, space) + '.') + quoted(dialect, name);
}

QString quotedList(Dialect dialect, const QStringList &names)
{
    QStringList items;
    for (const QString &name : names)
        items << quoted(dialect, name);
    return '(' + items.join(", ") + ')';
}

QString literal(Dialect dialect, const QString &text)
{
    QString inside = text;
    if (dialect == Dialect::MySql)
        inside.replace('\\', R"(\\)");
    return '\'' + inside.replace('\'', "''") + '\'';
}

} // namespace migrascope::ddl
