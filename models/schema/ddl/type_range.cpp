#include "models/schema/ddl/type_range.h"

#include "models/schema/ddl/sql_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <limits>

namespace migrascope::ddl {
namespace {

constexpr qint64 unlimited = std::numeric_limits<qint64>::max();

/// Within a family, a type holds another if it has as much room on both sides of the point.
struct Range {
    QString family{};
    qint64 size = 0;
    qint64 scale = 0;
};

Range rangeOf(Dialect dialect, const QString &type)
{
    static const QHash<QString, Range> fixed{{"tinyint", {"integer", 8}},
                                             {"smallint", {"integer", 16}},
                                             {"mediumint", {"integer", 24}},
                                             {"int", {"integer", 32}},
                                             {"integer", {"integer", 32}},
                                             {"bigint", {"integer", 64}},
                                             {"real", {"float", 4}},
                                             {"float", {"float", 4}},
                                             {"double", {"float", 8}},
                                             {"double precision", {"float", 8}},
                                             {"tinytext", {"text", 0xff}},
                                             {"mediumtext", {"text", 0xffffff}},
                                             {"longtext", {"text", unlimited}},
                                             {"tinyblob", {"bytes", 0xff}},
                                             {"blob", {"bytes", 0xffff}},
                                             {"mediumblob", {"bytes", 0xffffff}},
                                             {"longblob", {"bytes", unlimited}},
                                             {"jsonb", {"json", 1}},
                                             {"json", {"json", 2}},
                                             {"citext", {"text", unlimited}}};
    const QString bare = bareType(type).remove(" unsigned").remove(" zerofill");
    const QStringList sizes = groupIn(type, R"(\(([\d,]+)\))").split(',', Qt::SkipEmptyParts);
    const qint64 first = sizes.isEmpty() ? unlimited : sizes.first().toLongLong();
    if (fixed.contains(bare))
        return fixed.value(bare);
    if (bare == u"text")
        return {"text", dialect == Dialect::MySql ? 0xffff : unlimited};
    if (bare.startsWith("char") || bare == u"varchar")
        return {"text", first};
    if (bare.endsWith("binary"))
        return {"bytes", first};
    if (bare == u"numeric" || bare == u"decimal") {
        const qint64 scale = sizes.value(1).toLongLong();
        return {"decimal", first - scale, sizes.isEmpty() ? unlimited : scale};
    }
    const bool isTime = bare.startsWith("time") || bare == u"datetime";
    return {bare, isTime && sizes.isEmpty() ? (dialect == Dialect::MySql ? 0 : 6) : first};
}

QStringList labelsOf(const QString &type)
{
    static const QRegularExpression label("'(?:[^']|'')*'");
    QStringList labels;
    for (const QRegularExpressionMatch &match : label.globalMatch(type))
        labels << match.captured();
    return labels;
}

} // namespace

QString bareType(const QString &type)
{
    static const QRegularExpression sizes(R"(\([^"]*\))");
    return QString(type).remove(sizes);
}

bool holdsAllOf(Dialect dialect, const QString &wide, const QString &narrow)
{
    if (wide == narrow)
        return true;
    // SQLite has only affinities, and keeps as it is whatever it cannot convert without loss. Text is the exception.
    if (dialect == Dialect::Sqlite) {
        const auto isText = [](const QString &type) { return !groupIn(type, "(char|clob|text)").isEmpty(); };
        return isText(wide) || !isText(narrow);
    }
    if (wide.endsWith("[]") && narrow.endsWith("[]"))
        return holdsAllOf(dialect, wide.chopped(2), narrow.chopped(2));
    const Range outer = rangeOf(dialect, wide);
    const Range inner = rangeOf(dialect, narrow);
    if (outer.family == u"text" && inner.family != u"text")
        return outer.size >= 0xffff && inner.family != u"bytes";
    if (outer.family == u"decimal" && inner.family == u"integer")
        return outer.size > inner.size * 3 / 10;
    if (inner.family == u"date")
        return outer.family == u"datetime" || (dialect == Dialect::Postgres && outer.family.startsWith("timestamp"));
    if (outer.family != inner.family)
        return false;
    if (wide.contains(" unsigned") != narrow.contains(" unsigned"))
        return narrow.contains(" unsigned") && outer.size > inner.size;
    const QStringList labels = labelsOf(wide);
    return outer.size >= inner.size && outer.scale >= inner.scale &&
           std::ranges::all_of(labelsOf(narrow), [&](const QString &each) { return labels.contains(each); });
}

} // namespace migrascope::ddl
