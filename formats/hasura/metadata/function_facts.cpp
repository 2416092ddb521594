#include "formats/hasura/metadata/function_facts.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope::hasura {
namespace {

constexpr QStringView setPrefix = u"setof ";

TablePtr tableOfType(const Schema &schema, QString type)
{
    type.remove(u'"');
    return schema.table(type.startsWith("public.") ? type.section(u'.', 1) : type);
}

} // namespace

bool isVolatile(const NamedObject &function)
{
    return function.properties.value("volatility") == u"volatile";
}

bool isVariadic(const NamedObject &function)
{
    // A variadic parameter is an array, comes last, and is declared before the result.
    static const QRegularExpression pattern(R"([(,]\s*variadic\s[^)]*\)\s*returns\b)",
                                            QRegularExpression::CaseInsensitiveOption);
    return function.values.value(function.values.size() - 1).endsWith("[]") && function.definition.contains(pattern);
}

bool returnsSet(const NamedObject &function)
{
    return function.properties.value("returns").startsWith(setPrefix, Qt::CaseInsensitive);
}

QString returnedType(const NamedObject &function)
{
    return function.properties.value("returns").mid(returnsSet(function) ? setPrefix.size() : 0);
}

TablePtr returnedTable(const Schema &schema, const NamedObject &function)
{
    return tableOfType(schema, returnedType(function));
}

bool takesRowOf(const Schema &schema, const NamedObject &function, const Table &table, bool asFirst)
{
    return std::ranges::any_of(function.values.mid(0, asFirst ? 1 : -1), [&](const QString &type) {
        const TablePtr named = tableOfType(schema, type);
        return named && named->id == table.id;
    });
}

} // namespace migrascope::hasura
