#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {

const QHash<QString, QString> &builtInTypes()
{
    static const QHash<QString, QString> types = [] {
        QHash<QString, QString> all{{"bool", "boolean"},
                                    {"int2", "smallint"},
                                    {"int4", "integer"},
                                    {"int8", "bigint"},
                                    {"float4", "real"},
                                    {"float8", "double precision"},
                                    {"varchar", "character varying"},
                                    {"bpchar", "character"},
                                    {"char", "\"char\""},
                                    {"varbit", "bit varying"},
                                    {"time", "time without time zone"},
                                    {"timetz", "time with time zone"},
                                    {"timestamp", "timestamp without time zone"},
                                    {"timestamptz", "timestamp with time zone"},
                                    {"any", "\"any\""}};
        const QSet<QString> plain = wordsOf(
            "aclitem anyarray anycompatible anycompatiblearray anycompatiblemultirange anycompatiblenonarray "
            "anycompatiblerange anyelement anyenum anymultirange anynonarray anyrange bit box bytea cid cidr circle "
            "cstring date datemultirange daterange event_trigger fdw_handler index_am_handler inet int2vector "
            "int4multirange int4range int8multirange int8range internal interval json jsonb jsonpath language_handler "
            "line lseg macaddr macaddr8 money name numeric nummultirange numrange oid oidvector path pg_lsn "
            "pg_snapshot "
            "point polygon record refcursor regclass regcollation regconfig regdictionary regnamespace regoper "
            "regoperator regproc regprocedure regrole regtype table_am_handler text tid trigger tsm_handler "
            "tsmultirange tsquery tsrange tstzmultirange tstzrange tsvector txid_snapshot unknown uuid void xid xid8 "
            "xml ");
        for (const QString &name : plain)
            all.insert(name, name);
        return all;
    }();
    return types;
}

} // namespace migrascope::sql::postgres
