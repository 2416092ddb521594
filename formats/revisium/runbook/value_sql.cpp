#include "formats/revisium/runbook/value_sql.h"

#include "models/schema/ddl/quoting.h"

#include <QLocale>

namespace migrascope::revisium {

QString ValueSql::typeOf(Storage storage) const
{
    const auto pick = [this](const char *postgres, const char *mySql, const char *sqlite) {
        return QString(m_dialect == Dialect::Postgres ? postgres : m_dialect == Dialect::MySql ? mySql : sqlite);
    };
    switch (storage) {
    case Storage::Text:
        return pick("text", "LONGTEXT", "TEXT");
    case Storage::Number:
        return pick("double precision", "DOUBLE", "REAL");
    case Storage::Integer:
        return pick("bigint", "BIGINT", "INTEGER");
    case Storage::Boolean:
        return pick("boolean", "BOOLEAN", "BOOLEAN");
    case Storage::Json:
        break;
    }
    return pick("jsonb", "LONGTEXT", "TEXT");
}

SqlValue ValueSql::constant(const Node &value, Storage storage) const
{
    const bool isPostgres = m_dialect == Dialect::Postgres;
    switch (storage) {
    case Storage::Text:
        return {ddl::literal(m_dialect, value.text), storage};
    case Storage::Number:
        return {QString::number(value.real, 'g', QLocale::FloatingPointShortest), storage};
    case Storage::Integer:
        return {QString::number(value.integer), storage};
    case Storage::Boolean:
        return {isPostgres ? (value.boolean ? "true" : "false") : (value.boolean ? "1" : "0"), storage};
    case Storage::Json:
        break;
    }
    return {ddl::literal(m_dialect, value.toJson()) + (isPostgres ? "::jsonb" : ""), storage};
}

SqlValue ValueSql::converted(const SqlValue &value, Storage wanted) const
{
    const QString &sql = value.sql;
    if (value.storage == wanted)
        return {sql, wanted};
    if (value.storage == Storage::Boolean)
        return {"CASE WHEN " + sql + (wanted == Storage::Text ? " THEN 'true' ELSE 'false' END" : " THEN 1 ELSE 0 END"),
                wanted};
    if (wanted == Storage::Text)
        return {textOfNumber(value), wanted};
    if (wanted == Storage::Boolean && value.storage != Storage::Text)
        return {'(' + sql + " <> 0)", wanted};
    if (wanted == Storage::Boolean) {
        // MariaDB compares text without its trailing spaces.
        const QString lower = m_dialect == Dialect::MySql ? "CAST(lower(%1) AS BINARY)" : "lower(%1)";
        return {'(' + lower.arg(sql) + " NOT IN ('', 'false'))", wanted};
    }
    const QString number = value.storage == Storage::Text ? leadingNumberOf(sql) : sql;
    return {wanted == Storage::Integer ? integerOf(number) : number, wanted};
}

SqlValue ValueSql::unlessNull(const SqlValue &tested, const SqlValue &result, const std::optional<SqlValue> &whenNull)
{
    if (!tested.mayBeNull || (whenNull && whenNull->sql == result.sql))
        return result;
    if (tested.sql == result.sql)
        return whenNull ? SqlValue{"COALESCE(" + result.sql + ", " + whenNull->sql + ')', result.storage} : tested;
    if (!whenNull)
        return {"CASE WHEN " + tested.sql + " IS NOT NULL THEN " + result.sql + " END", result.storage, true};
    return {"CASE WHEN " + tested.sql + " IS NULL THEN " + whenNull->sql + " ELSE " + result.sql + " END",
            result.storage};
}

QString ValueSql::textOfNumber(const SqlValue &number) const
{
    if (m_dialect == Dialect::MySql)
        return "CAST(" + number.sql + " AS CHAR)";
    if (m_dialect == Dialect::Postgres)
        return "(" + number.sql + ")::text::numeric::text";
    if (number.storage == Storage::Integer)
        return "CAST(" + number.sql + " AS TEXT)";
    // By itself SQLite writes 3.0 for 3, and no more than 15 digits.
    return QString("CASE %1 WHEN CAST(%1 AS INTEGER) THEN printf('%d', %1) WHEN CAST(%1 || '' AS REAL) THEN %1 || '' "
                   "WHEN CAST(printf('%2', %1) AS REAL) THEN printf('%2', %1) ELSE printf('%3', %1) END")
        .arg(number.sql, "%!.16g", "%!.17g");
}

QString ValueSql::leadingNumberOf(const QString &text) const
{
    const QString number = "[-+]?(?:[0-9]+[.]?[0-9]*|[.][0-9]+)(?:[eE][-+]?[0-9]+)?";
    if (m_dialect == Dialect::Postgres)
        return QString("COALESCE(substring(%1 FROM '^[[:space:]]*(%2)')::double precision, 0)").arg(text, number);
    if (m_dialect == Dialect::MySql)
        return QString("CASE WHEN %1 REGEXP '^[[:space:]]*%2' THEN CAST(REGEXP_SUBSTR(%1, '%2') AS DOUBLE) ELSE 0 END")
            .arg(text, number);
    return "CAST(" + text + " AS REAL)";
}

QString ValueSql::integerOf(const QString &number) const
{
    return QString(m_dialect == Dialect::Postgres ? "trunc(%1)::bigint"
                   : m_dialect == Dialect::MySql  ? "CAST(TRUNCATE(%1, 0) AS SIGNED)"
                                                  : "CAST(%1 AS INTEGER)")
        .arg(number);
}

SqlValue ValueSql::asJson(const SqlValue &value) const
{
    if (value.storage == Storage::Json)
        return value;
    const bool isText = value.storage == Storage::Text;
    if (m_dialect == Dialect::Postgres)
        return {QString(isText ? "to_jsonb((%1)::text)" : "to_jsonb(%1)").arg(value.sql), Storage::Json,
                value.mayBeNull};
    return unlessNull(value, {isText ? "json_quote(" + value.sql + ')' : converted(value, Storage::Text).sql}, {});
}

SqlValue ValueSql::asScalar(const SqlValue &value, FieldKind kind) const
{
    if (value.storage != Storage::Json)
        return value;
    if (kind == FieldKind::Boolean)
        return {"(NULLIF(" + value.sql + ", 'null') = 'true')", Storage::Boolean, true};
    const QString unpacking = m_dialect == Dialect::Postgres ? "(%1 #>> '{}')"
                              : m_dialect == Dialect::MySql  ? "JSON_UNQUOTE(NULLIF(%1, 'null'))"
                              : kind == FieldKind::Any
                                  ? "CASE json_type(%1) WHEN 'text' THEN %1 ->> '$' ELSE NULLIF(%1, 'null') END"
                                  : "(%1 ->> '$')";
    const QString text = unpacking.arg(value.sql);
    if (kind == FieldKind::Number || kind == FieldKind::Integer)
        return {"CAST(" + text + " AS " + typeOf(Storage::Number) + ')', Storage::Number, true};
    return {text, Storage::Text, true};
}

} // namespace migrascope::revisium
