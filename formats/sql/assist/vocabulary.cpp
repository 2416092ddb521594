#include "formats/sql/assist/vocabulary.h"

#include <QHash>

namespace migrascope::sql::assist {

QStringList builtInWords(Dialect dialect, const QByteArray &slot)
{
    static const QString sharedCalls =
        "coalesce,count,sum,min,max,avg,lower,upper,length,trim,substr,replace,nullif,abs,round,row_number,";
    static const QHash<QByteArray, QString> postgres{
        {"type", "text,integer,bigint,boolean,timestamptz,uuid,jsonb,numeric,varchar,date,bigserial,serial,smallint,"
                 "double precision,real,timestamp,timestamp with time zone,time,interval,bytea,json,char,int,decimal,"
                 "character varying,smallserial,inet,cidr,macaddr,money,tsvector,tsquery,xml,bit,varbit,point,polygon,"
                 "int4range,int8range,numrange,daterange,tsrange,tstzrange"},
        {"call", "now,gen_random_uuid,nextval," + sharedCalls +
                     "concat,greatest,least,date_trunc,to_char,to_timestamp,to_jsonb,jsonb_build_object,jsonb_set,"
                     "jsonb_agg,array_agg,string_agg,unnest,split_part,regexp_replace,md5,to_tsvector,setval,"
                     "generate_series,format"},
        {"method", "btree,gin,gist,hash,brin,spgist"},
        {"language", "plpgsql,sql"}};
    static const QHash<QByteArray, QString> mySql{
        {"type", "varchar(255),int,bigint,text,boolean,datetime,timestamp,decimal,json,date,tinyint,smallint,mediumint,"
                 "integer,char,double,float,time,year,enum(),set(),tinytext,mediumtext,longtext,binary,varbinary(255),"
                 "blob,tinyblob,mediumblob,longblob,bit,geometry,point,linestring,polygon"},
        {"call", "now,uuid," + sharedCalls +
                     "concat,concat_ws,ifnull,greatest,least,date_add,date_sub,date_format,from_unixtime,"
                     "unix_timestamp,json_extract,json_object,json_set,group_concat,substring_index,md5,hex,unhex"},
        {"method", "BTREE,HASH"},
        {"engine", "InnoDB,MyISAM,MEMORY"},
        {"charset", "utf8mb4,ascii,latin1,binary"}};
    static const QHash<QByteArray, QString> sqlite{
        {"type", "text,integer,real,blob,numeric,boolean,datetime,date,varchar,char,bigint,smallint"},
        {"call", sharedCalls + "datetime,date,strftime,ifnull,iif,instr,json_extract,json_object,json_set,group_concat,"
                               "hex,randomblob,printf,typeof"}};
    const auto &words = dialect == Dialect::Postgres ? postgres : dialect == Dialect::MySql ? mySql : sqlite;
    return words.value(slot).split(',', Qt::SkipEmptyParts);
}

} // namespace migrascope::sql::assist
