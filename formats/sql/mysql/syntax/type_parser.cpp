#include "formats/sql/mysql/syntax/grammar.h"
#include "formats/sql/session/slip.h"

namespace migrascope::sql::mysql {
namespace {

/// Each one-word spelling, and the name that the catalog has for it.
const QHash<QString, QString> &typeNames()
{
    static const QHash<QString, QString> names = [] {
        QHash<QString, QString> all{{"integer", "int"},
                                    {"int1", "tinyint"},
                                    {"int2", "smallint"},
                                    {"int3", "mediumint"},
                                    {"int4", "int"},
                                    {"int8", "bigint"},
                                    {"middleint", "mediumint"},
                                    {"bool", "tinyint"},
                                    {"boolean", "tinyint"},
                                    {"serial", "bigint"},
                                    {"dec", "decimal"},
                                    {"numeric", "decimal"},
                                    {"fixed", "decimal"},
                                    {"real", "double"},
                                    {"float4", "float"},
                                    {"float8", "double"},
                                    {"character", "char"},
                                    {"nchar", "char"},
                                    {"varcharacter", "varchar"},
                                    {"nvarchar", "varchar"},
                                    {"long", "mediumtext"},
                                    {"sql_tsi_year", "year"},
                                    {"geomcollection", "geometrycollection"}};
        const QString own = "tinyint smallint mediumint int bigint decimal float double bit char varchar binary "
                            "varbinary tinytext text mediumtext longtext tinyblob blob mediumblob longblob enum set "
                            "date time datetime timestamp year json geometry point linestring polygon multipoint "
                            "multilinestring multipolygon geometrycollection uuid inet4 inet6 vector xmltype";
        for (const QString &name : own.split(' '))
            all.insert(name, name);
        return all;
    }();
    return names;
}

/// The catalog's names come first, and so win where two are equally near.
QStringList typeSpellings()
{
    QStringList spellings = typeNames().keys();
    std::ranges::sort(spellings, {}, [](const QString &each) { return std::pair(typeNames()[each] != each, each); });
    return spellings;
}

void parseTypeName(Cursor &in, ColumnSpec &column)
{
    const bool isNational = in.accept("national") || in.atAny({"nchar", "nvarchar"});
    if (in.atAny({"number", "varchar2", "raw", "clob"}) || in.peek(1).is(".") || in.peek().kind != Token::Kind::Word)
        in.unexpected();
    if (!isTypeName(in.peek())) {
        in.fail(Tr::tr("\"%1\" is not a data type of MySQL or MariaDB").arg(in.peek().value()),
                Slip{Dialect::MySql, in.spanOf(in.peek()), in.peek().value()}.forWord(typeSpellings()));
    }
    const QString written = in.word();
    QString &base = column.type.base;
    base = typeNames().value(written);
    if (base == "char" && !in.acceptAny({"varying", "varchar", "varcharacter"}).isEmpty())
        base = "varchar";
    if (written == "long" && in.acceptAny({"varbinary", "varchar", "char varying", "character varying"}) == "varbinary")
        base = "mediumblob";
    if (base == "double")
        in.accept("precision");
    if (written.startsWith("bool"))
        column.type.sizes = {1};
    if (isNational)
        column.characterSet = "utf8mb3";
    column.type.isUnsigned = written == "serial";
}

void parseLabels(Cursor &in, ColumnType &type)
{
    in.expect("(");
    do {
        QString label = in.string();
        while (label.endsWith(' '))
            label.chop(1);
        type.labels << label;
    } while (in.accept(","));
    in.expect(")");
}

} // namespace

bool isTypeName(const Token &token)
{
    return token.kind == Token::Kind::Word && typeNames().contains(token.value().toLower());
}

void parseType(Cursor &in, ColumnSpec &column)
{
    parseTypeName(in, column);
    ColumnType &type = column.type;
    if (type.hasLabels()) {
        parseLabels(in, type);
    } else if (in.accept("(")) {
        do
            type.sizes << in.integer();
        while (in.accept(","));
        in.expect(")");
    } else if (type.base == "varchar" || type.base == "varbinary") {
        in.fail(Tr::tr("The type %1 needs a length").arg(type.base));
    }
    while (in.atAny({"unsigned", "signed", "zerofill"})) {
        type.isZeroFilled |= in.at("zerofill");
        type.isUnsigned |= !in.next().is("signed");
    }
}

} // namespace migrascope::sql::mysql
