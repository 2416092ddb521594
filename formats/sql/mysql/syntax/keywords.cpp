#include "formats/sql/mysql/syntax/keywords.h"

#include <QSet>

namespace migrascope::sql::mysql {
namespace {

class WordSet {
public:
    explicit WordSet(const QByteArray &words)
    {
        for (const QByteArray &word : words.split(' '))
            m_words << word;
    }

    bool contains(const Token &token) const
    {
        return token.kind == Token::Kind::Word && m_words.contains(QByteArrayView(token.text).toByteArray().toLower());
    }

private:
    QSet<QByteArray> m_words;
};

} // namespace

bool isReserved(const Token &token)
{
    static const WordSet words(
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
    return words.contains(token);
}

bool startsHarmlessStatement(const Token &token)
{
    static const WordSet words(
        "analyze backup begin binlog cache change check checksum clone close commit deallocate declare delete desc "
        "describe do explain fetch flush get grant handler help insert install kill load lock open optimize purge "
        "release repair replace reset resignal restart return revoke rollback savepoint select set show shutdown "
        "signal start stop table truncate uninstall unlock update values with xa");
    return token.is("(") || words.contains(token);
}

bool startsStatement(const Token &token)
{
    return startsHarmlessStatement(token) ||
           token.isAnyOf({"alter", "call", "create", "drop", "execute", "import", "prepare", "rename", "use"});
}

} // namespace migrascope::sql::mysql
