#include "formats/sql/mysql/catalog/column_type.h"

#include "models/schema/tokens/tokenizer.h"
#include "models/source/tr.h"

namespace migrascope::sql::mysql {
namespace {

struct SizeClass {
    const char *prefix;
    qint64 capacity;
};

constexpr std::array<SizeClass, 4> sizeClasses{
    {{"tiny", 0xff}, {"", 0xffff}, {"medium", 0xffffff}, {"long", 0xffffffff}}};

/// The width that ZEROFILL pads to when none is given.
int fullWidth(const QString &base)
{
    static const QHash<QString, int> widths{
        {"tinyint", 3}, {"smallint", 5}, {"mediumint", 8}, {"int", 10}, {"bigint", 20}};
    return widths.value(base);
}

} // namespace

ColumnType ColumnType::of(const QString &spelling)
{
    const QByteArray text = spelling.toUtf8();
    ColumnType type;
    for (const Token &token : Tokenizer(Dialect::MySql, text).rest()) {
        if (type.base.isEmpty())
            type.base = token.value();
        else if (token.kind == Token::Kind::Number)
            type.sizes << token.value().toInt();
        else if (token.kind == Token::Kind::String)
            type.labels << token.value().replace("\\\\", "\\");
        type.isUnsigned |= token.is("unsigned");
        type.isZeroFilled |= token.is("zerofill");
    }
    return type;
}

ColumnType ColumnType::normalised(const QString &characterSet) const
{
    ColumnType type = *this;
    if (characterSet == "binary")
        type.base.replace("char", "binary").replace("text", "blob");
    const int size = sizes.value(0);
    if (isInteger()) {
        const bool isFlag = base == "tinyint" && size == 1 && !isUnsigned;
        type.sizes = isZeroFilled || isFlag ? QList{size > 0 ? size : fullWidth(base)} : QList<int>();
    } else if (base == "decimal") {
        type.sizes = {size > 0 ? size : 10, sizes.value(1)};
    } else if (base == "float" && sizes.size() == 1) {
        type = {size > 24 ? "double" : "float", {}, {}, isUnsigned, isZeroFilled};
    } else if (base == "char" || base == "binary" || base == "bit") {
        type.sizes = {sizes.value(0, 1)};
    } else if (isLongString() && size > 0) {
        type = type.holding(static_cast<qint64>(size) * (type.hasCharacterSet() ? bytesPerCharacter(characterSet) : 1));
    } else if (base == "year" || (size == 0 && !isShortString())) {
        type.sizes.clear();
    }
    return type;
}

QString ColumnType::spelled() const
{
    QStringList arguments;
    for (const int size : sizes)
        arguments << QString::number(size);
    for (const QString &label : labels)
        arguments << quoted(label);
    return base + (arguments.isEmpty() ? QString() : '(' + arguments.join(',') + ')') +
           (isUnsigned ? " unsigned" : "") + (isZeroFilled ? " zerofill" : "");
}

QString ColumnType::fault(const QString &characterSet) const
{
    static const QHash<QString, int> limits{{"char", 255}, {"binary", 255}, {"bit", 64},      {"decimal", 65},
                                            {"time", 6},   {"datetime", 6}, {"timestamp", 6}, {"varbinary", 65532}};
    const int limit = isInteger()         ? 255
                      : base == "varchar" ? 65532 / bytesPerCharacter(characterSet)
                                          : limits.value(base, std::numeric_limits<int>::max());
    if (sizes.value(0) > limit)
        return Tr::tr("The size of %1 can be %2 at most").arg(base, QString::number(limit));
    if (sizes.value(1) > sizes.value(0))
        return Tr::tr("The scale of %1 is greater than its precision").arg(base);
    for (QSet<QString> seen; const QString &label : labels) {
        if (seen.contains(label))
            return Tr::tr("The value \"%1\" is listed twice").arg(label);
        seen << label;
    }
    return {};
}

bool ColumnType::isInteger() const
{
    return fullWidth(base) > 0;
}

bool ColumnType::isNumber() const
{
    return isInteger() || base == "decimal" || base == "float" || base == "double";
}

bool ColumnType::isSpatial() const
{
    return base.startsWith("geometry") || base.endsWith("point") || base.endsWith("linestring") ||
           base.endsWith("polygon");
}

int ColumnType::bytes() const
{
    static const QHash<QString, int> fixed{{"smallint", 2},  {"mediumint", 3}, {"int", 4},  {"bigint", 8},
                                           {"float", 4},     {"double", 8},    {"date", 3}, {"time", 3},
                                           {"timestamp", 4}, {"datetime", 5}};
    const auto ofDigits = [](int digits) { return digits / 9 * 4 + (digits % 9 + 1) / 2; };
    if (base == "decimal")
        return ofDigits(sizes.value(0) - sizes.value(1)) + ofDigits(sizes.value(1));
    return fixed.value(base, 1) + (base.contains("time") ? (sizes.value(0) + 1) / 2 : 0);
}

qint64 ColumnType::capacity() const
{
    const auto *found =
        std::ranges::find(sizeClasses, base.chopped(4), [](SizeClass each) { return QString(each.prefix); });
    return found == sizeClasses.end() ? sizeClasses.back().capacity : found->capacity;
}

ColumnType ColumnType::holding(qint64 bytes) const
{
    const auto *found = std::find_if(sizeClasses.begin(), sizeClasses.end() - 1,
                                     [bytes](SizeClass each) { return each.capacity >= bytes; });
    return {found->prefix + base.right(4)};
}

int bytesPerCharacter(const QString &characterSet)
{
    static const QHash<QString, int> widths{{"utf8mb4", 4}, {"utf16", 4}, {"utf16le", 4}, {"utf32", 4}, {"gb18030", 4},
                                            {"utf8mb3", 3}, {"ujis", 3},  {"eucjpms", 3}, {"ucs2", 2},  {"gbk", 2},
                                            {"big5", 2},    {"sjis", 2},  {"cp932", 2},   {"euckr", 2}, {"gb2312", 2}};
    return widths.value(characterSet, 1);
}

QString quoted(QString text)
{
    return '\'' + text.replace('\\', "\\\\").replace('\'', "''") + '\'';
}

} // namespace migrascope::sql::mysql
